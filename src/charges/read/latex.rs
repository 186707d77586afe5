//! Rewrites LaTeX as plain rows, keeping every line where it is.
//!
//! Only commands that are known to carry no value are dropped. Any other stays, so that a charge
//! with `\pm` or `\bar` in it is an error.

use std::mem::take;

use super::token::{
    GROUPING, MAX_DEPTH, ROW_END, SOFT_NEWLINE, TOO_DEEP, Within, comment, count_lines,
};
use super::{Result, fault};
use crate::text::spellings::Meaning::{self, Begin, End, Look, Sign, Space};
use crate::text::spellings::{command_name, is_among, meaning};

/// Environments in which only `\\` ends a row, and how many arguments they take.
const TABLES: [(&str, Option<usize>); 3] = [
    ("matrix pmatrix bmatrix align eqnarray gather aligned multline split", None),
    ("tabular longtable array", Some(1)),
    ("tabularx", Some(2)),
];

pub fn is_latex(text: &str) -> bool {
    let is_marked = |line: &str| {
        let ends_row = line.ends_with("\\\\") || line.contains("\\\\") && line.contains(" & ");
        line.starts_with(['\\', '$'])
            || ends_row && !line.contains('"') && comment("", line, Within::Row).is_none()
    };
    (text.contains('\\') || text.contains('$')) && text.lines().map(str::trim).any(is_marked)
}

pub fn plain(text: &str, first_line: usize) -> Result<String> {
    let mut it = Rewriter { rest: text, ..Rewriter::default() };
    let fault_at =
        |at: usize, cause| fault(first_line + count_lines(&text[..at]), &text[at..], cause);
    while !it.rest.is_empty() {
        let at = text.len() - it.rest.len();
        it.step().map_err(|cause| fault_at(at, cause))?;
    }
    if !it.tables.is_empty() {
        let last_line = text.trim_end().rfind('\n').map_or(0, |end| end + 1);
        return Err(fault_at(last_line, "ends the file inside a table; is it cut short?"));
    }
    Ok(it.plain)
}

type Step<T = ()> = Result<T, &'static str>;

#[derive(Default)]
struct Rewriter<'a> {
    rest: &'a str,
    plain: String,
    /// Where in `plain` each open `{` stands.
    braces: Vec<usize>,
    /// For each open table, whether a bracket before it was dropped.
    tables: Vec<bool>,
    awaits_closer: bool,
    /// Nothing has been printed since a fraction.
    ends_in_fraction: bool,
}

impl<'a> Rewriter<'a> {
    fn take(&mut self, length: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(length);
        self.rest = rest;
        taken
    }

    fn take_char(&mut self) -> &'a str {
        self.take(self.rest.chars().next().map_or(0, char::len_utf8))
    }

    fn step(&mut self) -> Step {
        if let Some(length) = comment("", self.rest, Within::Latex) {
            return length.map(|length| self.rest = &self.rest[length..]);
        }
        match self.take_char() {
            "\\" => return self.command(),
            "$" => {}
            ")" | "]" if self.awaits_closer => self.awaits_closer = false,
            "~" => self.space("", " "),
            "\t" => self.plain.push(' '),
            "&" if self.plain.ends_with('=') || self.rest.starts_with('=') => {}
            // A tab outranks the commas that cells contain.
            "&" => self.plain.push('\t'),
            "-" if self.rest.starts_with('-') && !self.rest.starts_with("--") => {}
            "\n" => {
                let goes_on = self.plain.trim_end_matches(' ').ends_with('\t')
                    || self.rest.trim_start_matches([' ', '\t']).starts_with('&');
                let ends_row = self.tables.is_empty() && !goes_on;
                self.plain.push(if ends_row { '\n' } else { SOFT_NEWLINE });
            }
            "{" if self.braces.len() == MAX_DEPTH => return Err(TOO_DEEP),
            "{" => {
                self.braces.push(self.plain.len());
                self.plain.push('{');
            }
            // Braces only group, unless they hold a list that someone forgot to escape.
            "}" => match self.braces.pop() {
                Some(open) if !self.plain[open..].contains(',') => drop(self.plain.remove(open)),
                _ => self.plain.push('}'),
            },
            other => {
                // `\frac{1}{2}{3}` must not turn into 1/23.
                let follows_fraction = take(&mut self.ends_in_fraction) && self.ends_in_digit();
                let joins = follows_fraction && other.starts_with(char::is_numeric);
                self.plain.extend([if joins { "·" } else { "" }, other]);
            }
        }
        Ok(())
    }

    fn command(&mut self) -> Step {
        let name = self.take(command_name(self.rest).len());
        let spelling = format!("\\{name}");
        match (name, meaning(&spelling).filter(|_| !name.is_empty())) {
            (_, Some(Meaning::RowEnd)) => {
                self.plain.push(ROW_END);
                // Only a length is an option here: `\\ [1, -1]` starts the next row.
                let option = self.rest.trim_start_matches([' ', '*']).strip_prefix('[');
                let length =
                    option.map(|it| it.trim_start_matches(|c| "-. 0123456789".contains(c)));
                if length.is_some_and(|unit| unit.starts_with(char::is_alphabetic)) {
                    self.skip_arguments(0)?;
                }
            }
            ("\n", _) => self.plain.push(SOFT_NEWLINE),
            ("gcd" | "_", _) => self.plain.push_str(name),
            ("ell", _) => self.plain.push('l'),
            ("vdots", _) | (_, Some(Sign('…'))) => self.plain.push_str("..."),
            (_, Some(Sign('⟨'))) => self.plain.push('{'),
            (_, Some(Sign('⟩'))) => self.plain.push('}'),
            (" ", _) | (_, Some(Space(0, 1))) => self.space("", " "),
            (_, Some(Space(0, 2..))) => self.plain.push(' '),
            ("!", _) if self.plain.ends_with(',') => self.space(",", ""),
            // siunitx passes over the spaces in a number.
            ("num", _) => match self.argument()?.replace("\\,", "").replace([' ', '\n'], "") {
                it if it.contains(',') => return Err("may be a decimal or thousands"),
                number => self.plain += &number,
            },
            // These change only the look, so what they act on is kept.
            (_, Some(Space(0, _) | Look(None, _) | Meaning::Size | Meaning::Text)) => {}
            ("rm" | "vec" | "(" | ")" | "[" | "]", _) => {}
            (_, Some(Meaning::Gap | Space(1, 1..))) => self.gap()?,
            (_, Some(Space(count, _) | Look(Some(count), _))) => self.skip_arguments(count)?,
            (_, Some(Meaning::Tag | Meaning::CiteLabel)) => self.skip_arguments(1)?,
            // `2\frac{1}{2}` must not turn into 21/2.
            (_, Some(Meaning::Frac)) if !self.ends_in_digit() => {
                let (top, bottom) = (self.argument()?, self.argument()?);
                let part = |it: &str| it.trim().replace('\n', "").replace('/', "÷");
                self.plain += &format!("{}/{}", part(top), part(bottom));
                self.ends_in_fraction = true;
            }
            (_, Some(Begin(None) | End(None))) => self.environment(name == "begin")?,
            // A cell that spans columns would shift the cells after it.
            ("multicolumn", _) => {
                let columns = self.argument()?.parse::<u8>().unwrap_or(1);
                self.plain += &"\t".repeat(columns.saturating_sub(1).into());
                self.skip_arguments(1)?;
            }
            _ => self.plain += &spelling,
        }
        Ok(())
    }

    /// Writes `space`, and marks it if a digit and `mark` come before it and three digits after it.
    fn space(&mut self, mark: &str, space: &str) {
        if self.is_before_three_digits()
            && let Some(before) = self.plain.trim_end_matches([' ', '{']).strip_suffix(mark)
            && before.ends_with(char::is_numeric)
        {
            self.plain.push(GROUPING);
        }
        self.plain += space;
    }

    /// A gap such as `\hspace{1em}` ends a number, unless it may only align or group its digits.
    fn gap(&mut self) -> Step {
        self.skip_arguments(1)?;
        let may_start_number = |c: char| c.is_ascii_digit() || "-+{$\\".contains(c);
        if self.ends_in_digit() && self.rest.starts_with(may_start_number) {
            self.plain.push(if self.is_before_three_digits() { GROUPING } else { ' ' });
        }
        Ok(())
    }

    /// A brace that only groups is not printed.
    fn ends_in_digit(&self) -> bool {
        self.plain.trim_end_matches('{').ends_with(char::is_numeric)
    }

    fn is_before_three_digits(&self) -> bool {
        let after = self.rest.trim_start_matches([' ', '{', '}']);
        after.bytes().take_while(u8::is_ascii_digit).count() == 3
    }

    fn environment(&mut self, begins: bool) -> Step {
        let name = self.argument()?.trim_end_matches('*');
        match TABLES.iter().find(|(names, _)| is_among(names, name)) {
            Some((_, arguments)) if begins => {
                // The brackets around a matrix must not join its rows into one list.
                let before = self.plain.trim_end_matches([' ', '\n']);
                let opener = before.ends_with(['(', '[']).then(|| before.len() - 1);
                self.tables.push(opener.map(|at| self.plain.replace_range(at..=at, " ")).is_some());
                arguments.map_or(Ok(()), |count| self.skip_arguments(count))?;
            }
            Some(_) => self.awaits_closer = self.tables.pop().unwrap_or_default(),
            None if begins && name == "table" => self.skip_arguments(0)?,
            None => {}
        }
        self.plain.push(ROW_END);
        Ok(())
    }

    /// Skips a star, an option in square brackets, and `count` arguments.
    fn skip_arguments(&mut self, count: usize) -> Step {
        self.rest = self.rest.trim_start_matches([' ', '*']);
        if self.rest.starts_with('[') {
            let end = self.rest.find([']', '\n']).filter(|&end| self.rest[end..].starts_with(']'));
            self.take(end.ok_or("has no closing `]`")? + 1);
        }
        (0..count).try_for_each(|_| self.argument().map(drop))
    }

    /// Takes one argument, and accounts for the lines that it spans.
    fn argument(&mut self) -> Step<&'a str> {
        let start = self.rest;
        self.rest = start.trim_start();
        let argument = if self.rest.starts_with('{') {
            let (mut depth, mut is_escaped) = (0_usize, false);
            let end = self.rest.bytes().position(|byte| {
                depth += usize::from(byte == b'{' && !is_escaped);
                depth -= usize::from(byte == b'}' && !is_escaped);
                is_escaped = byte == b'\\' && !is_escaped;
                depth == 0
            });
            let end = end.ok_or("has no closing `}`")?;
            &self.take(end + 1)[1..end]
        } else if let Some(name) = self.rest.strip_prefix('\\') {
            self.take(1 + name.bytes().take_while(u8::is_ascii_alphabetic).count())
        } else {
            self.take_char()
        };
        let lines = start[..start.len() - self.rest.len()].matches('\n');
        self.plain.extend(lines.map(|_| SOFT_NEWLINE));
        Ok(argument)
    }
}

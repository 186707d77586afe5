//! Rewrites LaTeX as plain rows, keeping every line where it is.
//!
//! Only commands that are known to carry no value are dropped. Any other stays, so that a charge
//! with `\pm` or `\bar` in it is an error.

use super::token::{MAX_DEPTH, ROW_END, SOFT_NEWLINE};
use super::{Result, fault};

/// Commands that change only the look. What they act on is kept.
const STYLE: &str = "left right big Big bigg Bigg bigl bigr Bigl Bigr hline toprule midrule \
    bottomrule endhead endfirsthead endfoot endlastfoot centering nonumber notag displaystyle \
    textstyle small footnotesize scriptsize large bf rm it text textrm textbf textit emph mathrm \
    mathbf boldsymbol bm mbox ensuremath num vec noindent item newpage clearpage ( ) [ ] !";

/// Commands that are dropped with this many arguments.
const WITH_ARGUMENTS: [(&str, usize); 3] = [
    ("addlinespace", 0),
    (
        "caption label tag cite ref footnote hspace vspace phantom hphantom cline color textcolor \
         rowcolor cellcolor documentclass usepackage section subsection noalign pagestyle",
        1,
    ),
    ("newcommand renewcommand setlength multirow rule", 2),
];

/// Environments in which only `\\` ends a row, and how many arguments they take.
const TABLES: [(&str, usize); 3] = [
    ("matrix pmatrix bmatrix align eqnarray gather aligned multline split", 0),
    ("tabular longtable array", 1),
    ("tabularx", 2),
];

fn is_among(names: &str, name: &str) -> bool {
    names.split(' ').any(|known| known == name)
}

fn arguments_of(table: &[(&str, usize)], name: &str) -> Option<usize> {
    table.iter().find(|(names, _)| is_among(names, name)).map(|(_, count)| *count)
}

pub fn is_latex(text: &str) -> bool {
    let is_marked = |line: &str| {
        let ends_row = line.ends_with("\\\\") || line.contains("\\\\") && line.contains(" & ");
        !line.starts_with('#') && (line.starts_with(['\\', '$']) || ends_row && !line.contains('"'))
    };
    (text.contains('\\') || text.contains('$')) && text.lines().map(str::trim).any(is_marked)
}

pub fn plain(text: &str, first_line: usize) -> Result<String> {
    let mut it = Rewriter { rest: text, ..Rewriter::default() };
    while !it.rest.is_empty() {
        let before = it.rest;
        it.step().map_err(|cause| {
            let line = first_line + text[..text.len() - before.len()].matches('\n').count();
            fault(line, before.lines().next().unwrap_or_default(), cause)
        })?;
    }
    if !it.tables.is_empty() {
        let (count, last) = text.lines().enumerate().last().unwrap_or_default();
        return Err(fault(
            first_line + count,
            last,
            "ends the file inside a table; is it cut short?",
        ));
    }
    Ok(it.plain)
}

#[derive(Default)]
struct Rewriter<'a> {
    rest: &'a str,
    plain: String,
    /// Where in `plain` each open `{` stands.
    braces: Vec<usize>,
    /// For each open table, whether a bracket before it was dropped.
    tables: Vec<bool>,
    awaits_closer: bool,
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

    fn step(&mut self) -> Result<(), String> {
        let ordinary =
            self.rest.bytes().take_while(|byte| matches!(byte, b'0'..=b'9' | b',' | b' '));
        let ordinary = self.take(ordinary.count());
        self.plain.push_str(ordinary);
        match self.take_char() {
            "\\" => return self.command(),
            "%" => drop(self.take(self.rest.find('\n').unwrap_or(self.rest.len()))),
            "$" => {}
            ")" | "]" if self.awaits_closer => self.awaits_closer = false,
            "~" | "\t" => self.plain.push(' '),
            "&" if self.plain.ends_with('=') || self.rest.starts_with('=') => {}
            // A tab outranks the commas that cells contain.
            "&" => self.plain.push('\t'),
            "-" if self.rest.starts_with('-') && !self.rest.starts_with("--") => {}
            "\n" => {
                let goes_on = self.plain.trim_end_matches(' ').ends_with('\t')
                    || self.rest.trim_start_matches([' ', '\t']).starts_with('&');
                self.plain.push(if !self.tables.is_empty() || goes_on {
                    SOFT_NEWLINE
                } else {
                    '\n'
                });
            }
            "{" if self.braces.len() == MAX_DEPTH => {
                return Err(format!("nests brackets more than {MAX_DEPTH} deep"));
            }
            "{" => {
                self.braces.push(self.plain.len());
                self.plain.push('{');
            }
            // Braces only group, unless they hold a list that someone forgot to escape.
            "}" => match self.braces.pop() {
                Some(open) if !self.plain[open..].contains(',') => drop(self.plain.remove(open)),
                _ => self.plain.push('}'),
            },
            other => self.plain.push_str(other),
        }
        Ok(())
    }

    fn command(&mut self) -> Result<(), String> {
        let letters = self.rest.bytes().take_while(u8::is_ascii_alphabetic).count();
        let name = if letters > 0 { self.take(letters) } else { self.take_char() };
        match name {
            "\\" | "tabularnewline" | "cr" => {
                self.plain.push(ROW_END);
                // Only a length is an option here: `\\ [1, -1]` starts the next row.
                let option = self.rest.trim_start_matches([' ', '*']).strip_prefix('[');
                let length =
                    option.map(|it| it.trim_start_matches(|c| "-. 0123456789".contains(c)));
                if length.is_some_and(|unit| unit.starts_with(char::is_alphabetic)) {
                    self.skip_arguments(0)?;
                }
            }
            "{" | "lbrace" => self.plain.push('{'),
            "}" | "rbrace" => self.plain.push('}'),
            "," | ";" | ":" | " " | "quad" | "qquad" | "enspace" => self.plain.push(' '),
            "\n" => self.plain.push(SOFT_NEWLINE),
            "ell" => self.plain.push('l'),
            "gcd" | "_" => self.plain.push_str(name),
            "dots" | "ldots" | "cdots" | "vdots" => self.plain.push_str("..."),
            // `2\frac{1}{2}` must not turn into 21/2.
            "frac" | "tfrac" | "dfrac" | "nicefrac" if !self.plain.ends_with(char::is_numeric) => {
                let (top, bottom) = (self.argument()?, self.argument()?);
                let part = |it: &str| it.trim().replace('\n', "").replace('/', "÷");
                let gap = if self.rest.starts_with(char::is_numeric) { "·" } else { "" };
                self.plain += &format!("{}/{}{gap}", part(top), part(bottom));
            }
            "begin" => self.begin()?,
            "end" => self.end()?,
            // A cell that spans columns would shift the cells after it.
            "multicolumn" => {
                let columns = self.argument()?.parse::<u8>().unwrap_or(1);
                self.plain += &"\t".repeat(columns.saturating_sub(1).into());
                self.skip_arguments(1)?;
            }
            _ if is_among(STYLE, name) => {}
            _ => match arguments_of(&WITH_ARGUMENTS, name) {
                Some(count) => self.skip_arguments(count)?,
                None => self.plain += &format!("\\{name}"),
            },
        }
        Ok(())
    }

    fn begin(&mut self) -> Result<(), String> {
        let environment = self.argument()?.trim_end_matches('*');
        if let Some(count) = arguments_of(&TABLES, environment) {
            // The brackets around a matrix must not join its rows into one list.
            let before = self.plain.trim_end_matches([' ', '\n']);
            let opener = before.ends_with(['(', '[']).then(|| before.len() - 1);
            self.tables.push(opener.map(|at| self.plain.replace_range(at..=at, " ")).is_some());
            if count > 0 {
                self.skip_arguments(count)?;
            }
        } else if environment == "table" {
            self.skip_arguments(0)?;
        }
        self.plain.push(ROW_END);
        Ok(())
    }

    fn end(&mut self) -> Result<(), String> {
        let environment = self.argument()?.trim_end_matches('*');
        if arguments_of(&TABLES, environment).is_some() {
            self.awaits_closer = self.tables.pop().unwrap_or_default();
        }
        self.plain.push(ROW_END);
        Ok(())
    }

    /// Skips a star, an option in square brackets, and `count` arguments.
    fn skip_arguments(&mut self, count: usize) -> Result<(), String> {
        self.rest = self.rest.trim_start_matches([' ', '*']);
        if self.rest.starts_with('[') {
            let end = self.rest.find([']', '\n']).filter(|&end| self.rest[end..].starts_with(']'));
            self.take(end.ok_or("has no closing `]`")? + 1);
        }
        (0..count).try_for_each(|_| self.argument().map(drop))
    }

    /// Takes one argument, and accounts for the lines that it spans.
    fn argument(&mut self) -> Result<&'a str, String> {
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

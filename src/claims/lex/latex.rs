//! What the lexer does with the table's commands: arguments, options and environments.

use super::layout::{is_column, is_length, is_pale, is_row_gap, is_zero, leading_length};
use super::lexer::Lexer;
use super::token::{COLUMN, Citation, Kind, Token, WIDE};
use crate::claims::limits::MAX_NAME;
use crate::text::printable;
use crate::text::spellings::{
    ENVIRONMENTS, Meaning, SYSTEMS, WITH_COLUMNS, command_name, is_among, word_sign,
};

const CASES: &str = "a matrix, or what holds only in one case, is not read";
const WITH_OPTIONS: &str = "aligned alignedat gathered array multlined dmath IEEEeqnarray";
const CLOSE_COLUMNS: &str = "alignat alignedat array eqnarray IEEEeqnarray";

impl<'a> Lexer<'a> {
    pub fn command(&mut self, meaning: Meaning) {
        if self.try_command(meaning).is_none() {
            self.refuse("this needs an argument in braces, on the same line");
        }
    }

    fn try_command(&mut self, meaning: Meaning) -> Option<()> {
        let kind = match meaning {
            Meaning::Sign(sign) => Kind::Sign(sign),
            Meaning::Accent(_) if self.spelled() == r"\cal" && reaches_further(self.rest()) => {
                Kind::Refused(
                    "`\\cal` also changes the capitals after the first; write `\\mathcal{A}`"
                        .into(),
                )
            }
            Meaning::Accent(accent) => Kind::Accent(accent),
            Meaning::Frac => Kind::Frac,
            Meaning::Look(..) if self.emphasises_a_word() => {
                self.argument().map(|text| self.upright(text))?
            }
            Meaning::Look(..) if self.skips_between_rows() => return Some(()),
            Meaning::Refused(cause) | Meaning::Look(_, cause) => Kind::Refused(cause.into()),
            Meaning::Tag => Kind::Tag(printable(self.argument()?)),
            Meaning::Annotated(sign) => Kind::Annotated(sign),
            Meaning::Stacked if self.argument()?.trim() == "!" => return Some(()),
            Meaning::Stacked => Kind::Refused("what stands over a sign may limit it".into()),
            Meaning::CiteLabel => Kind::Cite(Citation::Label(self.argument()?.trim().into())),
            Meaning::CiteDisplay => Kind::Cite(Citation::Display(self.argument()?.trim().into())),
            Meaning::Upright => {
                let text = self.take(group_length(self.rest()));
                self.upright(text)
            }
            Meaning::Text => self.argument().map(|text| self.upright(text))?,
            Meaning::RowEnd => {
                self.row_options();
                if self.in_cases() { Kind::Edge } else { Kind::RowEnd }
            }
            Meaning::Tab if self.starts_case() => Kind::Refused(CASES.into()),
            Meaning::Tab => {
                // In `align`, the first `&` of each pair only aligns, and leaves no gap.
                self.in_pair ^= true;
                let width = if self.in_pair && !self.is_in("array") { WIDE } else { COLUMN };
                self.space += width;
                self.tabbed_space += if self.is_in(CLOSE_COLUMNS) { width } else { 0 };
                return Some(());
            }
            Meaning::Gap => {
                self.eat("*");
                self.space += gap(self.argument()?);
                return Some(());
            }
            Meaning::Skip => match leading_length(self.rest()) {
                Some(length) => {
                    self.space += gap(self.take(length.len()));
                    return Some(());
                }
                None => Kind::Refused("this needs a length such as `2mm`".into()),
            },
            Meaning::Space(arguments, width) => return self.layout(arguments, width),
            Meaning::Number => {
                self.take(group_length(self.rest()));
                return Some(());
            }
            Meaning::Negation => {
                self.skip_blanks();
                match self.eat("=") {
                    true => Kind::Sign('≠'),
                    false => Kind::Refused("`\\not` is read only before `=`".into()),
                }
            }
            Meaning::Breaks => {
                _ = ["[0]", "[1]", "[2]", "[3]", "[4]"].map(|level| self.eat(level));
                return Some(());
            }
            Meaning::Size => {
                self.skip_blanks();
                self.eat(".");
                return Some(());
            }
            Meaning::Begin(name) => return name.or_else(|| self.argument()).map(|n| self.begin(n)),
            Meaning::End(name) => return name.or_else(|| self.argument()).map(|n| self.end(n)),
        };
        self.push(kind);
        Some(())
    }

    /// Passes over a space, a colour or the like, unless it changes what can be seen.
    fn layout(&mut self, arguments: usize, width: usize) -> Option<()> {
        let name = self.spelled().trim_start_matches('\\');
        self.space += if name.starts_with("ens") { WIDE } else { width };
        self.has_word_space |= ["~", "", ";", ":", ">", "thickspace", "medspace"].contains(&name);
        _ = arguments > 0 && self.eat("*");
        let option = if arguments > 0 { self.option_if(|_| true) } else { None };
        let arguments: Vec<&str> =
            (0..arguments).map(|_| self.argument()).collect::<Option<_>>()?;
        if name.ends_with("color") && is_pale(option.unwrap_or(""), arguments[0]) {
            self.refuse("what has this colour may not be seen; write `\\phantom`, or a darker one");
        } else if name.ends_with("color") {
            self.push(Kind::Colour(name != "color"));
        } else if name == "rule" && !is_zero(arguments[0]) {
            self.space += gap(arguments[0]);
            if !is_zero(arguments[1]) {
                self.refuse("a rule that can be seen may be a sign");
            }
        }
        Some(())
    }

    /// Passes over a line or a gap that stands between two rows.
    fn skips_between_rows(&mut self) -> bool {
        let starts_row = |last: &Token| matches!(last.kind, Kind::RowEnd | Kind::Edge);
        match self.spelled() {
            _ if self.environments.is_empty() || !self.tokens.last().is_some_and(starts_row) => {
                false
            }
            r"\hline" => true,
            r"\addlinespace" => self.option_if(|_| true).is_none_or(is_length),
            r"\noalign" => self.argument().is_some_and(|text| is_row_gap(text.trim())),
            _ => false,
        }
    }

    /// Whether the innermost environment is one of these.
    fn is_in(&self, names: &str) -> bool {
        self.environments.last().is_some_and(|open| is_among(names, open.0.trim_end_matches('*')))
    }

    fn upright(&self, text: &str) -> Kind {
        let mut before = self.tokens.iter().rev().take(2).skip_while(|token| token.is("{"));
        let is_script = before.next().is_some_and(|token| token.is("_^"));
        let text = text.trim_matches(|c: char| c.is_whitespace() || c == '~');
        // A row that starts with "where" has an equation of its own.
        let is_name = ["where", "with"].contains(&text)
            && self.tokens.last().is_some_and(|last| last.kind == Kind::RowEnd);
        word_sign(text.strip_prefix(", ").unwrap_or(text))
            .filter(|_| !is_script && !is_name)
            .map_or(Kind::Text(text.into()), Kind::Sign)
    }

    /// Whether this is text such as `\textbf{Gravity:}`. A bold letter or two may be a vector.
    fn emphasises_a_word(&self) -> bool {
        let inside = self.rest().strip_prefix('{').unwrap_or_default();
        let letters = inside.trim_start_matches('(').chars().take(3);
        is_among(r"\textbf \textit \emph", self.spelled())
            && letters.filter(char::is_ascii_alphabetic).count() == 3
    }

    fn in_cases(&self) -> bool {
        self.environments.last().is_some_and(|open| open.0.contains("cases"))
    }

    /// Whether the `&` just read starts the column of `cases` that says when a row holds.
    fn starts_case(&self) -> bool {
        self.in_cases()
            && !(self.follows("=") || self.rest().trim_start().starts_with('='))
            && self.tokens.last().is_some_and(|last| last.kind != Kind::Edge)
    }

    /// The text between a pair of braces on this line.
    fn argument(&mut self) -> Option<&'a str> {
        self.skip_blanks();
        let mut depth = 0;
        let end = self.rest().find(|c| {
            depth += i64::from(c == '{') - i64::from(c == '}');
            depth <= 0 || c == '\n'
        });
        // What was searched is taken even if it is no argument, so that no text is searched twice.
        let text = self.take(end.unwrap_or(self.rest().len())).strip_prefix('{')?;
        self.eat("}").then_some(text)
    }

    /// Takes a pair of square brackets that comes next, if its inside is wanted.
    fn option_if(&mut self, wanted: impl Fn(&str) -> bool) -> Option<&'a str> {
        let is_blank = |c: char| c == ' ' || c.is_whitespace() && !self.environments.is_empty();
        let option = self.rest().trim_start_matches(is_blank).strip_prefix('[')?;
        let end = option.bytes().take(MAX_NAME).position(|byte| byte == b']')?;
        wanted(&option[..end]).then(|| {
            self.take(self.rest().len() - option.len() + end + 1);
            &option[..end]
        })
    }

    /// Skips the star and the length after `\\`. Square brackets that TeX prints belong to the formula.
    fn row_options(&mut self) {
        self.eat("*");
        let is_apart = !self.rest().starts_with('[');
        let is_printed =
            is_apart && self.is_in("align alignat flalign gather multline aligned gathered split");
        if self.option_if(is_length).is_some() {
            if is_printed {
                self.refuse("after a space, TeX prints this length; write it right after `\\\\`");
            }
        } else if self.is_display
            && !is_printed
            && !self.in_cases()
            && self.option_if(|_| true).is_some()
        {
            self.refuse("TeX takes this bracket for the gap between two rows; put `{}` before it");
        }
    }

    pub fn begin(&mut self, name: &'a str) {
        let kind = name.trim_end_matches('*');
        let is_system = is_among(SYSTEMS, kind);
        // The brace of `\left\{ \begin{aligned}` only gathers the rows.
        if let [before @ .., brace] = &self.tokens[..]
            && (brace.is("⟨") && is_between_equations(before))
        {
            self.tokens.pop();
            self.push(Kind::Edge);
        }
        if is_system && !is_between_equations(&self.tokens) || kind.ends_with("matrix") {
            self.refuse(CASES);
        } else if !is_system && !is_among(ENVIRONMENTS, kind) {
            self.refuse("this environment is not read; use `align`");
        }
        // The position of an inner environment. Any other bracket there is part of the formula.
        while is_among(WITH_OPTIONS, kind)
            && self
                .option_if(|text| {
                    is_among("t b c", text.trim())
                        || is_length(text)
                        || !kind.starts_with(['a', 'g'])
                })
                .is_some()
        {}
        if is_among(WITH_COLUMNS, kind) && self.argument().is_none() {
            self.refuse("this needs its columns in braces, on the same line");
        }
        self.push_edge(name);
        self.environments.push((name, self.span));
    }

    pub fn end(&mut self, name: &str) {
        if self.environments.pop().is_none_or(|open| open.0 != name) {
            self.refuse("this does not close the environment that was opened last");
        }
        self.push_edge(name);
    }

    /// Only an environment such as `aligned` can stand in the middle of an equation.
    fn push_edge(&mut self, name: &str) {
        let is_inner = name.ends_with("ed") || name == "alignedat" || name == "split";
        self.push(if is_inner { Kind::RowEnd } else { Kind::Edge });
    }
}

/// The space that a length leaves.
fn gap(length: &str) -> usize {
    if is_column(length) { COLUMN } else { WIDE }
}

fn is_between_equations(tokens: &[Token]) -> bool {
    let last = tokens.iter().rev().take(4).find(|token| !matches!(token.kind, Kind::Tag(_)));
    last.is_none_or(|last| {
        use Kind::{Edge, Label, LineEnd, Mode, RowEnd};
        last.is(",;:⇒") || matches!(last.kind, Edge | RowEnd | LineEnd | Mode(_) | Label(_))
    })
}

/// How far the group, the cell or the formula that is open goes on in `text`.
fn group_length(text: &str) -> usize {
    let (mut depth, mut chars) = (0, text.char_indices());
    while let Some((at, c)) = chars.next() {
        depth += i64::from(c == '{') - i64::from(c == '}');
        let name = if c == '\\' { command_name(&text[at + 1..]) } else { "" };
        let ends = "&$".contains(c) || ["\\", "]", ")", "end", "right"].contains(&name);
        if depth < 0 || depth == 0 && ends || at > 50 * MAX_NAME {
            return at;
        }
        chars.by_ref().take(name.chars().count()).for_each(drop);
    }
    text.len()
}

/// Whether `\cal` changes a letter beyond the first in `text` and its scripts.
fn reaches_further(text: &str) -> bool {
    let mut rest = &text[..group_length(text)];
    let (mut letters, mut is_script) = (0, false);
    while let Some(c) = rest.chars().next() {
        let after = &rest[c.len_utf8()..];
        let skipped = match c {
            '\\' if ["label", "text", "mathrm", "tag"].contains(&command_name(after)) => {
                after.find('}').unwrap_or(after.len())
            }
            '\\' => command_name(after).len(),
            '{' if is_script => group_length(after),
            _ => 0,
        };
        letters += usize::from(c.is_ascii_uppercase() && !is_script);
        is_script = "_^".contains(c) || is_script && c == ' ';
        rest = &after[skipped..];
    }
    letters > 1
}

//! What the lexer does with the table's commands: arguments, options and environments.

use super::lexer::Lexer;
use super::token::{COLUMN, Citation, Kind, Token, WIDE};
use crate::text::printable;
use crate::text::spellings::{ENVIRONMENTS, Meaning, SYSTEMS, WITH_COLUMNS, is_among, word_sign};

const CASES: &str = "a matrix, or what holds only in one case, is not read";

impl<'a> Lexer<'a> {
    pub fn command(&mut self, meaning: Meaning) {
        if self.try_command(meaning).is_none() {
            self.refuse("this needs an argument in braces, on the same line");
        }
    }

    fn try_command(&mut self, meaning: Meaning) -> Option<()> {
        let kind = match meaning {
            Meaning::Sign(sign) => Kind::Sign(sign),
            Meaning::Accent(_) if self.spelled() == r"\cal" && has_two_capitals(self.rest()) => {
                Kind::Refused(
                    "`\\cal` also changes the capitals after the first; write `\\mathcal{A}`"
                        .into(),
                )
            }
            Meaning::Accent(accent) => Kind::Accent(accent),
            Meaning::Frac => Kind::Frac,
            Meaning::Refused(cause) | Meaning::Look(_, cause) => Kind::Refused(cause.into()),
            Meaning::Tag => Kind::Tag(printable(self.argument()?)),
            Meaning::Annotated(sign) => Kind::Annotated(sign),
            Meaning::Stacked if self.argument()?.trim() == "!" => return Some(()),
            Meaning::Stacked => Kind::Refused("what stands over a sign may limit it".into()),
            Meaning::CiteLabel => Kind::Cite(Citation::Label(self.argument()?.trim().into())),
            Meaning::CiteDisplay => Kind::Cite(Citation::Display(self.argument()?.trim().into())),
            Meaning::Upright => {
                let text = self.take_while(|c| c != '}');
                self.upright(text)
            }
            Meaning::Text => self.argument().map(|text| self.upright(text))?,
            Meaning::RowEnd => {
                self.skip_options();
                if self.in_cases() { Kind::Edge } else { Kind::RowEnd }
            }
            Meaning::Tab if self.starts_case() => Kind::Refused(CASES.into()),
            Meaning::Tab => {
                // In `align`, the first `&` of each pair only aligns, and leaves no gap.
                self.in_pair ^= true;
                let is_array = self.environments.last().is_some_and(|open| open.0 == "array");
                self.space += if self.in_pair && !is_array { WIDE } else { COLUMN };
                return Some(());
            }
            Meaning::Gap => {
                self.skip_options();
                self.space += if is_column(self.argument()?) { COLUMN } else { WIDE };
                return Some(());
            }
            Meaning::Space(arguments, width) => {
                self.space += width;
                if arguments > 0 {
                    self.skip_options();
                }
                return (0..arguments).try_for_each(|_| self.argument().map(drop));
            }
            Meaning::Breaks => {
                _ = ["[1]", "[2]", "[3]", "[4]"].map(|level| self.eat(level));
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

    fn upright(&self, text: &str) -> Kind {
        let mut before = self.tokens.iter().rev().take(2).skip_while(|token| token.is("{"));
        let is_script = before.next().is_some_and(|token| token.is("_^"));
        let text = text.trim_matches(|c: char| c.is_whitespace() || c == '~');
        // A row that starts with "where" has an equation of its own.
        let is_name = ["where", "with"].contains(&text)
            && self.tokens.last().is_some_and(|last| last.kind == Kind::RowEnd);
        word_sign(text)
            .filter(|_| !is_script && !is_name)
            .map_or(Kind::Text(text.into()), Kind::Sign)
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

    /// Skips a star, and a length such as `[-1.3mm]`. Other square brackets belong to the formula.
    fn skip_options(&mut self) {
        self.eat("*");
        let Some(option) = self.rest().trim_start_matches(' ').strip_prefix('[') else { return };
        let unit = option.trim_start_matches(|c: char| c.is_ascii_digit() || "+-. ".contains(c));
        let units = ["mm", "cm", "pt", "ex", "em", "in", "\\jot", "\\baselineskip"];
        let after = units.iter().find_map(|name| unit.strip_prefix(name));
        if let Some(after) = after.and_then(|after| after.trim_start().strip_prefix(']')) {
            self.take(self.rest().len() - after.len());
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

fn is_between_equations(tokens: &[Token]) -> bool {
    let last = tokens.iter().rev().take(4).find(|token| !matches!(token.kind, Kind::Tag(_)));
    last.is_none_or(|last| {
        use Kind::{Edge, Label, LineEnd, Mode, RowEnd};
        last.is(",;:⇒") || matches!(last.kind, Edge | RowEnd | LineEnd | Mode(_) | Label(_))
    })
}

/// Whether two capitals come before any brace, script or command.
fn has_two_capitals(text: &str) -> bool {
    let plain = text.chars().take_while(|c| !"{}_^\\$&#%\n".contains(*c));
    plain.filter(char::is_ascii_uppercase).count() > 1
}

/// Whether a length is about a `\quad` or more.
fn is_column(length: &str) -> bool {
    let least = [("cm", 0.3), ("mm", 3.0), ("in", 0.1), ("em", 1.0), ("ex", 2.0), ("pt", 10.0)];
    least.into_iter().any(|(unit, least)| {
        let number = length.trim().strip_suffix(unit).map(|number| number.trim().parse::<f32>());
        number.is_some_and(|number| number.is_ok_and(|number| number >= least))
    })
}

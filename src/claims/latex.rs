//! What the lexer does with the table's commands: arguments, options and environments.

use super::lexer::Lexer;
use super::spellings::{ENVIRONMENTS, Meaning, listed};
use super::token::Kind;
use crate::text::printable;

impl<'a> Lexer<'a> {
    pub fn command(&mut self, meaning: Meaning) {
        if self.try_command(meaning).is_none() {
            self.refuse("this needs an argument in braces, on the same line");
        }
    }

    fn try_command(&mut self, meaning: Meaning) -> Option<()> {
        let kind = match meaning {
            Meaning::Sign(sign) => Kind::Sign(sign),
            Meaning::Accent(accent) => Kind::Accent(accent),
            Meaning::Frac => Kind::Frac,
            Meaning::Refused(cause) => Kind::Refused(cause.into()),
            Meaning::Tag => Kind::Tag(printable(self.argument()?)),
            Meaning::Upright => Kind::Text(self.take_while(|c| c != '}').trim().into()),
            Meaning::Text => match self.argument()?.trim() {
                "and" | "," => Kind::Sign(','),
                "." => Kind::Sign('.'),
                text => Kind::Text(text.into()),
            },
            Meaning::RowEnd => {
                self.skip_options();
                Kind::RowEnd
            }
            Meaning::Space(arguments, width) => {
                self.space += width;
                if arguments > 0 {
                    self.skip_options();
                }
                return (0..arguments).try_for_each(|_| self.argument().map(drop));
            }
            Meaning::Breaks => {
                return ["[1]", "[2]", "[3]", "[4]"]
                    .into_iter()
                    .try_for_each(|n| Some(_ = self.eat(n)));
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
        if listed(ENVIRONMENTS, name.trim_end_matches('*')).is_none() {
            self.refuse("this environment is not read; use `align`");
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
        let is_inner = name.ends_with("ed") || name == "split";
        self.push(if is_inner { Kind::RowEnd } else { Kind::Edge });
    }
}

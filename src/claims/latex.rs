//! LaTeX's commands and environments. Whatever is not listed here is an error, never skipped.

use super::error::Result;
use super::lexer::{DOTS, INEQUALITY, Lexer, WIDE};
use super::token::{Kind, named_letter};
use crate::text::printable;

const ENVIRONMENTS: &str = "equation align aligned flalign eqnarray gather gathered multline \
    multlined split displaymath subequations";
const ACCENTS: &str = "bar hat tilde mathcal";
const SIZES: &str = "left right big Big bigg Bigg bigl Bigl biggl Biggl bigr Bigr biggr Biggr";
const LAYOUT: &str = "! nonumber notag nn displaystyle textstyle limits nolimits \
    allowbreak mathstrut";
const FUNCTIONS: &str = "sin cos tan cot sec csc sinh cosh tanh arcsin arccos arctan exp log ln \
    sqrt abs min max det tr Tr Re Im mod bmod pmod gcd lim int partial binom sgn";

fn listed(list: &'static str, word: &str) -> Option<&'static str> {
    list.split(' ').find(|entry| *entry == word)
}

/// Whether `word` names a function, also with a capital as in Mathematica's `Abs`.
pub fn is_function(word: &str) -> bool {
    listed(FUNCTIONS, word).or(listed(FUNCTIONS, &word.to_lowercase())).is_some()
}

impl<'a> Lexer<'a> {
    /// Reads what follows a backslash.
    pub fn command(&mut self) -> Result<()> {
        let mut name = self.take_while(|c| c.is_ascii_alphabetic());
        if name.is_empty() {
            let sign = self.rest().chars().next().filter(|c| !c.is_whitespace());
            name = self.take(sign.map_or(0, char::len_utf8));
        }
        match name {
            "" | "," | ";" | ":" | ">" | "thinspace" | "enspace" => self.space += 1,
            "quad" | "qquad" | "hfill" => self.space += WIDE,
            "hspace" | "vspace" | "phantom" | "hphantom" | "vphantom" | "tag" => {
                self.eat("*");
                self.argument()?;
                self.space += if name.starts_with('v') { 0 } else { WIDE };
            }
            "rule" => {
                self.skip_length();
                self.argument()?;
                self.argument()?;
            }
            "allowdisplaybreaks" => _ = ["[1]", "[2]", "[3]", "[4]"].map(|level| self.eat(level)),
            "\\" => {
                self.eat("*");
                self.skip_length();
                self.push(Kind::RowEnd);
            }
            "begin" | "end" => {
                let environment = self.argument()?;
                if listed(ENVIRONMENTS, environment.trim_end_matches('*')).is_none() {
                    return self.span().fail("this environment is not read; use `align`");
                }
                if name == "begin" { self.begin(environment) } else { self.end(environment)? }
            }
            // Many manuscripts define these short forms.
            "be" | "beq" => self.begin("equation"),
            "ee" | "eeq" => self.end("equation")?,
            "bea" | "bear" => self.begin("eqnarray"),
            "eea" | "eear" => self.end("eqnarray")?,
            "[" | "(" => self.begin(name),
            "]" => self.end("[")?,
            ")" => self.end("(")?,
            _ if listed(SIZES, name).is_some() => {
                self.skip_blanks();
                self.eat(".");
            }
            _ if listed(LAYOUT, name).is_some() => {}
            _ => {
                let kind = self.meaning(name)?;
                self.push(kind);
            }
        }
        Ok(())
    }

    fn meaning(&mut self, name: &str) -> Result<Kind> {
        let cause = match name {
            "{" => return Ok(Kind::Sign('⟨')),
            "}" => return Ok(Kind::Sign('⟩')),
            "cdot" | "times" => return Ok(Kind::Sign('*')),
            "sum" => return Ok(Kind::Sign('∑')),
            "prod" => return Ok(Kind::Sign('∏')),
            "over" => return Ok(Kind::Sign('÷')),
            "overline" => return Ok(Kind::Accent("bar")),
            "widehat" => return Ok(Kind::Accent("hat")),
            "widetilde" => return Ok(Kind::Accent("tilde")),
            "ne" | "neq" => return Ok(Kind::Sign('≠')),
            "coloneqq" => return Ok(Kind::Sign('≔')),
            "frac" | "dfrac" | "tfrac" => return Ok(Kind::Frac),
            "label" => return Ok(Kind::Tag(printable(self.argument()?).into())),
            "mathrm" | "text" | "textrm" | "mbox" => {
                return Ok(match self.argument()?.trim() {
                    "and" | "," => Kind::Sign(','),
                    "." => Kind::Sign('.'),
                    text => Kind::Text(text.into()),
                });
            }
            "rm" => return Ok(Kind::Text(self.take_while(|c| c != '}').trim().into())),
            "dots" | "cdots" | "ldots" => DOTS,
            "le" | "leq" | "ge" | "geq" | "approx" | "simeq" | "sim" | "propto" => INEQUALITY,
            "pm" | "mp" => "this stands for two equations; write one for each sign",
            "equiv" => "`\\equiv` may be a claim or a definition; write `=` or `:=`",
            "vec" => "vectors and sets are not read; write an equation for each entry",
            _ if is_function(name) => &format!("`\\{name}` is not a polynomial"),
            _ => {
                let letter = named_letter(name).map(Kind::Named);
                match letter.or(listed(ACCENTS, name).map(Kind::Accent)) {
                    Some(kind) => return Ok(kind),
                    None => &format!("unknown command `\\{name}`; write out what it stands for"),
                }
            }
        };
        self.span().fail(cause)
    }

    /// The text between a pair of braces on this line.
    fn argument(&mut self) -> Result<&'a str> {
        self.skip_blanks();
        let mut depth = 0;
        for (position, c) in self.rest().char_indices() {
            depth += i64::from(c == '{') - i64::from(c == '}');
            if depth == 0 && c == '}' {
                return Ok(&self.take(position + 1)[1..position]);
            }
            if depth <= 0 || c == '\n' {
                break;
            }
        }
        self.span().fail("this needs an argument in braces, on the same line")
    }

    /// Skips an option such as `[-1.3mm]`. Other square brackets belong to the formula.
    fn skip_length(&mut self) {
        let Some(option) = self.rest().trim_start_matches(' ').strip_prefix('[') else { return };
        let unit = option.trim_start_matches(|c: char| c.is_ascii_digit() || "+-. ".contains(c));
        let units = ["mm", "cm", "pt", "ex", "em", "in", "\\jot", "\\baselineskip"];
        let after = units.iter().find_map(|name| unit.strip_prefix(name));
        if let Some(after) = after.and_then(|after| after.trim_start().strip_prefix(']')) {
            self.take(self.rest().len() - after.len());
        }
    }

    pub fn begin(&mut self, name: &'a str) {
        self.push_edge(name);
        self.environments.push((name, self.span()));
    }

    pub fn end(&mut self, name: &str) -> Result<()> {
        if self.environments.pop().is_none_or(|open| open.0 != name) {
            return self.span().fail("this does not close the environment that was opened last");
        }
        self.push_edge(name);
        Ok(())
    }

    /// Only an environment such as `aligned` can stand in the middle of an equation.
    fn push_edge(&mut self, name: &str) {
        let is_inner = name.ends_with("ed") || name == "split";
        self.push(if is_inner { Kind::RowEnd } else { Kind::Edge });
    }
}

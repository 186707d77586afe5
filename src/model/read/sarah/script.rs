//! What the statements of a file assign. Plain assignments are followed, and any other way to
//! change a table or a value is noticed.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::tokens::{Token, TokenKind, extent, inside, place};
use super::{Result, fault, refuse};
use crate::claims::Misread;
use crate::text::spellings::is_among;

pub const TABLES: [&str; 6] =
    ["Gauge", "Global", "FermionFields", "ScalarFields", "SuperFields", "Fields"];

/// SARAH's tables of mass eigenstates, which add no field.
const OTHER_TABLES: &str = "dirac mixMass";

/// Each of these may run any code, or skip some of the file.
const OPAQUE: &str = "Get << Needs Import Read ReadList ToExpression Uncompress Symbol Evaluate \
    Return Abort Exit Quit Throw Goto Begin BeginPackage";
const ASSIGNING_SIGNS: &str = "= := += -= *= /= ^= ^:= //= /: ++ --";
const ASSIGNING_FUNCTIONS: &str = "Set SetDelayed Unset UpSet TagSet Clear ClearAll Remove AddTo \
    SubtractFrom TimesBy DivideBy ApplyTo Increment Decrement PreIncrement PreDecrement AppendTo \
    PrependTo OwnValues";

/// `name = value`, or `name := value`.
pub struct Assignment<'a> {
    pub delayed: bool,
    pub value: &'a [Token<'a>],
}

/// `table[[index]] = value`.
pub struct TableRow<'a> {
    pub table: &'a str,
    pub index: &'a [Token<'a>],
    pub value: &'a [Token<'a>],
    pub place: Range<usize>,
}

impl<'a> TableRow<'a> {
    fn of(statement: &'a [Token<'a>]) -> Option<Self> {
        let (name, after) = statement.split_first()?;
        let (part, [sign, value @ ..]) = after.split_at(extent(after)) else { return None };
        let index = inside("[", inside("[", part)?)?;
        let is_row =
            sign.text == "=" && !value.is_empty() && index.iter().all(|token| token.text != ",");
        is_row.then(|| Self { table: name.text, index, value, place: place(statement) })
    }
}

#[derive(Default)]
pub struct Script<'a> {
    /// Those of [`TABLES`], and of any name that is no list yet and so may be a slip for one.
    pub rows: Vec<TableRow<'a>>,
    pub assignments: FxHashMap<&'a str, Vec<Assignment<'a>>>,
    /// The names that are changed in some other way, and where.
    pub unfollowed: FxHashMap<&'a str, Range<usize>>,
}

pub fn not_followed(name: &str, place: Range<usize>) -> Misread {
    let plain = if TABLES.contains(&name) { "[[1]] = {…}" } else { " = 1/3" };
    let message = format!(
        "`{name}` may be changed here in a way that only Mathematica can follow; use plain statements such as `{name}{plain};`"
    );
    fault(place, message)
}

impl<'a> Script<'a> {
    pub fn new(statements: &'a [Vec<Token<'a>>]) -> Result<Self> {
        let mut script = Self::default();
        for statement in statements {
            let rest = script.follow(statement);
            script.notice(rest)?;
        }
        Ok(script)
    }

    /// Records a plain assignment. Returns the tokens that may still change something.
    fn follow(&mut self, statement: &'a [Token<'a>]) -> &'a [Token<'a>] {
        let (name, is_table) = (statement[0].text, TABLES.contains(&statement[0].text));
        if let Some(row @ TableRow { value, .. }) = TableRow::of(statement) {
            if !self.assignments.contains_key(name) && !is_among(OTHER_TABLES, name) {
                self.rows.push(row);
            }
            return if is_table { value } else { statement };
        }
        match statement {
            [Token { kind: TokenKind::Symbol, .. }, sign, value @ ..]
                if !is_table && matches!(sign.text, "=" | ":=") && !value.is_empty() =>
            {
                let assignment = Assignment { delayed: sign.text == ":=", value };
                self.assignments.entry(name).or_default().push(assignment);
                value
            }
            _ => statement,
        }
    }

    fn notice(&mut self, tokens: &'a [Token<'a>]) -> Result<()> {
        let calls_assignment = tokens.iter().any(|token| is_among(ASSIGNING_FUNCTIONS, token.text));
        // These also take a pattern of names in a string.
        let clears = tokens.iter().any(|token| is_among("Clear ClearAll Remove", token.text));
        // Where each open bracket starts, and where the operand before this token does.
        let (mut open, mut operand) = (Vec::new(), 0);
        for (position, token) in tokens.iter().enumerate() {
            let here = token.start..token.end;
            let before = |back: usize| position.checked_sub(back).map_or("", |at| tokens[at].text);
            if is_among(OPAQUE, token.text) || clears && token.kind == TokenKind::String {
                let message = "this may change the fields in a way that only Mathematica can follow; put plain statements in its place";
                return refuse(here, message);
            } else if TABLES.contains(&token.text) && [before(2), before(1)] != ["Length", "["] {
                return Err(not_followed(token.text, here));
            } else if calls_assignment || matches!(before(1), "++" | "--") {
                self.unfollowed.entry(token.text).or_insert(here);
            }
            if is_among(ASSIGNING_SIGNS, token.text) {
                // `f[x] = …` changes only f, and `{x, y} = …` all that it lists.
                let end =
                    if tokens[operand].kind == TokenKind::Symbol { operand + 1 } else { position };
                for target in &tokens[operand..end] {
                    self.unfollowed.entry(target.text).or_insert(target.start..target.end);
                }
            }
            match token.nesting() {
                1 => open.push(if token.text == "[" { operand } else { position }),
                -1 => operand = open.pop().unwrap_or(position),
                _ => operand = position,
            }
        }
        Ok(())
    }
}

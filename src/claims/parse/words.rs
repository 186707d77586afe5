//! Which runs of letters are names, and which are products.

use std::borrow::Cow;
use std::collections::BTreeSet;
use std::rc::Rc;

use crate::claims::doubt::{Doubt, Doubts, SHAPES};
use crate::claims::error::{Result, fail};
use crate::claims::lex::lexer::charge_key;
use crate::claims::lex::token::{Kind, Token};
use crate::claims::premises::KnownNames;
use crate::claims::syntax::Name;
use crate::text::spellings::{is_among, is_function, named_letter};

/// Short words that are far more likely to be prose than products.
const PROSE: &str = "and or for if iff let so the is sum";
/// In LaTeX, up to this many letters in a row are a product. More look like a word.
const LONGEST_PRODUCT: usize = 3;

/// What a file says of its names.
#[derive(Clone, Default)]
pub struct Vocabulary {
    /// Whether the paper's names have values.
    pub has_n: bool,
    /// What `var` lists.
    pub declared: BTreeSet<String>,
    /// The words that start a definition or the name of a family.
    pub defined: BTreeSet<String>,
    /// The names whose superscript is an index.
    pub families: BTreeSet<String>,
    /// The unknowns of a model.
    pub known: Rc<KnownNames>,
}

impl Vocabulary {
    fn knows(&self, word: &str) -> bool {
        let is_papers = self.has_n && ["Sp", "Sm"].contains(&word);
        is_papers
            || self.declared.contains(word)
            || self.defined.contains(word)
            || self.known.has_base(word)
            || self.declared.contains(&format!("{word}("))
    }

    /// Whether `var` lists it with a bracket, as in `var z(u_R)`.
    pub fn is_charge(&self, name: &Name) -> bool {
        self.declared.contains(&charge_key(&name.to_string()))
    }

    /// Whether a name has the meaning that it has in the paper.
    pub fn is_papers(&self, name: &str) -> bool {
        self.has_n && !self.declared.contains(name) && !self.known.has_base(name)
    }

    /// Whether `var` lists a letter, which can only be to say that it is a number.
    pub fn is_number(&self, base: &str) -> bool {
        let letter = base.trim_end_matches('}').rsplit('{').next().unwrap_or(base);
        self.declared.contains(letter) && (letter.len() == 1 || named_letter(letter).is_some())
    }
}

/// Each run of letters that touch, and each other token, with the letters that it has.
pub fn runs(tokens: &[Token]) -> impl Iterator<Item = (&[Token], String)> {
    let letter = |token: &Token| if let Kind::Letter(c) = token.kind { Some(c) } else { None };
    let runs = tokens.chunk_by(move |a, b| letter(a).and(letter(b)).is_some() && a.touches(b));
    runs.map(move |run| (run, run.iter().filter_map(letter).collect()))
}

/// Makes one token of each Greek letter's name and each word that is known. Other letters stay a
/// product, unless they look like a word.
pub fn join<'a>(
    tokens: &'a [Token],
    vocabulary: &Vocabulary,
    doubts: &mut Doubts,
) -> Result<Cow<'a, [Token]>> {
    let latex = tokens.iter().any(|token| token.latex);
    let mut alone = BTreeSet::new();
    alone.extend(runs(tokens).map(|run| run.1).filter(|run| run.len() == 1));
    // Nothing is copied until there is a word, since a long display takes much memory.
    let (mut joined, mut copied, mut end) = (Vec::new(), 0, 0);
    // The depth of the braces of the subscript that is open.
    let mut subscript = None;
    for (run, letters) in runs(tokens) {
        let (first, span) = (&run[0], run[0].span.to(run[run.len() - 1].span));
        let start = end;
        end += run.len();
        let follows = |signs| tokens[..start].last().is_some_and(|last| last.is(signs));
        subscript = subscript.filter(|depth| first.depth > *depth);
        subscript = subscript.or((follows("_") && first.is("{")).then_some(first.depth));
        let is_label = follows("_") || subscript.is_some() && follows("{,");
        let word = match &first.kind {
            Kind::Refused(cause) => return span.fail(cause),
            Kind::Text(text) if vocabulary.knows(text) && !is_label => Some(text.as_str()),
            _ if run.len() == 1 => None,
            _ => named_letter(&letters).or(vocabulary.knows(&letters).then_some(&letters)),
        };
        let Some(word) = word else {
            if run.len() > 1 && subscript.is_none() {
                span.locate(expect_product(&letters, latex, follows("_")))?;
            }
            continue;
        };
        if (2..=LONGEST_PRODUCT).contains(&run.len()) && !vocabulary.declared.contains(&letters) {
            let is_greek = !vocabulary.knows(&letters);
            let fix = format!(
                "write `{}` for the product, or add a line `var {letters}`",
                spaced(&letters)
            );
            if is_greek && first.in_math {
                return span.fail(format!(
                    "TeX prints `{letters}` as a product, not as `\\{letters}`; {fix}"
                ));
            }
            let all_alone = letters.chars().all(|c| alone.contains(&c.to_string()));
            if !is_label && (all_alone || first.in_math || is_greek && latex) {
                doubts.insert(Doubt::Said(format!("`{letters}` is read as one name; {fix}")));
            }
        }
        joined.extend_from_slice(&tokens[copied..start]);
        joined.push(Token { kind: Kind::Word(word.into()), span, ..first.clone() });
        copied = end;
    }
    let joined = if copied == 0 {
        Cow::Borrowed(tokens)
    } else {
        joined.extend_from_slice(&tokens[copied..]);
        Cow::Owned(joined)
    };
    doubts.extend(shapes(&joined, vocabulary));
    Ok(joined)
}

/// The shapes of letters that may be meant to differ.
fn shapes(tokens: &[Token], vocabulary: &Vocabulary) -> impl Iterator<Item = Doubt> {
    let (mut found, mut parameters) = (String::new(), String::new());
    let mut all = runs(tokens).peekable();
    while let Some((run, letters)) = all.next() {
        let next = all.peek().map(|next| &next.0[0]);
        // `l1` is this program's own way to print ℓ₁.
        let is_ours = letters == "l" && !run[0].in_math && next.is_some_and(Token::is_digit);
        let is_parameter = vocabulary.is_papers("l") && next.is_some_and(|next| next.is("_"));
        let shapes = if is_parameter { &mut parameters } else { &mut found };
        shapes.extend((run[0].kind == Kind::Named("l")).then_some('ℓ'));
        shapes.extend(letters.chars().filter(|_| run.len() <= LONGEST_PRODUCT && !is_ours));
    }
    // Both spell the paper's parameter, which is in doubt only within one equation.
    let has_both = SHAPES[0].iter().all(|shape| parameters.contains(*shape));
    found.extend(parameters.chars().filter(|shape| has_both || !SHAPES[0].contains(shape)));
    SHAPES.into_iter().flatten().filter(move |shape| found.contains(*shape)).map(Doubt::Shape)
}

fn spaced(run: &str) -> String {
    run.chars().map(String::from).collect::<Vec<_>>().join(" ")
}

fn expect_product(run: &str, latex: bool, is_subscript: bool) -> Result<()> {
    // `x_iy_i` is common, but `x_max` is a slip.
    let longest = if is_subscript { 2 } else { LONGEST_PRODUCT };
    if is_function(run) && !is_subscript {
        return fail(format!("`{run}` is not a polynomial"));
    } else if latex && run.chars().count() <= longest && !is_among(PROSE, run) {
        return Ok(());
    }
    let name = match is_subscript || !run.is_ascii() {
        true => format!("a subscript in braces, as in `x_{{{run}}}`"),
        false => format!("a line `var {run}`"),
    };
    fail(format!("`{run}` may be a name or a product; write `{}`, or {name}", spaced(run)))
}

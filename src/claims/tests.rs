use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

use super::error::{Result, fail};
use super::parse::cite::Sources;
use super::parse::items::Reader;
use super::pose::pose;
use super::pose::problem::Problem;
use crate::family::Family;
use crate::job::{Input, Source, unwatched};
use crate::poly::{Monomial, Poly, Symbols, Var};
use crate::text::expression::Expression;
use crate::text::notation::Notation;

/// Each claim as it was read, and as it is posed.
fn read(text: &str, n: Option<usize>) -> Result<Vec<(String, Problem)>> {
    let (mut sources, mut reader) = (Sources::default(), Reader::new(n.is_some()));
    sources.all.push(Source::new("test", text));
    let posed = reader.read(&mut sources, 0, &mut |_, _| fail("no files")).and_then(|items| {
        let posed = pose(&items, &reader.vocabulary, n.map(|n| Family::new(n).unwrap()), None)?;
        Ok(posed.into_iter().filter_map(|posed| Some((posed.text, posed.problem?))).collect())
    });
    posed.inspect_err(|error| assert!(error.render(&sources.all).to_string().contains("test:")))
}

/// The polynomial that `text` reads as, in the variables of `symbols`.
fn polynomial(text: &str, symbols: &Symbols) -> Poly {
    let claims = read(&format!("{text} = 0"), None).expect(text);
    let statement = &claims[0].1.statement;
    let renamed = statement.symbols.names().map(|name| symbols.get(name).expect(name).into());
    let renamed: Vec<Poly> = renamed.collect();
    statement.goals[0].left.substitute(|var| renamed.get(var.index()))
}

#[test]
fn what_a_list_of_charges_passes_over_is_refused_in_a_formula() {
    for command in [r"\mathbf", r"\textbf", r"\hline", r"\footnote{b}", r"\multirow{2}{*}"] {
        assert!(read(&format!("{command}{{a}} = a"), None).is_err(), "{command}");
    }
    assert_eq!(read(r"\nicefrac{a}{2} = b \cr c = d", None).unwrap().len(), 2);
}

fn table(names: &[&str]) -> Symbols {
    let mut symbols = Symbols::new();
    names.iter().for_each(|name| _ = symbols.var(*name));
    symbols
}

fn poly(variables: usize) -> impl Strategy<Value = Poly> {
    let powers = vec((0..variables, prop_oneof![1..3_u32, 9..120_u32]), 0..4);
    let term = (prop_oneof![-2..=2_i64, any::<i64>()], powers).prop_map(|(coefficient, powers)| {
        let powers = powers.into_iter().map(|(index, exponent)| (Var::new(index), exponent));
        coefficient * Poly::from(Monomial::from_powers(powers))
    });
    vec(term, 0..7).prop_map(|terms| terms.into_iter().sum())
}

const NAMES: [&str; 10] =
    ["x", "e", "k12'", "mu", "L_mu", "Y_Q", "S_-", "a_{1,2}", r"\bar{u}_{R2}", r"Q_{\text{B-L}}"];

fn expression() -> impl Strategy<Value = String> {
    let leaf = prop_oneof![
        select(&NAMES[..]),
        select(&["2", "0.25", "13", r"\ell_1", "β₂", "w^{(2)}", "w_{u^c}"][..])
    ];
    let forms = [
        "A + B",
        "A - (B)",
        "-(A) (B)",
        "A*B",
        "(A)/(B)",
        "A*-B",
        "(A)^2 - B",
        "y^{11} (A)/(B)^{-1}",
        r"\frac{A}{B}",
        r"\sum_{1 \le a < b \le 2} v_{ab}^{(a)} + (A) (B)",
        r"\sum_{i=1}^2 t_{2i-1} * (A) + B",
        r"\prod_{j=1}^2 (t_j + \delta_{j,1}) - {A \over B}",
    ];
    leaf.prop_map(String::from).prop_recursive(3, 8, 2, move |inner| {
        (select(forms.to_vec()), inner.clone(), inner)
            .prop_map(|(form, a, b)| form.replace('A', "\0").replace('B', &b).replace('\0', &a))
    })
}

/// Pieces that reach every part of the reader when strung together at random.
const PIECES: &str = r"x y i n z_1 S_+ 1 23 0 . , ; = = = := != + - * / ^ _ ' ( ) [ ] { } { } & $ ² ₁
    \\ \frac \sum \sum_{i=1}^2 \mu \bar \left \rm \text{a} \label{a} \quad \be \ee % assume var a:
    \prod_i \over \delta_{i,1} ^{\prime d k_i ... \{ \} \oplus \vec ^{(i)} for < \le \equiv => : family
    define \underbrace \boxed \begin{cases} \end{cases} \sum_{i<j} \eqref{a}";

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 400,
        rng_seed: RngSeed::Fixed(5),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn every_printer_reads_back(poly in poly(6)) {
        let printed = table(&["k1", "k12", "l3", "q105", "Sp", "Sm"]);
        let known = table(&["k1", "k12", "l3", "q105", "S_+", "S_-"]);
        prop_assert_eq!(&polynomial(&known.show(&poly), &known), &poly);
        let collected = Expression::collected(&poly, &|var, _| var.index() % 2 == 0);
        for expression in [Expression::expanded(&poly), collected] {
            for notation in [Notation::Text, Notation::Unicode, Notation::Latex] {
                let text = expression.line(&printed, notation);
                prop_assert_eq!(&polynomial(&text, &known), &poly, "{}", text);
            }
        }
    }

    #[test]
    fn a_reported_polynomial_reads_back(poly in poly(NAMES.len())) {
        let symbols = table(&NAMES);
        prop_assert_eq!(polynomial(&super::echo::readable(symbols.show(&poly)), &symbols), poly);
    }

    #[test]
    fn the_claim_shown_is_the_claim_posed(left in expression(), right in expression()) {
        let claims = match read(&format!("{left} = {right}"), None) {
            Err(error) if error.message.contains("division by zero") => return Ok(()),
            claims => claims.unwrap(),
        };
        let (shown, first) = &claims[0];
        let (again, second) = &read(shown, None).expect(shown)[0];
        prop_assert_eq!(shown, again);
        prop_assert_eq!(&first.statement.goals, &second.statement.goals);
        prop_assert_eq!(&first.statement.nonzero, &second.statement.nonzero);
    }

    #[test]
    fn any_display_is_listed(
        pieces in vec((select(PIECES.split_whitespace().collect::<Vec<_>>()), " ?"), 0..9),
    ) {
        let text: String = pieces.iter().flat_map(|(piece, gap)| [*piece, gap]).collect();
        let tex = format!(r"\[ x_i = {text} \] \[ {text} = x \] \[ x = 1 \\ {text} \]");
        let listing = super::list(Input::text("m", tex), &Default::default(), &unwatched).unwrap();
        for display in listing.displays {
            prop_assert!(display.reason.is_some() || !display.equations.is_empty());
        }
    }

    #[test]
    fn any_text_is_read_or_gets_an_error_with_a_place(
        pieces in vec((select(PIECES.split_whitespace().collect::<Vec<_>>()), "[ \n]?"), 0..9),
    ) {
        let text: String = pieces.iter().flat_map(|(piece, gap)| [*piece, gap]).collect();
        for text in [format!("x = {text}"), format!("{text} = x"), text] {
            if let Ok(claims) = read(&text, None).and(read(&text, Some(6))) {
                prop_assert!(!claims.is_empty());
            }
        }
    }
}

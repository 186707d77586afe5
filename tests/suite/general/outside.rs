//! A model's formula, in the systems that it is printed for.

use super::{file, free, pure, solved, standard_model};
use crate::common::{assert_fits_an_article, run};
use crate::proof::outside::in_system;

/// Five singlets beside a given charge, under names that each system has a use for.
const AWKWARD: &str = "gauge.X = 'U(1)'\nfermions.g = { copies = 3, X = -1 }\n\
    fermions.f = { copies = 5, X = ['N', 'lambda', 'I', 'k1', 'general'] }";

#[test]
#[ignore = "needs Coq"]
fn coq_checks_the_solution_of_the_standard_model() {
    let export = run("certify --from proofs/solutions/standard-model.json --format coq").exits(0);
    let checked = in_system("coq", &export.stdout).exits(0).stdout;
    assert_eq!(checked.matches("Closed under the global context").count(), 5, "{checked}");
}

#[test]
#[ignore = "needs SymPy"]
fn sympy_finds_that_a_formula_solves_its_branch() {
    let test = "
for branch in branches:
    formula = branch['general']
    point = dict(zip(formula['parameters'], range(3, 300, 7)))
    point[formula['parameters'][0]] = -11
    at = lambda point: {x: (q / formula['denominator']).subs(point) for x, q in formula['charges'].items()}
    charges = at(point)
    assert all(charges.values())
    assert not any(c.subs(charges) for c in branch['conditions'])
    assert all(charges[x] == value.subs(charges) for x, value in branch['fixed'].items())
    inverse = {k: value.subs(charges) for k, value in formula['inverse'].items()}
    scale = formula['scale'].subs(inverse)
    assert scale and all(q.subs(inverse) == scale * charges[x] for x, q in formula['charges'].items())
    print('holds')
";
    for text in [file("standard-model"), pure(7), AWKWARD.into()] {
        in_system("sympy", &(solved(&text).sympy() + test)).exits(0).prints("holds");
    }
}

#[test]
#[ignore = "needs Mathics3"]
fn mathics_finds_that_a_formula_solves_its_branch() {
    let test = r#"
formula = "general" /. First[branches];
point = Thread[("parameters" /. formula) -> Prime[Range[Length["parameters" /. formula]]]];
values = Thread[unknowns -> ((unknowns /. ("charges" /. formula))/("denominator" /. formula) /. point)];
Print["zeros ", Union[("conditions" /. First[branches]) /. values], FreeQ[unknowns /. values, 0]];
"#;
    for text in [file("standard-model"), AWKWARD.into()] {
        in_system("mathematica", &(solved(&text).mathematica() + test)).prints("zeros {0}True");
    }
}

#[test]
#[ignore = "needs pdflatex"]
fn the_formulas_compile_and_fit_the_page() {
    let texts =
        [file("standard-model"), file("su5"), standard_model(5, 5, free), pure(9), AWKWARD.into()];
    assert_fits_an_article(&texts.map(|text| solved(&text).latex()).concat());
}

//! The warnings on couplings that cannot exist.

use super::{standard_model, terms};

fn warning(coupling: &str, model: &str) -> String {
    terms(&format!("couplings = ['{coupling}']\n{model}"), 1)
        .warnings
        .iter()
        .filter(|text| text.starts_with("the coupling `"))
        .cloned()
        .collect()
}

#[test]
fn a_warning_names_the_cause_and_the_likely_fix() {
    let model = standard_model(3, "N = { copies = 3, handed = 'right' }\nn = {}", "S = { Y = 1 }");
    for (coupling, cause, end) in [
        (
            "L N H",
            "no Lorentz invariant: it has 1 left-handed and 1 right-handed",
            "did you mean `L N* H`?",
        ),
        ("Q u* H", "no invariant of SU(3)_C", "did you mean `Q u H`?"),
        ("L n", "no invariant of SU(2)_W", "no singlet"),
        ("L H", "no Lorentz invariant", "pair up"),
        ("L[i] L[i] S", "vanishes by the symmetry", "different ones"),
        ("L[2] L[2] S", "vanishes by the symmetry", "different ones"),
        ("H H S*", "vanishes by the symmetry", "different ones"),
    ] {
        let warning = warning(coupling, &model);
        assert!(warning.contains(cause) && warning.ends_with(end), "{coupling}: {warning}");
    }
    for coupling in ["L N* H", "N N", "L L S", "L[1] L[2] S", "L[i] L[j] S", "L[1] L S", "n n n n"]
    {
        assert_eq!(warning(coupling, &model), "", "{coupling}");
    }
}

#[test]
fn a_good_superpotential_term_draws_none() {
    let fields = "L = { copies = 3, W = 2 }\nH = { W = 2 }\ne = {}";
    for table in ["fermions", "superfields"] {
        let model = format!("gauge.W = 'SU(2)'\n[{table}]\n{fields}");
        assert_eq!(
            ["L H e", "L L e", "L H", "e"].map(|coupling| warning(coupling, &model)),
            [""; 4]
        );
        assert!(warning("H H e", &model).contains("vanishes"));
        assert!(warning("L H* e", &model).ends_with("did you mean `L H e`?"));
    }
}

#[test]
fn a_coupling_may_break_a_global_symmetry() {
    let model = "gauge.X = 'U(1)'\nglobal.P = 'Z(3)'\nfermions.f = { copies = 2, P = [1, 2] }";
    assert!(warning("f f", model).ends_with("breaks the global P: `f[1] f[1]` has charge 2"));
    assert_eq!(warning("f[1] f[2]", model), "");
}

#[test]
fn a_coupling_too_large_to_judge_is_taken_on_trust() {
    let model =
        "gauge.G = 'E8'\nfermions.f = {}\nscalars = { A.G = 248, B.G = [9, 9, 9, 9, 9, 9, 9, 9] }";
    assert_eq!([warning("A^100", model), warning("B B B", model)], ["", ""]);
}

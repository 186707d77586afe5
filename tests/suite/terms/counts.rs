//! Numbers of couplings, limits, and the command.

use std::ops::ControlFlow;

use u1anomaly::Error;
use u1anomaly::model::terms::{Options, Terms};

use super::{Dice, count, model, standard_model, terms, totals};
use crate::common::{Run, run, run_with_input};

fn command(text: &str, flags: &str) -> Run {
    let args = Vec::from_iter(["terms", "-"].into_iter().chain(flags.split_whitespace()));
    run_with_input(&args, text.as_bytes())
}

/// The couplings of each dimension that lack the fermion `f`.
fn potential(found: Terms) -> Vec<u64> {
    let mut totals = vec![0; found.max_dimension as usize];
    for term in found.terms.iter().filter(|term| term.fields[0] != "f") {
        let count = u64::try_from(&term.count).unwrap();
        totals[term.dimension as usize - 1] += if term.self_conjugate { count } else { 2 * count };
    }
    totals
}

#[test]
fn the_standard_model_has_its_known_numbers() {
    assert_eq!(totals(&terms(&standard_model(1, "", ""), 7)), [0, 1, 0, 7, 2, 45, 16]);
    let three = terms(&standard_model(3, "", ""), 9);
    assert_eq!(totals(&three), [0, 1, 0, 55, 12, 2_806, 1_200, 6_658, 61_884]);
    let counts = ["Q u H", "L L H H", "Q Q Q L", "Q Q u d"].map(|product| count(&three, product));
    assert_eq!(counts, [9, 6, 57, 162]);
    let neutrinos = terms(&standard_model(3, "N = { copies = 3 }", ""), 6);
    assert_eq!(totals(&neutrinos), [0, 1, 12, 73, 24, 4_357]);
}

#[test]
fn a_star_conjugates_a_right_handed_field_as_it_is_listed() {
    let found = terms(&std::fs::read_to_string("proofs/models/standard-model.toml").unwrap(), 7);
    assert_eq!(totals(&found), [0, 1, 0, 55, 12, 2_806, 1_200]);
    assert_eq!(["Q u* H", "Q u H", "u u d e"].map(|product| count(&found, product)), [9, 0, 81]);
}

#[test]
fn identical_fields_count_by_their_statistics() {
    let zee = |families| terms(&standard_model(families, "", "S = { Y = 1 }"), 4);
    assert_eq!([1, 2, 3].map(|families| count(&zee(families), "L L S")), [0, 1, 3]);
    let triplet = |real| {
        format!("gauge.W = 'SU(2)'\nfermions.f = {{}}\nscalars.T = {{ W = 3, real = {real} }}")
    };
    assert_eq!(potential(terms(&triplet(true), 6)), [0, 1, 0, 1, 0, 1]);
    // A complex triplet has three quadratic invariants, which generate the rest.
    assert_eq!(potential(terms(&triplet(false), 6)), [0, 3, 0, 6, 0, 10]);
    let singlets = "gauge.X = 'U(1)'\nfermions.f = {}\nscalars.S = { copies = 2, real = true }";
    assert_eq!(potential(terms(singlets, 4)), [2, 3, 4, 5]);
}

#[test]
fn a_real_adjoint_has_the_casimirs_of_its_group() {
    for (group, adjoint, degrees) in [
        ("SU(5)", 24, &[2, 3, 4, 5][..]),
        ("SO(8)", 28, &[2, 4, 4, 6]),
        ("Sp(6)", 21, &[2, 4, 6]),
        ("G2", 14, &[2, 6]),
        ("E6", 78, &[2, 5, 6]),
    ] {
        let mut expected = [1, 0, 0, 0, 0, 0, 0];
        for degree in degrees {
            (*degree..expected.len()).for_each(|n| expected[n] += expected[n - degree]);
        }
        let text = format!(
            "gauge.G = '{group}'\nfermions.f = {{}}\nscalars.A = {{ G = {adjoint}, real = true }}"
        );
        assert_eq!(potential(terms(&text, 6)), expected[1..], "{group}");
    }
}

#[test]
fn grand_unified_yukawas_have_their_symmetry() {
    let text = "gauge.G = 'SO(10)'\nfermions.F = { copies = 3, G = 16 }
                scalars = { A.G = 10, B.G = 120, D.G = -126 }";
    let found = terms(text, 4);
    assert_eq!(
        ["F F A", "F F B", "F F D", "F F D*"].map(|product| count(&found, product)),
        [6, 3, 6, 0]
    );
    // Tables differ on which is the 126, and labels settle it.
    assert!(matches!(&found.warnings[..], [only] if only.contains("LieART")));
    assert_eq!(terms(&text.replace("-126", "[0, 0, 0, 2, 0]"), 4).warnings, [""; 0]);
    let found = terms("gauge.G = 'E6'\nsuperfields.F = { copies = 3, G = 27 }", 4);
    assert_eq!((found.terms.len(), count(&found, "F F F")), (1, 10));
}

#[test]
fn the_mssm_has_its_superpotential() {
    let mssm = |parity: u8| {
        format!(
            "gauge = {{ C = 'SU(3)', W = 'SU(2)', Y = 'U(1)' }}\nglobal.P = 'Z(2)'\n[superfields]
             Q = {{ copies = 3, C = 3, W = 2, Y = '1/6', P = {parity} }}
             u = {{ copies = 3, C = -3, Y = '-2/3', P = {parity} }}
             d = {{ copies = 3, C = -3, Y = '1/3', P = {parity} }}
             L = {{ copies = 3, W = 2, Y = '-1/2', P = {parity} }}
             e = {{ copies = 3, Y = 1, P = {parity} }}
             Hu = {{ W = 2, Y = '1/2' }}\nHd = {{ W = 2, Y = '-1/2' }}"
        )
    };
    let found = terms(&mssm(0), 4);
    assert_eq!(totals(&found), [0, 0, 4, 72]);
    assert_eq!(["L L e", "u d d", "e Hd Hd"].map(|product| count(&found, product)), [9, 9, 0]);
    assert_eq!(totals(&terms(&mssm(1), 4)), [0, 0, 1, 27]);
}

#[test]
fn copies_count_as_fields_of_their_own_would() {
    let dice = &mut Dice(1);
    for _ in 0..25 {
        let head = "gauge = { W = 'SU(2)', X = 'U(1)' }\nglobal.P = 'Z(3)'\n";
        let (mut together, mut apart) = (head.to_owned(), head.to_owned());
        for field in ["fermions.a", "fermions.b", "scalars.S"] {
            let (size, parity, most) = (1 + dice.below(3), dice.below(2), dice.below(2));
            let hand =
                dice.pick(if field == "scalars.S" { &[""] } else { &["", ", handed = 'right'"] });
            let charges = [dice.charge(most), dice.charge(most)];
            let rest = format!("W = {size}, P = {parity}{hand} }}\n");
            together += &format!("{field} = {{ copies = 2, X = {charges:?}, {rest}");
            for (copy, charge) in charges.iter().enumerate() {
                apart += &format!("{field}{copy} = {{ X = {charge}, {rest}");
            }
        }
        assert_eq!(totals(&terms(&together, 6)), totals(&terms(&apart, 6)), "{together}");
    }
}

#[test]
fn a_dimension_with_two_readings_gets_a_warning() {
    for (group, dimension, is_doubtful) in [
        ("SU(5)", 45, true),
        ("SO(8)", 8, true),
        ("E6", 351, true),
        ("SU(3)", -6, false),
        ("SU(5)", 24, false),
        ("SO(4)", 4, false),
        ("E6", 27, false),
    ] {
        let found =
            terms(&format!("gauge.G = '{group}'\nfermions.f = {{}}\nscalars.S.G = {dimension}"), 2);
        let doubts = found.warnings.iter().filter(|text| text.contains("give its Dynkin labels"));
        assert_eq!(doubts.count(), usize::from(is_doubtful), "{group} {dimension}");
    }
}

#[test]
fn the_command_writes_each_format_and_claims_no_proof() {
    let line = "terms proofs/models/standard-model.toml --max-dimension 5 --format";
    let json = run(&format!("{line} json")).exits(0).json();
    let weinberg = json["terms"].as_array().unwrap().last().unwrap();
    assert_eq!(weinberg["fields"], serde_json::json!(["L", "L", "H", "H"]));
    assert_eq!([&weinberg["dimension"], &weinberg["count"]], [5, 6]);
    assert!(json.get("massless").is_none());
    for format in ["text", "json", "latex"] {
        assert!(!run(&format!("{line} {format}")).exits(0).stdout.contains("prove"));
    }
}

#[test]
fn a_count_past_any_machine_word_is_exact() {
    let text = "gauge.X = 'U(1)'\nfermions.f = {}\nscalars.S = { copies = 1000, real = true }";
    let expected = (0..20).fold(u1anomaly::BigInt::from(1), |ways, i| ways * (1000 + i) / (i + 1));
    command(text, "--max-dimension 20 --format json")
        .exits(0)
        .prints(&format!("\"count\": {expected},"));
}

#[test]
fn a_refusal_names_a_dimension_that_fits() {
    let one = "gauge.X = 'U(1)'\nfermions.f.X = 99\nscalars.S.X = 1";
    command(one, "--max-dimension 40").exits(0).prints("S^20 S*^20");
    command(one, "--max-dimension 4000000000").refuses("dimension 40 fits");
    let huge = "gauge.G = 'E8'\nfermions.f = {}\nscalars.S.G = [0, 0, 0, 1, 0, 0, 0, 0]";
    command(huge, "").refuses("dimension 1 fits");
    command(huge, "--max-dimension 1").exits(0).prints("There is no term");
    let range = "gauge.X = 'U(1)'\nfermions.N = { copies = '0..2', X = '?' }";
    command(range, "").refuses("range of copies");
    command(one, "--ignore Z").refuses("cannot ignore `Z`");
}

#[test]
fn a_watcher_can_cancel_each_task() {
    let model = model(&standard_model(3, "", ""));
    for task in ["listing", "counting"] {
        let result = model.terms(&Options::up_to(6), &|progress| match progress.task == task {
            true => ControlFlow::Break(()),
            false => ControlFlow::Continue(()),
        });
        assert!(matches!(result, Err(Error::Cancelled)), "{task}");
    }
}

//! Couplings of single families, forbidden terms, global symmetries, and doubts on a model.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use serde_json::json;
use u1anomaly::model::{Model, Report};
use u1anomaly::{BigRational, Input, unwatched};

use crate::common::{Run, run_with_input};

fn read(text: &str) -> Model {
    Model::read(Input::text("test", text)).unwrap_or_else(|error| panic!("{error}"))
}

fn report(text: &str) -> Report {
    read(text).anomalies(&unwatched).unwrap()
}

fn model(text: &str, flags: &str) -> Run {
    let args = Vec::from_iter(["model", "-"].into_iter().chain(flags.split_whitespace()));
    run_with_input(&args, text.as_bytes())
}

const MU_TAU: &str = "
gauge = { W = 'SU(2)_L', X = 'U(1)_{L_mu-L_tau}' }
fermions.L = { copies = 3, W = 2, X = [0, 1, -1] }
fermions.e = { copies = 3, X = [0, -1, 1] }
fermions.other.W = 2
scalars.H.W = 2
";

#[test]
fn a_coupling_can_name_a_family() {
    for coupling in ["L[i] e[i] H*", "L[2] e[2] H", "L[1] e[1] H^3", "e[2] e[3]", "L[i]* L[i]"] {
        assert!(report(&format!("couplings = ['{coupling}']{MU_TAU}")).anomaly_free, "{coupling}");
    }
    for coupling in ["L[i] e[j] H*", "L[2] e H", "L[2] e[3] H", "e[2]^2", "L[i] e[i]*"] {
        assert!(!report(&format!("couplings = ['{coupling}']{MU_TAU}")).anomaly_free, "{coupling}");
    }
}

#[test]
fn a_forbidden_coupling_is_named_with_its_copies() {
    let text = format!("couplings = ['L e H*']{MU_TAU}");
    let run = model(&text, "").exits(1).prints("`L[3] e[1] H*`, whose charge is -1");
    let run = run
        .prints("write `L[i] e[i] H*`")
        .prints("all anomalies vanish, but a coupling is forbidden");
    assert_eq!(run.stdout.matches("X forbids").count(), 6);
    assert!(!run.stdout.contains("not anomaly-free"));
    assert_eq!(model(&text, "--format json").exits(1).json()["anomaly_free"], false);

    let run = model(&format!("forbidden = ['e e']{MU_TAU}"), "").exits(1);
    run.prints("no charge forbids `e[2] e[3]`").prints("but a forbidden term is allowed");
    model(&format!("forbidden = ['e[2] e[2]', 'L[2] e[3] H']{MU_TAU}"), "").exits(0);
}

#[test]
fn a_name_wins_over_new_syntax() {
    let text = "couplings = ['u^2 u^c', 'f[1] u', 'u^c^2 u^4']
        gauge = { real = 'U(1)', forbidden = 'U(1)' }
        [fermions]
        u = { real = 1, forbidden = [0] }
        'u^2'.real = 2
        'u^c'.real = -2
        'f[1]'.real = -1";
    assert!(report(text).anomaly_free);
    let legs = |text| Vec::from_iter(read(text).couplings().iter().map(|term| term.legs.len()));
    assert_eq!(legs(text), [2, 2, 6]);
}

#[test]
fn printed_names_can_be_assumed_and_a_list_can_be_partly_open() {
    let text = "assume = ['X_f1 = -X_f3', 'X_{f_3} != c']\ngauge.X = 'U(1)'
        fermions.f = { copies = 3, X = ['?', 'm', '?'] }";
    assert_eq!(Vec::from_iter(read(text).unknowns()), ["m", "c", "X_f1", "X_f3"]);
    let solved = model(text, "--solve --format json").exits(0).json();
    assert_eq!(solved["branches"][0]["charges"]["m"], "0");
    assert_eq!(solved["branches"][0]["charges"]["X_f3"], "-X_f1");

    let twice = "assume = ['X_f1 = 0']\ngauge.X = 'U(1)'\nfermions.f = { copies = 2, X = '?' }\nfermions.f1.X = '?'";
    model(twice, "").refuses("`X_f1` may mean a charge of `f1` or an earlier one");
    let optional =
        "assume = ['X_f1 = 0']\ngauge.X = 'U(1)'\nfermions.f = { copies = '0..2', X = '?' }";
    model(optional, "").refuses("`X_f1` may not exist");
    model(&optional[22..], "").refuses("search it with `enumerate --model`");
}

const LEGS: [&str; 9] = ["a", "a*", "b", "a[1]", "b[3]", "a[i]", "b[i]*", "b[j]", "a[i]^2"];

/// The charges of a product under X and P, for every choice of copies, by brute force.
fn all_charges(words: &[&str], charges: [[i64; 3]; 2], phases: [[i64; 3]; 2]) -> Vec<[i64; 2]> {
    let totals = |number: usize| {
        let digit = |place: usize| number / 3_usize.pow(place as u32) % 3;
        [charges, phases].map(|table| {
            let charge = |(position, word): (usize, &&str)| {
                let copy = match word.as_bytes().get(2) {
                    Some(b'1') => 0,
                    Some(b'3') => 2,
                    Some(b'i') => digit(0),
                    Some(b'j') => digit(1),
                    _ => digit(2 + position),
                };
                let times =
                    if word.ends_with('*') { -1 } else { 1 + i64::from(word.contains('^')) };
                times * table[usize::from(word.starts_with('b'))][copy]
            };
            words.iter().enumerate().map(charge).sum()
        })
    };
    (0..3_usize.pow(2 + words.len() as u32)).map(totals).collect()
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(1905), failure_persistence: None, ..Default::default()
    })]

    #[test]
    fn couplings_and_forbidden_terms_agree_with_brute_force(
        words in prop::collection::vec(prop::sample::select(&LEGS[..]), 1..4),
        charges in prop::array::uniform2(prop::array::uniform3(-1..2_i64)),
        phases in prop::array::uniform2(prop::array::uniform3(0..3_i64)),
    ) {
        let all = all_charges(&words, charges, phases);
        for (list, is_met) in [
            ("couplings", all.iter().all(|[x, _]| *x == 0)),
            ("forbidden", all.iter().all(|[x, p]| *x != 0 || p % 3 != 0)),
        ] {
            let text = |[a, b]: [String; 2]| format!(
                "{list} = ['{}']\ngauge.X = 'U(1)'\nglobal.P = 'Z(3)'\n[fermions]
                a = {{ copies = 3, X = {a}, P = {:?} }}\nb = {{ copies = 3, X = {b}, P = {:?} }}",
                words.join(" "), phases[0], phases[1],
            );
            let given = read(&text(charges.map(|row| format!("{row:?}"))));
            let numbers = charges.map(|row| row.map(|q| BigRational::from_integer(q.into())).to_vec());
            let [a, b] = numbers;
            let substituted = read(&text(["'?'".into(), "'?'".into()])).subs(&[("a", a), ("b", b)]).unwrap();
            for model in [given, substituted] {
                prop_assert_eq!(model.anomalies(&unwatched).unwrap().contradiction.is_none(), is_met);
            }
        }
    }
}

fn supersymmetric(families: usize) -> String {
    format!(
        "gauge = {{ C = 'SU(3)', W = 'SU(2)', Y = 'U(1)' }}\nglobal.B = 'Z(3)'\n[superfields]
        Q = {{ copies = {families}, C = 3, W = 2, Y = '1/6' }}
        u = {{ copies = {families}, C = -3, Y = '-2/3', B = -1 }}
        d = {{ copies = {families}, C = -3, Y = '1/3', B = 1 }}
        L = {{ copies = {families}, W = 2, Y = '-1/2', B = -1 }}
        e = {{ copies = {families}, Y = 1, B = 2 }}
        Hu = {{ W = 2, Y = '1/2', B = 1 }}
        Hd = {{ W = 2, Y = '-1/2', B = -1 }}"
    )
}

#[test]
fn baryon_triality_needs_three_families_and_never_changes_the_verdict() {
    let anomalies = |text: &str| {
        model(text, "--format json").exits(0).json()["symmetries"][0]["anomalies"].take()
    };
    let residue = |factors: [&str; 3], value: &str, modulus: u8| json!({"factors": factors, "value": value, "vanishes": value == "0", "modulus": modulus});
    let expected = |[w, gravity, cubic]: [&str; 3]| {
        json!([
            residue(["C", "C", "B"], "0", 3),
            residue(["W", "W", "B"], w, 3),
            residue(["gravity", "gravity", "B"], gravity, 3),
            residue(["B", "B", "B"], cubic, 18),
        ])
    };
    assert_eq!(anomalies(&supersymmetric(3)), expected(["0", "0", "0"]));
    // Two families have Σ 2T q = -2, S₁ = 0 and S₃ = 12, and 20 · 12 = 6 mod 18.
    assert_eq!(anomalies(&supersymmetric(2)), expected(["1", "0", "6"]));
    assert_eq!(anomalies(&supersymmetric(2).replace("B = 2", "B = -4")), expected(["1", "0", "6"]));
}

#[test]
fn the_dfsz_axion_has_e_over_n_of_eight_thirds() {
    let text = "gauge = { C = 'SU(3)', W = 'SU(2)', Y = 'U(1)' }\nglobal.P = 'U(1)'\n[fermions]
        Q = { copies = 3, C = 3, W = 2, Y = '1/6' }
        u = { copies = 3, C = 3, Y = '2/3', P = 1, handed = 'right' }
        d = { copies = 3, C = -3, Y = '1/3', P = -1 }
        L = { copies = 3, W = 2, Y = '-1/2' }
        e = { copies = 3, Y = 1, P = -1 }";
    let report = report(text);
    let found =
        report.symmetries[0].anomalies.iter().map(|a| (a.factors.join(" "), a.value.as_str()));
    let expected = [
        ("C C P", "-3"),
        ("W W P", "0"),
        ("gravity gravity P", "-21"),
        ("Y Y P", "-8"),
        ("Y P P", "0"),
        ("P P P", "-21"),
    ];
    assert_eq!(Vec::from_iter(found), expected.map(|(factors, value)| (factors.to_owned(), value)));
    assert!(report.anomaly_free);
}

#[test]
fn a_doubt_is_a_warning_and_strict_fails_on_it() {
    let pair =
        |a: &str, b: &str| format!("gauge.X = 'U(1)'\nfermions.f.X = '{a}'\nfermions.g.X = '{b}'");
    for (text, words) in [
        (pair("z_l", r"-z_\ell"), "are read as one letter"),
        (pair("z_l/sqrt(2)", r"-z_\ell/sqrt(2)"), "`z_l/sqrt(2)`"),
        (pair("q^0", "-1"), "may be an index"),
        ("gauge.G = 'SU(5)'\nfermions = { f.G = 35, g.G = -35 }".into(), "[0, 0, 0, 3] under"),
        ("gauge.G = 'SU(3)'\nfermions = { f.G = 21, g.G = [0, 5] }".into(), "read as [5, 0]"),
    ] {
        model(&text, "").exits(0).prints("warning: ").prints(words);
        for flags in ["--strict", "--strict --solve", "--strict --format toml"] {
            model(&text, flags).exits(1);
        }
        assert!(model(&text, "--format json").json()["warnings"].to_string().contains(words));
    }
    for dimension in [3, 6, 8, 10] {
        let text =
            format!("gauge.G = 'SU(3)'\nfermions = {{ f.G = {dimension}, g.G = -{dimension} }}");
        model(&text, "--strict").exits(0);
    }
}

#[test]
fn bare_dimensions_are_those_of_slanskys_tables() {
    for (group, dimension, labels) in [
        ("SO(10)", 16, &[0, 0, 0, 0, 1][..]),
        ("SO(10)", 126, &[0, 0, 0, 0, 2]),
        ("SO(10)", 144, &[1, 0, 0, 1, 0]),
        ("E6", 27, &[1, 0, 0, 0, 0, 0]),
        ("SU(5)", 45, &[0, 1, 0, 1]),
        ("SU(3)", 15, &[2, 1]),
    ] {
        let model =
            read(&format!("gauge.G = '{group}'\nfermions.f = {{}}\nscalars.s.G = {dimension}"));
        assert_eq!(model.fields()[1].labels(0), labels, "{dimension} of {group}");
    }
}

#[test]
fn a_whole_u1_can_have_an_irrational_unit() {
    let text = r"gauge.X = 'U(1)'
        fermions.f = { copies = 4, X = ['3/(2 sqrt(10))', '-\frac{1}{\sqrt{40}}', '-√10/10', 0] }";
    let report = report(text);
    assert_eq!([&report.anomalies[0].value, &report.anomalies[1].value], ["0", "9/4"]);
    assert_eq!(report.notes, ["charges under X, and so its anomalies, are in units of sqrt(1/10)"]);
}

#[test]
fn another_kind_of_file_is_named() {
    for (text, kind) in [
        ("\\documentclass{article}\n\\begin{document}", "a LaTeX manuscript"),
        ("M$ModelName = \"SM\";\nM$GaugeGroups = {", "a FeynRules model"),
        ("Name: SM\nGroups: {U1Y: U1, SU2L: SU2}\nFermions: {", "a PyR@TE model"),
    ] {
        model(text, "").refuses(kind);
    }
}

const SARAH: &str = "Gauge[[1]] = {B, U[1], X, g1, False};
FermionFields[[1]] = {f, 1, fL, qX};
";

#[test]
fn code_in_a_sarah_file_is_doubted() {
    for code in [
        "rules = {{qX, 1}}; Set @@@ rules",
        "fix[x_, v_] := (x = v); fix[qX, 1]",
        "f = Set; f[qX, 1]",
        "conj = Set; y = conj[qX, 1]",
        "rule = List -> Set; y = {qX, 1} /. rule",
        "all = {Set}; y = all[[1]][qX, 1]",
        "DEFINITION[Scan[Set, rules]] = 1",
        "Print[LoadCharges[\"file\"]]",
    ] {
        let run = model(&format!("{SARAH}{code}"), "--format json");
        let warning = run.json()["warnings"].to_string();
        assert!(
            warning.contains("line 3 runs code") && warning.contains("`qX`"),
            "{code}: {warning}"
        );
    }
    let plain =
        "Off[General::spell]; Model`Name = \"x\"; y = 2 Sqrt[3] conj[H].H CG[SU[3], {1}][a, b];
        DEFINITION[EWSB][GaugeSector] = {{{VB, VWB[3]}, {VP, VZ}, ZZ}, Fe -> {a, conj[b]}};";
    assert_eq!(report(&format!("{SARAH}{plain}")).warnings, [""; 0]);
}

#[test]
fn sarahs_global_symmetries_and_real_scalars_are_read_or_left_out() {
    let converted = |global: &str, table: &str, charge: &str| {
        let text = format!(
            "Gauge[[1]] = {{B, U[1], X, g1, False}}; Global[[1]] = {{{global}}};
            w = Exp[2 Pi I/3]; odd = {{-1, -1, 1}}; {table}[[1]] = {{f, 1, fL, 0, {charge}}};"
        );
        read(&text).to_toml().to_owned()
    };
    for (global, table, charge, expected) in [
        ("Z[2], P", "FermionFields", "-1", "f = { P = 1 }"),
        ("Z[3], P", "FermionFields", "w", "f = { P = 1 }"),
        ("Z[3], P", "FermionFields", "w^2", "f = { P = 2 }"),
        ("Z[3], P", "FermionFields", r"Exp[-2*Pi*\[ImaginaryI]/3]", "f = { P = 2 }"),
        ("Z[3], P", "FermionFields", "(-1)^(2/3)", "f = { P = 1 }"),
        ("Z[4], P", "FermionFields", "-I", "f = { P = 3 }"),
        ("Z[4], P", "FermionFields", "E^(I Pi)", "f = { P = 2 }"),
        ("U[1], P", "FermionFields", "-1/3", "f = { P = \"-1/3\" }"),
        ("Z[2], P", "SuperFields", "odd", "[superfields]\nf = { P = 1 }"),
        ("Z[2], P", "FermionFields", "w", "the charge of `f` under it is not understood"),
        ("Z[3], P", "FermionFields", "2", "is not understood"),
        ("Z[3], P", "FermionFields", "Exp[2 Pi/3]", "is not understood"),
        ("Z[4], P", "FermionFields", "-I + 1", "is not understood"),
        ("U[1], P", "FermionFields", "x", "is not understood"),
        ("U[1], P", "SuperFields", "{1, 1, 0}", "an R-symmetry"),
        ("U[1], RSymmetry", "SuperFields", "1", "an R-symmetry"),
        ("SU[2], P", "FermionFields", "2", "P is left out"),
        ("Z[2]", "FermionFields", "1", "Global[[1]] is left out"),
    ] {
        let toml = converted(global, table, charge);
        assert!(toml.contains(expected), "{global} {charge}:\n{toml}");
        assert_eq!(toml.contains("[global]"), !toml.contains("left out"), "{toml}");
    }
    let scalars = "ScalarFields[[1]] = {s, 1, sing, 0}; ScalarFields[[2]] = {t, 1, t0, 0};
        ScalarFields[[3]] = {c, 1, c0, 1}; ScalarFields[[4]] = {z, 1, z0, 0}; RealScalars = {s, t0, c};";
    let model = read(&format!("{SARAH}{scalars}"));
    let real = Vec::from_iter(model.fields().iter().map(|field| field.is_real));
    assert_eq!(real, [false, true, true, false, false]);
    assert!(model.to_toml().contains("`c` is among RealScalars, and is taken as complex"));
}

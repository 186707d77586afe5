//! Models built, inspected and changed with no text.

use std::fs;

use u1anomaly::model::{Charge, Copies, Data, Leg, Model, NewField, Spin, Symmetry};
use u1anomaly::{BigRational, Error, Input, Poly, Symbols, unwatched};

use crate::common::files;

fn read(text: &str) -> Model {
    Model::read(Input::text("test.toml", text)).unwrap_or_else(|error| panic!("{error}"))
}

fn numbers<const N: usize>(values: [i64; N]) -> Vec<BigRational> {
    values.map(|value| BigRational::from_integer(value.into())).to_vec()
}

#[track_caller]
fn refusal(result: Result<Model, Error>) -> String {
    result.expect_err("it is refused").to_string()
}

#[test]
fn a_built_model_is_the_one_that_its_file_gives() {
    let mut builder = Model::builder();
    let m = builder.unknown("m");
    builder.global("P", Symmetry::Z(2)).gauge("C", Symmetry::SU(3)).gauge("X", Symmetry::U1);
    builder.field(NewField::new("S", Spin::Scalar).charge("X", 2 * &m).vev());
    builder.field(NewField::new("R", Spin::Scalar).labels("C", [1, 1]).charge("P", 1).real());
    let each = [Charge::OPEN, m.clone().into(), BigRational::new(1.into(), 3.into()).into()];
    builder.field(
        NewField::new("ν", Spin::RightHanded).copies(3).dimension("C", -3).charges("X", each),
    );
    builder.coupling([Leg::new("ν").with(Copies::One(1)), Leg::new("S").conjugate()]);
    builder.forbid([Leg::new("R")]).assume_nonzero(m);
    let model = builder.build().unwrap();
    let file = r#"couplings = ["ν[2] S*"]
forbidden = ["R"]
assume = ["m != 0"]

[gauge]
C = "SU(3)"
X = "U(1)"

[global]
P = "Z(2)"

[fermions]
"ν" = { copies = 3, C = -3, X = ["?", "m", "1/3"], handed = "right" }

[scalars]
S = { X = "2*m", vev = true }
R = { C = [1, 1], P = 1, real = true }
"#;
    assert_eq!(model.to_toml(), file);
    assert_eq!(read(file).to_data(), model.to_data());
    assert_eq!(Vec::from_iter(model.unknowns()), ["m", "X_nu1"]);
    assert_eq!(model.fields()[0].labels(0), [0, 1]);
    assert_eq!(model.fields()[1].charges(1)[0].show(model.symbols()), "2*m");
    assert_eq!(model.couplings()[0].legs[0].copies, Copies::One(1));
}

#[test]
fn every_sample_survives_a_trip_through_data() {
    let paths = [files("proofs/models", "toml"), files("tests/samples/models", "toml")].concat();
    assert!(paths.len() > 6);
    for path in paths {
        let model = read(&fs::read_to_string(&path).unwrap());
        let again = read(Model::from_data(&model.to_data()).unwrap().to_toml());
        assert_eq!(again.to_data(), model.to_data(), "{path:?}");
        let values = |model: &Model| {
            let report = model.anomalies(&unwatched).ok()?;
            Some(Vec::from_iter(report.anomalies.iter().map(|a| (a.value.clone(), a.vanishes))))
        };
        assert_eq!(values(&again), values(&model), "{path:?}");
    }
}

#[test]
fn a_fault_in_values_is_named_by_its_path() {
    let with = |field: NewField| {
        Model::builder().gauge("C", Symmetry::SU(3)).gauge("X", Symmetry::U1).field(field).build()
    };
    let fermion = || NewField::new("f", Spin::LeftHanded);
    let foreign: Poly = Symbols::new().poly("x");
    for (field, words) in [
        (fermion().dimension("C", 4), "at `fermions.f.C`: SU(3) has no irreducible"),
        (fermion().charge("C", 1), "takes a representation, not a charge"),
        (fermion().dimension("X", 1), "takes a charge, not a representation"),
        (fermion().charge("Y", 1), "`Y` is not a factor; those are `C` and `X`"),
        (fermion().charge("X", foreign), "not among the builder's unknowns"),
        (fermion().copies(0), "at `fermions.f.copies`"),
        (fermion().real(), "only a scalar"),
        (NewField::new("s", Spin::Scalar).dimension("C", 8).vev(), "would break C"),
    ] {
        let message = refusal(with(field));
        assert!(message.contains(words), "{message}");
    }
    let mut builder = Model::builder();
    let sum = builder.unknown("a + b");
    builder.gauge("X", Symmetry::U1).field(fermion().charge("X", sum));
    assert!(refusal(builder.build()).contains("`a + b` does not read as one unknown"));
    assert!(refusal(Model::from_data(&Data::Flag(true))).contains("a model is a table"));
}

#[test]
fn subs_takes_unknowns_and_whole_fields() {
    let model = read(
        "couplings = ['N N S']\nassume = ['a != 0', 'b = 2 a']\ngauge.X = 'U(1)'\n[fermions]
        f = { copies = 2, X = ['a', 'a - b'] }\ng = { copies = 2, X = '?' }
        N = { copies = '0..3', X = '?' }\n[scalars]\nS.X = '?'",
    );
    let toml =
        |values: &[(&str, Vec<BigRational>)]| model.subs(values).unwrap().to_toml().to_owned();
    let partly = toml(&[("a", numbers([3])), ("X_g2", numbers([5]))]);
    for line in ["assume = [\"b - 6 = 0\"]", "X = [3, \"-b + 3\"]", "X = [\"?\", 5]", "\"0..3\""] {
        assert!(partly.contains(line), "{partly}");
    }
    assert!(toml(&[("N", numbers([4, -5]))]).contains("N = { copies = 2, X = [4, -5] }"));
    assert!(!toml(&[("N", vec![])]).contains('N'));

    let judged = |a| {
        let values = [("a", numbers([a])), ("g", numbers([1, -1])), ("N", vec![])];
        model.subs(&values).unwrap().anomalies(&unwatched).unwrap().anomaly_free
    };
    assert!(judged(7) && !judged(0));
    for (name, values, words) in [
        ("c", numbers([1]), "`c` is not an unknown; those are `a`, `b`"),
        ("g", numbers([1]), "takes 2 of the values, not 1"),
        ("N", numbers([1, 2, 3, 4]), "from 0 to 3 copies, not 4"),
    ] {
        assert!(refusal(model.subs(&[(name, values)])).contains(words), "{name}");
    }
    let twice = [("g", numbers([1, 2])), ("X_g1", numbers([3]))];
    assert!(refusal(model.subs(&twice)).contains("`X_g1` gets two values"));
}

//! The two readers of models: what they take, what they refuse, and their limits.

use std::fs;

use crate::common::{run, run_with_input};
use u1anomaly::model::{Model, Report};
use u1anomaly::{Error, Input, unwatched};

fn read(text: &str) -> Result<Model, Error> {
    Model::read(Input::text("test", text))
}

fn report(text: &str) -> Report {
    read(text).unwrap().anomalies(&unwatched).unwrap()
}

fn values(text: &str) -> Vec<String> {
    report(text).anomalies.into_iter().map(|anomaly| anomaly.value).collect()
}

#[track_caller]
fn refuses(text: &str, line: usize, words: &str) {
    let Err(Error::Input { message, line: found, .. }) = read(text) else {
        panic!("read:\n{text}")
    };
    assert!(message.contains(words), "no {words:?} in:\n{message}");
    assert_eq!(found, Some(line), "{message}");
}

const GAUGE: &str = "[gauge]\nC = 'SU(3)'\nX = 'U(1)'\n[fermions]\n";

#[test]
fn a_fault_in_a_field_has_its_place_and_its_fix() {
    for (field, words) in [
        ("f = { C = 15 }", "[2, 1] (T = 10, A = 14), [1, 2] (T = 10, A = -14), [4, 0] (T = 35/2"),
        ("f = { C = 24 }", "give the Dynkin labels"),
        ("f = { C = 4 }", "no irreducible representation of dimension 4"),
        ("f = { C = 0 }", "no irreducible representation of dimension 0"),
        ("f = { C = [1] }", "takes 2 Dynkin labels, not 1"),
        ("f = { C = [1, -1] }", "from 0 to 1000"),
        ("f = { copies = 2, C = [3, 3] }", "or a dimension for each copy"),
        ("f = { C = '-3bar' }", "a representation is a dimension"),
        ("f = { Y = 1 }", "unknown key `Y`; this field takes `copies`, `handed`, `C` and `X`"),
        ("f = { copies = 3, X = [1, 2] }", "`copies = 3`, and this list has 2 charges"),
        ("f = { copies = '0..2', X = [1, '?'] }", "one charge for all of them"),
        ("f = { copies = '2..1' }", "a range such as \"0..4\""),
        ("f = { copies = 0..4 }", "put a range in quotes"),
        ("f = { X = “1/6” }", "typographic quotes"),
        ("f = { X = −1 }", "typographic minus"),
        ("f = { X = '1 + sqrt(2)' }", "a polynomial times one root"),
        ("f = { copies = 2, X = ['1/sqrt(2)', 1] }", "no rational multiple of sqrt(1/2)"),
        ("f = { vev = true }", "unknown key `vev`"),
        ("forbidden = ['f f']", "move `forbidden` to the top"),
        ("f = { copies = 0 }", "from 1 to 1000"),
        ("f = { handed = 'R' }", "\"left\" or \"right\""),
        ("f = { X = 1/6 }", "put a fraction in quotes"),
        ("f = { X = 1e3 }", "a charge is a number"),
        ("f = { X = '1/a' }", "not a polynomial"),
        (r#"f = { X = "\nu" }"#, "single quotes"),
        (r#"f = { X = "a + \tfrac12 b" }"#, "single quotes"),
        ("'ν' = { X = '?' }\ng = { X = '-X_ν' }", "`X_nu` may mean this charge"),
        ("f = { X = 'sqrt2' }", "`sqrt` is not a polynomial"),
        ("f = { X = '0.23(4)' }", "may give an uncertainty"),
        ("f\u{a0}= {}", "retype the space"),
        ("f = 3", "expected a table"),
        ("'f g' = {}", "one word"),
        ("couplings = ['f f']", "move `couplings` to the top"),
    ] {
        refuses(&format!("{GAUGE}{field}"), 5, words);
    }
}

#[test]
fn a_fault_elsewhere_has_its_place_and_its_fix() {
    for (line, words) in [
        ("coupling = []", "unknown key `coupling`"),
        ("couplings = ['f H']", "`H` is not a field"),
        ("couplings = 'f f'", "a list of strings"),
        (r#"assume = ["a = \tau"]"#, "single quotes"),
        ("assume = ['a']", "not an equation"),
        ("assume = ['a = 0.23(4)']", "may give an uncertainty"),
        ("assume = ['a = -b and b = 0']", "`and` and `or` are not read"),
        ("gauge.G = 'U(2)'", "two factors"),
        ("gauge.G = 'Sp(3)'", "even fundamental"),
        ("gauge.G = 'SO(2)'", "is U(1)"),
        ("gauge.G = 'E9'", "not a group"),
        ("gauge.gravity = 'U(1)'", "reserved"),
        ("scalars.f = {}", "is a fermion too"),
        ("couplings = ['f[2] f']", "`f` has 1 copy, so `f[2]` does not exist"),
        ("couplings = ['f[0] f']", "a copy is a number from 1"),
        ("couplings = ['f[i+1] f']", "a copy is a number from 1"),
        ("couplings = ['f^0']", "a power is at least 1"),
        ("couplings = ['f^101']", "from 1 to 100 fields"),
        ("couplings = ['f**']", "`f*` is not a field"),
        ("forbidden = ['g']", "`g` is not a field"),
        ("gauge.P = 'Z(2)'", "under [global]"),
        ("gauge.G = 'SU(2)_L x SU(2)_R'", "not a group"),
        ("global.G = 'SU(2)'", "U(1) or Z(N)"),
        ("global.P = 'Z(1)'", "from 2 to 1000000"),
        ("global.P = 'Z(1000001)'", "from 2 to 1000000"),
        ("global.X = 'Z(2)'", "names another factor"),
        ("superfields.s = {}", "and not both"),
        ("scalars.s = { X = 1, real = true }", "differs from its conjugate"),
        ("scalars.s = { X = '?', real = true }", "has no charge"),
        ("gauge.W = 'SU(2)'\nscalars.s = { W = 2, real = true }", "pseudo-real"),
        ("scalars.s.vev = 'yes'", "true or false"),
        ("scalars.s.handed = 'left'", "unknown key `handed`"),
    ] {
        refuses(
            &format!("gauge.X = 'U(1)'\nfermions.f.X = 1\n{line}"),
            2 + line.lines().count(),
            words,
        );
    }
    refuses("", 1, "needs a table [gauge]");
    refuses(GAUGE, 4, "needs a table [fermions]");
    run("model no-such-file.toml").refuses("cannot read no-such-file.toml");
}

#[test]
fn numbers_are_exact_and_doubtful_names_get_a_note() {
    let text = format!("{GAUGE}f = {{ copies = 3, X = [0.1, '−1/5', 100000000000000000000] }}");
    assert_eq!(values(&text)[2], "999999999999999999999/10");
    let text = format!("assume = ['c = 0']\n{GAUGE}f.X = '?'\ng.X = 'a + b + ab + X'\nh.X = 'q^2'");
    let notes = report(&text).notes.join("\n");
    for words in [
        "`ab` is read as one unknown",
        "`c` is in no charge",
        "a charge of `h` is not linear",
        "each field's charge",
    ] {
        assert!(notes.contains(words), "{notes}");
    }
}

#[test]
fn a_word_is_one_unknown_whatever_it_spells() {
    for word in ["yQ", "alpha", "theta1", "mu", "beta", "alphaX", "sine", "x2"] {
        let linear = &values(&format!("gauge.X = 'U(1)'\nfermions.f.X = '2 {word}'"))[0];
        assert_eq!(*linear, format!("2*{word}"));
    }
    for (difference, expected) in [
        (r"\frac12 xH - xH/2", "0"),
        ("Y_{eR} - Y_eR", "0"),
        ("q_{1L} - q_1L", "0"),
        ("X_{u1} - X_u1", "0"),
        (r"x_\mu + x_mu - 2 x_μ", "0"),
        ("l_12 - l12 + x_ell - x_l", "0"),
        ("q_1L - q_2L", "q_{1L} - q_{2L}"),
    ] {
        let model = format!("gauge.X = 'U(1)'\nfermions.f.X = '{difference}'");
        assert_eq!(values(&model)[0], expected, "{difference}");
    }
    let primed =
        values("gauge.\"Y'\" = 'U(1)'\nfermions = { \"e'\".\"Y'\" = '?', e.\"Y'\" = '?' }");
    assert_eq!(primed[0], "Yp_ep + Yp_e");
}

#[test]
fn each_limit_is_reached_and_not_passed() {
    let lines =
        |count, line: &dyn Fn(usize) -> String| (0..count).map(line).collect::<Vec<_>>().join("\n");
    let group =
        |name: String, field: String| format!("gauge.G = '{name}'\nfermions.f = {{ {field} }}");
    let charge = |value: String| group("U(1)".into(), format!("G = '{value}'"));
    let limits: [(usize, &dyn Fn(usize) -> String); 23] = [
        (32, &|rank| group(format!("SU({})", rank + 1), format!("G = {:?}", vec![1000; rank]))),
        (32, &|rank| group(format!("SO({})", 2 * rank + 1), format!("G = {}", 2 * rank + 1))),
        (32, &|rank| group(format!("Sp({})", 2 * rank), format!("G = {}", 2 * rank))),
        (1000, &|label| group("E8".into(), format!("G = {:?}", [label; 8]))),
        (1000, &|label| group("SU(2)".into(), format!("G = {}", label + 1))),
        (1000, &|copies| {
            group("U(1)".into(), format!("copies = {copies}, G = {:?}", vec![1; copies]))
        }),
        (100, &|unknowns| group("U(1)".into(), format!("copies = {unknowns}, G = '?'"))),
        (16, &|factors| lines(factors, &|i| format!("gauge.X{i} = 'U(1)'\nfermions.f.X{i} = 1"))),
        (500, &|fields| {
            GAUGE.to_owned() + &lines(fields, &|i| format!("f{i} = {{ C = 3, X = {i} }}"))
        }),
        (60, &|length| format!("{GAUGE}{} = {{ X = 1 }}", "f".repeat(length))),
        (8, &|degree| charge(format!("a^{degree}"))),
        (24, &|degree| format!("assume = ['a^{degree} = 1']\n{}", charge("a".into()))),
        (300, &|digits| charge("9".repeat(digits))),
        (100, &|legs| format!("couplings = ['{}']\n{}", "f ".repeat(legs), charge("a".into()))),
        (100, &|power| format!("couplings = ['f^{power}']\n{}", charge("a".into()))),
        (16, &|count| {
            charge("1".into()) + "\n" + &lines(count, &|i| format!("global.P{i} = 'Z(2)'"))
        }),
        (1_000_000, &|n| format!("global.P = 'Z({n})'\n{}", group("U(1)".into(), "P = -1".into()))),
        (4, &|roots| charge("sqrt(2) ".repeat(roots))),
        (1000, &|copies| {
            let charges = Vec::from_iter((0..copies).map(|copy| format!("a + {}", copy % 999)));
            let field = |some: &[String]| format!("copies = {}, G = {some:?}", some.len());
            let (f, g) = (field(&charges[..500]), field(&charges[500..]));
            format!("forbidden = ['f', 'g']\n{}\nfermions.g = {{ {g} }}", group("U(1)".into(), f))
        }),
        (1000, &|count| format!("forbidden = {:?}\n{}", vec!["f"; count], charge("1".into()))),
        (1000, &|count| format!("assume = {:?}\n{}", vec!["a = 1"; count], charge("a".into()))),
        (100_000, &|terms| {
            let scalar = |i| format!("scalars.s{i} = {{ copies = 1000, G = {:?} }}", [1; 1000]);
            let last = vec![1; terms - 99_000 - 1];
            let last = format!("scalars.t = {{ copies = {}, G = {last:?} }}", last.len());
            [charge("1".into()), lines(99, &scalar), last].join("\n")
        }),
        (1 << 20, &|bytes| charge("1".into()) + &" ".repeat(bytes - charge("1".into()).len())),
    ];
    for (limit, text) in limits {
        assert_eq!(report(&text(limit)).contradiction, None);
        let message = read(&text(limit + 1)).unwrap_err().to_string();
        assert!(message.contains(&limit.to_string()) || message.contains("MiB"), "{message}");
    }
    // The 100,000 of G2 does not exist, but it is sought.
    refuses(&group("G2".into(), "G = 100000".into()), 2, "no irreducible representation");
    refuses(&group("G2".into(), "G = 100001".into()), 2, "limit of 100000");
    let wide = (1..=20).map(|i| format!("a{i}")).collect::<Vec<_>>().join(" + ");
    assert!(matches!(read(&charge(format!("({wide})^2"))), Err(Error::Limit(_))));
}

const SARAH: &str = "tests/samples/models/neutrinos-445.m";

#[test]
fn a_sarah_file_is_read_and_converts_to_the_same_anomalies() {
    let direct = run(&format!("model {SARAH} --format json")).exits(0).json();
    assert_eq!(direct["notes"][0], "FermionFields[[3]] of line 19 is replaced on line 20");
    let toml = run(&format!("model {SARAH} --format toml")).exits(0);
    let toml = toml
        .prints("u = { copies = 3, hypercharge = \"-2/3\", color = [0, 1], chargeX = \"-1/3\" }");
    let again = run_with_input(&["model", "-", "--format", "json"], toml.stdout.as_bytes());
    assert_eq!(again.exits(0).json()["anomalies"], direct["anomalies"]);

    let symbolic = fs::read_to_string(SARAH).unwrap().replace("later = 2^2;", "");
    assert_eq!(values(&symbolic), values(read(&symbolic).unwrap().to_toml()));
    assert!(values(&symbolic).contains(&"later - 4".to_owned()));
    run(&format!("model {SARAH} --format toml --solve")).refuses("only converts");
}

/// A file whose second line is `before`, and whose one fermion has this charge.
fn sarah(before: &str, charge: &str, after: &str) -> String {
    format!(
        "Gauge[[1]] = {{B, U[1], X, g, False}};\n{before}\nFermionFields[[1]] = {{f, 1, fL, {charge}}};\n{after}"
    )
}

#[test]
fn values_are_those_that_mathematica_would_use() {
    for (before, charge, after, expected) in [
        ("q = 1;", "q", "q = 2;", "1"),
        ("", "q", "q = 2; q = 3", "3"),
        ("r = 1; q = r; r = 2;", "q", "", "1"),
        ("r = 1; q := r; r = 2;", "q", "r = 3", "2"),
        ("q = r; r = 2;", "q", "r = 3", "2"),
        ("q = 1; q = q + 1;", "q", "", "2"),
        ("q = 1\n- 5", "q", "", "1"),
        ("q = 1 -\n 5", "q", "", "-4"),
        ("q = 1 \\\n - 5", "q", "", "-4"),
        ("Global`q = 7;", "q", "", "7"),
        ("", "-2 QH + 1/2 a b", "", "1/2*a*b - 2*QH"),
        ("", "-2^2 + 2^-1 + 2^3^2/512 + .25", "", "-9/4"),
        ("", "Sqrt[8]/Sqrt[2] + 4^(1/2)", "", "4"),
        ("", "q\\[Alpha] + qalpha + sin", "", "qalpha + x1 + x2"),
        ("n = 2; FermionFields[[n]] = {g, n, gL, 3};", "1", "", "7"),
        ("FermionFields[[2]] = {g, 1, gL, 3};", "1", "FermionFields[[2]] = 0;", "1"),
        ("FermionFields[[2]] = {f, 1, gL, 3};", "1", "", "4"),
        ("ScalarFields[[1]] = {s, 1, s0, 3};", "1", "Print[Length[Gauge]]", "1"),
    ] {
        let text = sarah(before, charge, after);
        assert_eq!(values(&text)[0], expected, "{text}");
    }
    for line in ["DeleteParticles = {f};", "AppendTo[DeleteParticles, f]", "IntegrateOut[[1]] = f"]
    {
        assert!(report(&sarah(line, "1", "")).notes.concat().contains("still counted"), "{line}");
    }
    let gauge = "Gauge[[1]] = {B, U[1], X, g, False};\n";
    assert_eq!(values(&format!("{gauge}Fields[[1]] = {{{{a, b}}, 3, f, 2}}"))[0], "6");
    assert_eq!(values(&format!("{gauge}SuperFields[[1]] = {{f, 3, conj[a], 2}}"))[0], "6");
}

#[test]
fn a_row_of_a_misspelt_table_gets_a_note() {
    for row in ["FermionField[[2]] = {g, 1, gL, 3};", "fermionFields[[1]] = 0"] {
        let notes = report(&sarah(row, "1", "")).notes;
        assert!(matches!(&notes[..], [note] if note.starts_with("line 2 is not read")), "{row}");
    }
    for row in ["dirac[[1]] = {Fd, FDL, conj[FDR]};", "own = {0, 0}; own[[2]] = 1;"] {
        assert_eq!(report(&sarah(row, "1", "")).notes, [""; 0]);
    }
}

#[test]
fn an_irrational_unit_is_taken_out_of_a_whole_u1() {
    let text = sarah("FermionFields[[2]] = {g, 1, gL, Sqrt[2/5]};", "-3/Sqrt[40]", "");
    assert_eq!(values(&text), ["1", "37"]);
    assert!(report(&text).notes[0].contains("units of Sqrt[1/40]"));
    refuses(&sarah("FermionFields[[2]] = {g, 1, gL, 1};", "Sqrt[2]", ""), 2, "irrational unit");
}

#[test]
fn what_only_mathematica_can_follow_is_refused_at_its_line() {
    for line in [
        "If[extra, FermionFields[[2]] = {g, 1, gL, 1}];",
        "Do[FermionFields[[i]] = {g, 1, gL, i}, {i, 2, 3}];",
        "AppendTo[FermionFields, {g, 1, gL, 1}];",
        "FermionFields = {};",
        "FermionFields[[1, 4]] = 2;",
        "FermionFields[[1]][[4]] = 2;",
        "Gauge[[2]] := {B, U[1], Y, g, False};",
        "Get[\"more.m\"];",
        "<< more.m",
        "ToExpression[\"q = 2\"];",
        "If[extra, q = 2];",
        "For[q = 1, False, Null];",
        "r = q = 2;",
        "{r, q} = {1, 2};",
        "q += 1;",
        "q++",
        "++q;",
        "Clear[q];",
        "Clear[\"Global`*\"];",
        "(q) = 2;",
        r"FermionFields\[LeftDoubleBracket]2\[RightDoubleBracket] = {g, 1, gL, 1};",
        r"\[IndentingNewLine]FermionFields[[2]] = {g, 1, gL, 1};",
        "System`Get[file];",
    ] {
        refuses(&sarah(line, "q", ""), 2, "only Mathematica can follow");
        refuses(&sarah("q = 1;", "q", line), 4, "only Mathematica can follow");
    }
    for (line, words) in [
        ("q = If[extra, 1, 2];", "write the value out"),
        ("q = 1 /. rules;", "write the value out"),
        ("q = Pi;", "write the value out"),
        ("q = 0.5`;", "write the value out"),
        (r"q = 2\[Times]3;", "write the value out"),
        ("q =.", "write the value out"),
        ("q = q + 1;", "defined by itself"),
        ("q = 1/a;", "only by a number"),
        ("q = 1 + Sqrt[2];", "unlike square roots"),
        ("FermionFields[[2]] = row;", "written out"),
        ("FermionFields[[2]] = {g, 1, gL};", "has 0 values after"),
        ("FermionFields[[2]] = {g, 1, gL, 1, 1};", "has 2 values after"),
        ("FermionFields[[2]] = {g, n, gL, 1};", "number of copies"),
        ("FermionFields[[2]] = {g, 1001, gL, 1};", "from 1 to 1000"),
        ("SuperFields[[1]] = {g, 1, gL, 1};", "does not take both"),
        ("(* (* *)", "never closed"),
        ("f[1};", "closes none"),
    ] {
        refuses(&sarah(line, "q", ""), 2, words);
    }
    let nested = |depth| format!("x = {}1{}", "{".repeat(depth), "}".repeat(depth));
    assert_eq!(values(&sarah(&nested(100), "1", ""))[0], "1");
    refuses(&sarah(&nested(101), "1", ""), 2, "limit of 100");
}

#[test]
fn sarahs_representations_are_never_guessed() {
    let text = |entry| sarah("", entry, "").replace("U[1]", "SU[3]");
    for (entry, cubic) in
        [("-6", "-7"), ("{15, {2, 1}}", "14"), ("{-3, {0, 1}}", "-1"), ("-1", "0")]
    {
        assert_eq!(values(&text(entry)), [cubic]);
    }
    refuses(&text("15"), 3, "{15, {2, 1}} (T = 10, A = 14)");
    refuses(&text("{6, {2, 1}}"), 3, "give the dimension 15");
    refuses(&text("{-15, {2, 1}}"), 3, "may conjugate these labels or not");
}

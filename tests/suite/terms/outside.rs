//! Terms against other programs: BasisGen and LiE for the counts, and pdfLaTeX for the page.

use std::collections::BTreeMap;
use std::fs;
use std::process::Command;

use serde_json::{Value, json};
use u1anomaly::model::terms::Terms;

use super::{Dice, count, ignoring, standard_model, terms};
use crate::common::{assert_fits_an_article, capture, files, python};

/// A group in our spelling and in BasisGen's, with some small representations. SO(5) is left to
/// LiE, since BasisGen finds nothing in the antisymmetric square of its spinor.
const GROUPS: [(&str, &str, &[&[u32]]); 6] = [
    ("SU(2)", "SU2", &[&[0], &[1], &[1], &[2], &[3]]),
    ("SU(3)", "SU3", &[&[0, 0], &[1, 0], &[0, 1], &[2, 0], &[1, 1]]),
    ("SU(4)", "SU4", &[&[0, 0, 0], &[1, 0, 0], &[0, 0, 1], &[0, 1, 0]]),
    ("Sp(4)", "Sp4", &[&[0, 0], &[1, 0], &[0, 1]]),
    ("SO(7)", "SO7", &[&[0, 0, 0], &[1, 0, 0], &[0, 0, 1]]),
    ("Sp(6)", "Sp6", &[&[0, 0, 0], &[1, 0, 0]]),
];

/// A model as our file, and as the input of `terms_peer.py`.
fn random_model(dice: &mut Dice) -> (String, Value) {
    let (group, algebra, representations) = dice.pick(&GROUPS);
    let mut text = format!("gauge = {{ G = '{group}', W = 'SU(2)', X = 'U(1)' }}\n");
    let mut fields = Vec::new();
    for (name, spin) in
        [("a", "left"), ("b", dice.pick(&["left", "right"])), ("S", "scalar"), ("T", "scalar")]
    {
        let labels = if name == "T" { representations[0] } else { dice.pick(representations) };
        let is_real = name == "T" && dice.below(2) == 0;
        let (weak, charge) =
            if is_real { (2 * dice.below(2), 0) } else { (dice.below(2), dice.charge(2)) };
        let copies =
            1 + dice.below(if spin == "scalar" { 1 + usize::from(name == "T") } else { 3 });
        let rest =
            format!("copies = {copies}, G = {labels:?}, W = {}, X = {charge} }}\n", weak + 1);
        text += &match spin {
            "scalar" => format!("scalars.{name} = {{ real = {is_real}, {rest}"),
            hand => format!("fermions.{name} = {{ handed = '{hand}', {rest}"),
        };
        let labels = [labels, &[weak as u32]].concat();
        fields.push(json!({"name": name, "spin": spin, "labels": labels, "charges": [charge], "copies": copies, "real": is_real}));
    }
    (text, json!({"algebra": format!("{algebra} x SU2"), "fields": fields}))
}

/// Each term and its conjugate, with the fields sorted.
fn with_conjugates(found: &Terms, real: Option<&str>) -> BTreeMap<String, u64> {
    let conjugate = |name: &String| match name.strip_suffix('*') {
        None if Some(name.as_str()) != real => format!("{name}*"),
        bare => bare.unwrap_or(name).to_owned(),
    };
    let mut counts = BTreeMap::new();
    for term in &found.terms {
        for mut fields in [term.fields.clone(), term.fields.iter().map(conjugate).collect()] {
            fields.sort();
            counts.insert(fields.join(" "), (&term.count).try_into().unwrap());
        }
    }
    counts
}

#[test]
#[ignore = "needs BasisGen"]
fn random_models_agree_with_basisgen() {
    let dice = &mut Dice(20);
    let mut compared = 0;
    for (dimension, models) in [(4, 30), (5, 12), (6, 4)] {
        let (texts, inputs): (Vec<_>, Vec<_>) = (0..models).map(|_| random_model(dice)).unzip();
        let mut peer = python();
        peer.args(["benches/peers/terms_peer.py", &dimension.to_string()]);
        let printed = capture(&mut peer, json!(inputs).to_string().as_bytes()).exits(0).stdout;
        assert_eq!(printed.lines().count(), models);
        for (text, line) in texts.iter().zip(printed.lines()) {
            let expected: BTreeMap<String, u64> = serde_json::from_str(line).unwrap();
            let real = text.contains("real = true").then_some("T");
            assert_eq!(with_conjugates(&terms(text, dimension), real), expected, "{text}");
            compared += expected.len();
        }
    }
    assert!(compared > 500, "{compared}");
}

/// With two copies, a superfield's n-th power is the sum of the plethysms of at most two rows, each
/// as often as the dimension that it has for U(2). So mixed symmetries are tried too.
#[test]
#[ignore = "needs lie"]
fn powers_agree_with_the_plethysms_of_lie() {
    let mut nonzero = 0;
    for (group, series, rank, nodes, highest) in [
        ("SO(10)", 'D', 5, &[&[4][..], &[3], &[0], &[1], &[2], &[3, 3], &[4, 4], &[3, 4]][..], 4),
        ("E6", 'E', 6, &[&[0], &[5], &[1], &[2], &[0, 0], &[5, 5]], 3),
        ("E7", 'E', 7, &[&[6], &[0]], 4),
        ("E8", 'E', 8, &[&[7]], 3),
        ("F4", 'F', 4, &[&[3], &[0]], 4),
        ("G2", 'G', 2, &[&[0], &[1], &[0, 0]], 5),
        ("SO(5)", 'B', 2, &[&[0], &[1], &[0, 1]], 5),
        ("SO(8)", 'D', 4, &[&[0], &[2], &[3], &[1]], 4),
        ("SU(5)", 'A', 4, &[&[0], &[1], &[3], &[0, 3], &[1, 3]], 5),
    ] {
        let labels = |nodes: &[usize]| {
            Vec::from_iter((0..rank).map(|node| nodes.iter().filter(|at| **at == node).count()))
        };
        let all = Vec::from_iter(nodes.iter().map(|nodes| labels(nodes)));
        let (mut script, mut ours) =
            (format!("maxobjects 9999999\nsetdefault {series}{rank}\n"), Vec::new());
        for repeated in &all {
            for n in 2..=highest {
                let plethysm = |short: usize| {
                    format!(
                        "{} * plethysm([{}, {short}], {repeated:?})",
                        n - 2 * short + 1,
                        n - short
                    )
                };
                script +=
                    &format!("p = {}\n", Vec::from_iter((0..=n / 2).map(plethysm)).join(" + "));
                for single in [&labels(&[])].into_iter().chain(&all) {
                    script += &format!("p | contragr({single:?})\n");
                    // The U(1) leaves only the one term.
                    let text = format!(
                        "gauge = {{ G = '{group}', X = 'U(1)' }}
                         superfields = {{ A = {{ copies = 2, G = {repeated:?}, X = 1 }}, B = {{ G = {single:?}, X = -{n} }} }}"
                    );
                    ours.push(count(&terms(&text, n as u32 + 2), &format!("{}B", "A ".repeat(n))));
                }
            }
        }
        let printed = capture(&mut Command::new("lie"), script.as_bytes()).stdout;
        let theirs = printed.split_whitespace().map(|word| word.parse::<u64>().expect(&printed));
        assert_eq!(ours, Vec::from_iter(theirs), "{group}");
        nonzero += ours.iter().filter(|count| **count > 0).count();
    }
    assert!(nonzero > 150, "{nonzero}");
}

const ODD_NAMES: &str = r#"
[gauge]
'\input{x}' = "U(1)"
'B-L' = "U(1)"
[fermions]
'[a]$#~^_{}' = { '\input{x}' = '\bar{u}_R + x_{max}^2', handed = "right" }
'ν_R' = { copies = 2, 'B-L' = "?" }
"d^c'" = { copies = 10, 'B-L' = [0, 1, 2, 3, 4, 5, 6, 7, 8, "-1/3"] }
[scalars]
'中"`<%' = { 'B-L' = 1, vev = true }
a_rather_long_name_for_a_scalar_field = { real = true }
"#;

#[test]
fn names_stay_text_in_latex() {
    let found = ignoring(ODD_NAMES, 4, &[r"\input{x}"]);
    for latex in [found.latex(), found.mathjax()] {
        assert!(latex.is_ascii() && !latex.contains(r"\input"), "{latex}");
        assert!(latex.contains(r"({\nu}_{R})_{i}"), "{latex}");
    }
}

#[test]
#[ignore = "needs pdflatex"]
fn the_latex_compiles_and_fits_the_page() {
    let texts =
        files("proofs/models", "toml").into_iter().map(|path| fs::read_to_string(path).unwrap());
    let mut all =
        Vec::from_iter(texts.filter(|text| !text.contains("..")).map(|text| terms(&text, 6)));
    all.push(terms(&standard_model(3, "N.copies = 3", "S.real = true"), 10));
    all.extend([terms(ODD_NAMES, 4), ignoring(ODD_NAMES, 4, &[r"\input{x}", "B-L"])]);
    let body: String = all.iter().map(Terms::latex).collect();
    assert_fits_an_article(&body);
}

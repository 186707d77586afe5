//! Models against other programs: LiE for representations, and pdfLaTeX for the tables.

use std::fs;
use std::process::Command;

use crate::common::{assert_fits_an_article, capture, files};
use u1anomaly::model::{Model, Report};
use u1anomaly::{BigInt, BigRational, Input, unwatched};

fn report(text: &str) -> Report {
    Model::read(Input::text("test", text)).unwrap().anomalies(&unwatched).unwrap()
}

/// The dimension, T, and A if the group has it, from the anomalies of one fermion of charge 1.
fn ours(group: &str, labels: &[u32]) -> Vec<BigRational> {
    let text = format!(
        "gauge = {{ G = '{group}', X = 'U(1)' }}\nfermions.f = {{ G = {labels:?}, X = 1 }}"
    );
    let anomalies = report(&text).anomalies;
    let value = |factors: &[&str; 3]| anomalies.iter().find(|item| item.factors == factors);
    let wanted = [["X", "X", "X"], ["G", "G", "X"], ["G", "G", "G"]];
    wanted.iter().filter_map(value).map(|item| item.value.parse().unwrap()).collect()
}

/// The same by summing over LiE's weights μ, with no Casimir. For a long simple root α, 4T is the
/// sum of ⟨μ, α⟩². For SU(N), A is the sum of the cubes of ⟨μ, h⟩ over that for the fundamental.
fn theirs(series: char, long_node: usize, all: &[Vec<u32>]) -> Vec<Vec<BigRational>> {
    let rank = all[0].len();
    let mut script = format!(
        "setdefault {series}{rank}\n\
         moment(vec l, h; int k) = {{ loc c = dom_char(l); loc s = 0; for i = 1 to length(c) do \
         for w row W_orbit(expon(c, i)) do s = s + coef(c, i) * (w * h)^k od od; s }}\n"
    );
    let long: Vec<u32> = (0..rank).map(|node| u32::from(node == long_node)).collect();
    // This h is diag(1, 1, -2, 0, …), whose cubes add up to -6.
    let h: Vec<u32> = (0..rank).map(|node| [1, 2].get(node).copied().unwrap_or(0)).collect();
    for labels in all {
        script += &format!(
            "dim({labels:?})\nmoment({labels:?}, {long:?}, 2)\nmoment({labels:?}, {h:?}, 3)\n"
        );
    }
    let printed = capture(&mut Command::new("lie"), script.as_bytes()).stdout;
    let numbers: Vec<BigInt> =
        printed.split_whitespace().map(|item| item.parse().expect(&printed)).collect();
    let wanted = if series == 'A' && rank > 1 { 3 } else { 2 };
    let scaled = |item: &[BigInt]| {
        item.iter()
            .zip([1, 4, -6])
            .take(wanted)
            .map(|(sum, by)| BigRational::new(sum.clone(), by.into()))
            .collect()
    };
    numbers.chunks(3).map(scaled).collect()
}

#[test]
#[ignore = "needs lie"]
fn dimensions_and_indices_agree_with_lie() {
    let mut groups = vec![("G2".to_owned(), 'G', 2, 1), ("F4".into(), 'F', 4, 0)];
    groups.extend((6..=8).map(|rank| (format!("E{rank}"), 'E', rank, 0)));
    groups.extend((1..=7).map(|rank| (format!("SU({})", rank + 1), 'A', rank, 0)));
    groups.extend((2..=6).map(|rank| (format!("SO({})", 2 * rank + 1), 'B', rank, 0)));
    groups.extend((2..=6).map(|rank| (format!("Sp({})", 2 * rank), 'C', rank, rank - 1)));
    groups.extend((3..=7).map(|rank| (format!("SO({})", 2 * rank), 'D', rank, 0)));
    let mut compared = 0;
    for (name, series, rank, long_node) in groups {
        // Every sum of up to three fundamental weights, as far as its weights are quick to list.
        let mut all = Vec::new();
        for a in 0..rank {
            for (b, c) in (a..=rank).flat_map(|b| (b..=rank).map(move |c| (b, c))) {
                let count = |node| [a, b, c].iter().filter(|item| **item == node).count() as u32;
                all.push((0..rank).map(count).collect::<Vec<_>>());
            }
        }
        all.retain(|labels| ours(&name, labels)[0] < BigInt::from(40_000).into());
        let expected = theirs(series, long_node, &all);
        assert_eq!(expected.len(), all.len());
        for (labels, expected) in all.iter().zip(expected) {
            assert_eq!(ours(&name, labels)[..expected.len()], expected, "{name} {labels:?}");
            compared += 1;
        }
    }
    assert!(compared > 700, "{compared}");
}

const ODD_NAMES: &str = r#"
assume = ['\bar{u}_R \neq 0']
[gauge]
'B-L' = "U(1)"
'\input{x}' = "SO(4)"
'[&%' = "E6"
[fermions]
'[a]$#~^_{}' = { 'B-L' = '\bar{u}_R + x_{max}^2', '\input{x}' = [1, 0], handed = "right" }
'ν_R' = { copies = 2, 'B-L' = "?", '[&%' = -27 }
"d^c'" = { copies = 2, 'B-L' = ["alpha'", "1/3"] }
'中"`<' = { 'B-L' = "?" }
"#;

#[test]
fn names_stay_text_in_latex() {
    let latex = report(ODD_NAMES).latex();
    assert!(latex.is_ascii() && !latex.contains(r"\input") && !latex.contains(" $"), "{latex}");
    assert!(latex.contains(r"{\nu}_{R}") && latex.contains(r"\bar{u}_{R}"), "{latex}");
    let notebook = report(ODD_NAMES).mathjax();
    assert!(notebook.starts_with("$$\n\\begin{array}") && !notebook.contains("align*"));
}

#[test]
fn latex_writes_each_summand_as_a_paper_would() {
    let latex = report("gauge.X = 'U(1)'\n[fermions]\nf = { copies = 2, X = 'a - b' }\ng = { X = 'a', handed = 'right' }").latex();
    assert!(latex.contains(r"2(a - b)^{3} - a^{3} \overset{!}{=} 0"), "{latex}");
    let latex = report("gauge.X = 'U(1)'\nfermions.f = { copies = 2, X = '-1/2' }").latex();
    assert!(latex.contains(r"2(-\tfrac{1}{2})^{3} = -\tfrac{1}{4}"), "{latex}");
}

/// Every base with every ending, as a factor, as a field with copies, and as a cubed unknown.
fn generated_names() -> Vec<String> {
    let bases =
        ["q", "nu", "ν", r"\nu", r"\bar{u}", r"\tilde{q}", r"\hat{\bar{q}}", r"\mathcal{Q}"];
    let endings = ["", "'", "''", "1", "_R", "_{1,2}", "_R'", "^{(1)}", "^c", "_L^c", "^{c}'", "_"];
    let mut models = Vec::new();
    for base in bases {
        for ending in endings {
            let name = serde_json::to_string(&format!("{base}{ending}")).unwrap();
            let with = |charge: &str| {
                format!(
                    "gauge.{name} = 'U(1)'\nfermions.{name} = {{ copies = 2, {name} = [{charge}, 1] }}"
                )
            };
            let is_unknown = Model::read(Input::text("test", with(&name))).is_ok();
            models.push(with(if is_unknown { &name } else { "'?'" }));
        }
    }
    models
}

#[test]
#[ignore = "needs pdflatex"]
fn the_latex_compiles_and_fits_the_page() {
    let paths = [files("proofs/models", "toml"), files("tests/samples/models", "toml")].concat();
    let mut texts: Vec<String> =
        paths.iter().map(|path| fs::read_to_string(path).unwrap()).collect();
    let longest: String = (0..500).map(|i| format!("f{i}.X = {i}\n")).collect();
    texts.extend([ODD_NAMES.into(), format!("gauge.X = 'U(1)'\n[fermions]\n{longest}")]);
    let is_fixed = |text: &&String| !text.contains("0..");
    let solved =
        texts.iter().filter(is_fixed).map(|text| report(text).solve(&unwatched).unwrap().latex());
    let body: String =
        solved.chain(generated_names().iter().map(|text| report(text).latex())).collect();
    assert_fits_an_article(&body);
}

//! Claims files and manuscripts.

use std::fmt::Display;

use super::{assert_certified, assert_found_no_false_step, assert_printable};
use crate::claims::{Manuscript, Options, list, prove_citing};
use crate::job::{Error, Input, unwatched};

/// Reads and decides a claims file, without an n and with one. It is also any manuscript it names.
pub fn claims(bytes: &[u8]) {
    for n in [None, Some(5 + bytes.len() % 2)] {
        prove(bytes, bytes, n);
    }
}

/// Lists the displays of a manuscript, and cites the first few in every way.
pub fn manuscripts(bytes: &[u8]) {
    let listing = list(Input::stream("input", bytes), &Options::default(), &unwatched);
    assert_shown(&listing);
    for display in listing.iter().flat_map(|listing| &listing.displays).take(3) {
        let by_line = format!("\\display{{{}}}", display.line);
        let cited = display.label.as_ref().map_or(by_line, |label| format!("\\eqref{{{label}}}"));
        for line in [cited.clone(), format!("assume {cited}"), format!("define {cited}[1]")] {
            let text = format!("source input\n{line}\nx = 1");
            prove(text.as_bytes(), bytes, display.needs.contains("--n").then_some(6));
        }
    }
}

fn prove(claims: &[u8], manuscript: &[u8], n: Option<usize>) {
    let options = Options { n: n.map(|n| n..=n), certificate: true, ..Options::default() };
    let open =
        |_: &_, stated: &_| Manuscript::read(Input::stream("manuscript", manuscript), stated);
    let report = prove_citing(vec![Input::stream("input", claims)], &open, &options, &unwatched);
    assert_shown(&report);
    let Ok(report) = report else { return };
    report.certificate.inspect(|text| assert_certified(text));
    for reason in report.results.iter().filter_map(|result| result.reason.as_ref()) {
        assert_found_no_false_step(reason);
    }
}

fn assert_shown(result: &Result<impl Display, Error>) {
    assert_printable(&result.as_ref().map_or_else(Error::to_string, ToString::to_string));
}

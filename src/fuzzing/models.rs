//! Models, in TOML and in SARAH's files.

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicU32, Ordering};

use super::{assert_certified, assert_found_no_false_step, assert_printable};
use crate::job::{Error, Input, Progress, Watcher};
use crate::model::terms::Options;
use crate::model::{Model, Report};

/// A large model is slow by design, so each job is cancelled after this many reports of progress.
const MOST_REPORTS: u32 = 300;

/// Reads, searches, proves and solves a model in TOML, and lists its terms.
pub fn toml_models(bytes: &[u8]) {
    judge("input.toml", bytes);
}

/// The same for a SARAH file, whose conversion must also read back to the same anomalies.
pub fn sarah_models(bytes: &[u8]) {
    let Some(report) = judge("input.m", bytes) else { return };
    let values = |report: &Report| {
        Vec::from_iter(report.anomalies.iter().map(|anomaly| anomaly.value.clone()))
    };
    let again = judge("input.toml", report.model().to_toml().as_bytes()).expect("it reads back");
    assert_eq!(values(&report), values(&again));
}

fn judge(name: &str, bytes: &[u8]) -> Option<Report> {
    let model = shown(Model::read(Input::stream(name, bytes)))?;
    let reports = AtomicU32::new(0);
    let watcher = |_: Progress| match reports.fetch_add(1, Ordering::Relaxed) {
        ..MOST_REPORTS => ControlFlow::Continue(()),
        _ => ControlFlow::Break(()),
    };
    search(&model, bytes.len(), &watcher);
    let report = shown(model.anomalies(&watcher))?;
    if let Some(terms) = shown(model.terms(&Options::up_to(4), &watcher)) {
        assert_printable(&terms.to_string());
        assert!(terms.latex().is_ascii());
    }
    let printed = shown(Model::from_data(&model.to_data())).expect("its data reads back");
    let again = shown(Model::read(Input::text("printed.toml", printed.to_toml())));
    assert!(again.expect("its file reads back").unknowns().eq(printed.unknowns()));
    assert_printable(&report.to_string());
    assert!(report.latex().is_ascii());
    for reason in report.anomalies.iter().filter_map(|anomaly| anomaly.reason.as_ref()) {
        assert_found_no_false_step(reason);
    }
    if let Some(text) = shown(report.certificate()).flatten() {
        assert_certified(&text);
    }
    if let Some(solution) = shown(report.solve(&watcher)) {
        assert_printable(&solution.to_string());
        assert!(solution.latex().is_ascii());
        if let Some(text) = shown(solution.certificate()) {
            assert_certified(&text);
        }
    }
    Some(report)
}

/// The first solutions of a small census, with options that `choice` picks, are anomaly-free.
fn search(model: &Model, choice: usize, watcher: Watcher) -> Option<()> {
    let search = shown(model.census(2))?.limit(2).fewest(choice % 2 == 1);
    let search =
        shown(shown(search.denominator(1 + choice as u32 / 2 % 2))?.massive(choice % 3 == 0))?;
    for record in shown(search.list(watcher))?.records() {
        let report = shown(shown(model.with_solution(&record))?.anomalies(watcher))?;
        assert!(report.anomaly_free, "{report}");
    }
    Some(())
}

fn shown<T>(result: Result<T, Error>) -> Option<T> {
    let check = |error: &Error| {
        assert_printable(&error.to_string());
        if let Error::Limit(message) = error {
            assert_found_no_false_step(message);
        }
    };
    result.inspect_err(check).ok()
}

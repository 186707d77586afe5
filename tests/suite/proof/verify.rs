//! `verify`, `formulas` and `audit`, as a script sees them.

use crate::common::run;
use serde_json::json;

#[test]
fn each_method_proves_every_check_and_says_that_it_ran() {
    for (method, ran) in
        [("auto", "structured+expand"), ("structured", "structured"), ("expand", "expand")]
    {
        let report =
            run(&format!("verify --n 5..12 --method {method} --format json")).exits(0).json();
        let results = report["results"].as_array().unwrap();
        assert_eq!(
            results.iter().map(|result| &result["n"]).collect::<Vec<_>>(),
            [5, 6, 7, 8, 9, 10, 11, 12]
        );
        for result in results {
            let checks = result["checks"].as_array().unwrap();
            assert_eq!(checks.len(), 9);
            assert!(
                checks.iter().all(|check| check["verdict"] == "proved" && check["method"] == ran)
            );
        }
    }
}

#[test]
fn past_small_n_auto_is_structured() {
    run("verify --n 301 --quiet").exits(0).prints("all 9 checks proved for n = 301 (structured).");
    run("verify --n 102").exits(0).prints("the formulas are left out");
}

#[test]
#[ignore = "needs a release build"]
fn large_jobs_are_proved() {
    assert_eq!(run("verify --n 5..200").exits(0).stdout.matches("9 of 9 proved").count(), 196);
    run("verify --n 10001 --quiet").exits(0).prints("all 9 checks proved");
    run("verify --n 60 --method expand --only cubic --quiet").exits(0).prints("cubic proved");
    run("verify --n 24..25 --method expand --quiet").exits(0).prints("all 9 checks proved");
}

#[test]
fn the_library_refuses_an_empty_job_and_stops_when_told() {
    use u1anomaly::paper::{System, audit, certify, verify_range};
    use u1anomaly::{Check, Error, Family, Method, Progress, unwatched};

    let verify = |sizes, checks| verify_range(sizes, checks, Method::Auto, &unwatched);
    let backward = std::ops::RangeInclusive::new(7, 6);
    for refused in [verify(6..=6, &[]), verify(backward, Check::ALL), verify(4..=6, Check::ALL)] {
        assert!(matches!(refused, Err(Error::Input { .. })));
    }
    assert!(matches!(verify(5..=usize::MAX, Check::ALL), Err(Error::Limit(_))));
    let stop = |_: Progress| std::ops::ControlFlow::Break(());
    let errors = [
        verify_range(5..=9, Check::ALL, Method::Auto, &stop).err(),
        certify(Family::new(6).unwrap(), System::Coq, &stop).err(),
        audit(&stop).err(),
    ];
    assert!(errors.iter().all(|error| matches!(error, Some(Error::Cancelled))));
}

#[test]
fn only_runs_and_claims_the_chosen_checks() {
    let run = run("verify --n 7 --only cubic,s-plus,cubic --quiet").exits(0);
    assert_eq!(run.stdout, "Verdict: s-plus, cubic proved for n = 7 (structured and expand).\n");
}

#[test]
fn the_charges_have_the_known_number_of_terms() {
    for n in [6, 8, 20] {
        let report =
            run(&format!("formulas --n {n} --form expanded --format json")).exits(0).json();
        let terms =
            |poly: &serde_json::Value| poly.as_str().unwrap().split(' ').count().div_ceil(2);
        assert_eq!([terms(&report["s_plus"]), terms(&report["s_minus"])], [n - 2; 2]);
        let all: usize = report["charges"].as_array().unwrap().iter().map(terms).sum();
        assert_eq!(all, 2 * (n - 2) * (n - 2));
    }
}

#[test]
fn text_keeps_to_its_width() {
    for format in ["text", "sympy", "mathematica", "form"] {
        let text = run(&format!("formulas --n 30 --form collected --format {format} --width 50"))
            .exits(0)
            .stdout;
        let mut code =
            text.lines().filter(|line| !line.contains("eq. (") && !line.contains("arXiv"));
        assert_eq!(code.find(|line| line.len() > 50), None);
    }
}

#[test]
fn bad_sizes_are_refused_with_the_cause() {
    for command in ["verify", "formulas", "certify"] {
        run(&format!("{command} --n 4")).refuses("no chiral solution exists for n = 4");
        run(&format!("{command} --n -6")).refuses("number of fermions");
        run(&format!("{command} --n 6.5")).refuses("number of fermions");
        run(&format!("{command} --n 18446744073709551615")).refuses("limit");
        run(&format!("{command} --n 99999999999999999999999")).refuses("limit");
    }
    run("verify --n 9..5").refuses("write 5..9");
    run("verify --n 5..").refuses("a range such as 5..40");
    run("verify --n 5...9").refuses("a range such as 5..40");
    run("verify --n 3..9").refuses("no chiral solution");
    run("verify --n 5..100000").refuses("split the range");
    run("verify --n 5..500 --method expand").refuses("--method structured");
    run("verify --n 6 --only cubics").refuses("inversion");
    run("formulas --n 5000 --form expanded").refuses("--form compact");
    run("formulas --n 6 --width 3").refuses("30 to 1000 characters");
}

#[test]
fn the_audit_refutes_the_errata_and_nothing_else() {
    let report = run("audit --format json").exits(0).json();
    let claims = report["claims"].as_array().unwrap();
    let refuted: Vec<_> = claims.iter().filter(|claim| claim["verdict"] == "refuted").collect();
    let ids: Vec<_> = refuted.iter().map(|claim| &claim["id"]).collect();
    assert_eq!(
        ids,
        ["chirality-sign", "chirality-index", "swap-even", "swap-odd", "swap-misprint"]
    );
    assert!(refuted.iter().all(|claim| claim["correction"]["verdict"] == "proved"));
    assert_eq!(
        refuted[0]["witness"],
        json!({"charges": [16, -8, 4, -10, 20, -22], "k": [-1, 2], "l": [2, -1]})
    );
    assert_eq!(refuted[2]["witness"]["charges"], json!([5, 1, 1, -4, 1, -4]));
}

#[test]
fn a_watcher_can_stop_one_check_all_along_its_way() {
    use std::ops::ControlFlow::{Break, Continue};
    use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

    use u1anomaly::{Check, Error, Method, Progress, paper};

    for (n, method) in [(601, Method::Structured), (9, Method::Expand)] {
        let run = |patience: usize| {
            let calls = AtomicUsize::new(0);
            let watcher = |_: Progress| match calls.fetch_add(1, Relaxed) < patience {
                true => Continue(()),
                false => Break(()),
            };
            (paper::verify_range(n..=n, &[Check::Inversion], method, &watcher), calls.into_inner())
        };
        let (finished, all) = run(usize::MAX);
        assert!(finished.unwrap().is_proved() && all > 15, "{all} calls");
        for patience in [1, all / 2, all - 3] {
            let (stopped, calls) = run(patience);
            assert!(matches!(stopped, Err(Error::Cancelled)) && calls == patience + 1);
        }
    }
}

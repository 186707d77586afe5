//! No output destroys data: descriptors, links, pipes, modes and a full disk.
#![cfg(unix)]

use std::fs;
use std::os::unix::process::ExitStatusExt;
use std::process::{Command, Stdio};
use std::time::Duration;

use crate::common::{Run, capture, run, run_args};

/// Runs a script in an empty folder, where `$u` is the command and `in` holds a set.
fn shell(script: &str) -> Run {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("in"), "9 -8 -7 5 1\n").unwrap();
    let mut command = Command::new("sh");
    command.current_dir(&folder).env("u", env!("CARGO_BIN_EXE_u1anomaly"));
    capture(command.args(["-c", &script.replace("COUNT", COUNT)]), b"")
}

/// Prints `2`.
const COUNT: &str = "\"$u\" enumerate -n 5 --max-charge 10 --count";

#[test]
fn a_refused_job_leaves_the_output_file_alone() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("precious");
    fs::write(&path, "kept").unwrap();
    for line in [
        "verify --n 900 --method expand",
        "formulas --n 9999",
        "recheck Cargo.toml",
        "prove -e x=(",
    ] {
        let args = [line.split(' ').collect(), vec!["--output", path.to_str().unwrap()]].concat();
        run_args(&args).exits(2);
        assert_eq!(fs::read_to_string(&path).unwrap(), "kept");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    }
    run("verify --n 6 --output no/such/folder").refuses("cannot write no/such/folder");
    run("verify --n 6 --output src").refuses("cannot write src");
}

#[test]
fn a_descriptor_keeps_what_its_file_held() {
    for redirected in [
        "-o /dev/stdout >> log",
        "-o /dev/stderr 2>> log",
        "-o /dev/fd/1 >> log",
        "-o /dev/fd/3 3>> log",
        "-o link >> log",
    ] {
        let script = format!("echo old > log; ln -s /dev/stdout link; COUNT {redirected}; cat log");
        assert_eq!(shell(&script).stdout, "old\n2\n", "{redirected}");
    }
    let shared = shell("{ echo before; COUNT -o /dev/stdout; echo after; } > log; cat log");
    assert_eq!(shared.stdout, "before\n2\nafter\n");
    let reading = shell("COUNT -o /dev/fd/3 3< in; echo $?; cat in");
    assert_eq!(reading.stdout, "2\n9 -8 -7 5 1\n");
    assert!(reading.stderr.contains("cannot write /dev/fd/3"));
}

#[test]
fn a_result_does_not_replace_its_own_input_under_any_name() {
    for arguments in [
        "check --file in -o in",
        "check --file - -o in < in",
        "check --file /dev/stdin -o in < in",
        "check --file soft -o in",
        "check --file in -o soft",
        "check --file hard -o in",
        "check --file in >> in",
        "invert --file in -o /dev/stdout >> in",
        "enumerate -n 5 --max-charge 9 --missing-from - -o in < in",
        "recheck - -o in < in",
    ] {
        let run = shell(&format!("ln -s in soft; ln in hard; \"$u\" {arguments}; echo $?; cat in"));
        assert_eq!(run.stdout, "2\n9 -8 -7 5 1\n", "{arguments}");
        assert!(run.stderr.contains("also the output"), "{arguments}: {}", run.stderr);
    }
    let run = shell("echo x=x > c; \"$u\" prove - --certificate c < c; echo $?; cat c");
    assert_eq!(run.stdout, "2\nx=x\n");
}

#[test]
fn two_results_do_not_share_a_place() {
    for arguments in ["--certificate -", "--certificate a -o link", "--certificate b > b"] {
        shell(&format!("ln -s a link; \"$u\" prove -e x=x {arguments}")).refuses("one place");
    }
}

#[test]
fn links_are_written_through() {
    for setup in ["echo old > d/file", "true"] {
        let script = format!(
            "mkdir d; {setup}; ln -s file d/near; ln -s d/near far; COUNT -o far; \
             cat d/file; readlink far d/near"
        );
        assert_eq!(shell(&script).stdout, "2\nd/near\nfile\n", "{setup}");
    }
    shell("ln -s a b; ln -s b a; COUNT -o a").refuses("circle");
    shell("ln -s no/such/file a; COUNT -o a").refuses("cannot write a");
    shell("COUNT -o new/").refuses("cannot write new/");
}

#[test]
fn a_fifo_stays_one() {
    let run = shell("mkfifo pipe; cat pipe & COUNT -o pipe; wait; test -p pipe");
    assert_eq!(run.exits(0).stdout, "2\n");
}

#[test]
fn modes_are_kept_and_obeyed() {
    let mode = "ls -l f | cut -c1-10; cat f";
    let kept = shell(&format!("echo old > f; chmod 640 f; COUNT -o f; {mode}"));
    assert_eq!(kept.stdout, "-rw-r-----\n2\n");
    assert_eq!(shell(&format!("umask 027; COUNT -o f; {mode}")).stdout, "-rw-r-----\n2\n");
    let read_only = shell(&format!("echo old > f; chmod 444 f; COUNT -o f; echo $?; {mode}"));
    assert_eq!(read_only.stdout, "2\n-r--r--r--\nold\n");
    assert!(read_only.stderr.contains("cannot write f"));
}

#[test]
fn a_full_disk_is_an_error_and_leaves_the_old_file() {
    // A limit on the size of files fails a write halfway, as a full disk does.
    let run = shell("trap '' XFSZ; ulimit -f 1; \"$u\" certify -n 6 -o in; echo $?; cat in; ls -A");
    assert_eq!(run.stdout, "2\n9 -8 -7 5 1\nin\n");
    assert!(run.stderr.contains("cannot write the result"), "{}", run.stderr);
    #[cfg(target_os = "linux")]
    for full in ["-o /dev/full", "> /dev/full"] {
        shell(&format!("COUNT {full}")).refuses("No space left");
    }
}

/// Sends these signals to a command that waits for its input, and says which one ended it.
fn signalled(prelude: &str, signals: &[&str]) -> Option<i32> {
    let folder = tempfile::tempdir().unwrap();
    let files = || fs::read_dir(&folder).unwrap().count();
    fs::write(folder.path().join("out"), "old").unwrap();
    let script = format!("{prelude} exec \"$0\" check --file - -o out");
    let mut command = Command::new("sh");
    command.args(["-c", &script, env!("CARGO_BIN_EXE_u1anomaly")]).current_dir(&folder);
    let mut child = command.stdin(Stdio::piped()).spawn().unwrap();
    let _still_open = child.stdin.take();
    while files() < 2 {
        assert_eq!(child.try_wait().unwrap(), None);
        std::thread::sleep(Duration::from_millis(5));
    }
    for signal in signals {
        shell(&format!("kill -{signal} {}", child.id())).exits(0);
    }
    let status = child.wait().unwrap();
    assert_eq!((files(), fs::read(folder.path().join("out")).unwrap()), (1, b"old".into()));
    status.signal()
}

#[test]
fn a_signal_removes_the_partial_file_and_still_ends_the_run() {
    assert_eq!(signalled("", &["TERM"]), Some(15));
    // A shell makes its background jobs ignore Ctrl-C, and these tests may be one.
    let inherits_ctrl_c = shell("sh -c 'kill -INT $$; echo ignored'; true").stdout.is_empty();
    assert_eq!(signalled("", &["INT", "TERM"]), Some(if inherits_ctrl_c { 2 } else { 15 }));
    #[cfg(target_os = "linux")]
    assert_eq!(signalled("trap '' HUP INT;", &["HUP", "INT", "TERM"]), Some(15));
}

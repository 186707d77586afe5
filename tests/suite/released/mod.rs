//! What version 0.2 offered still works. tests/released/README.md describes the files.

#[path = "../../released/v0.2/api.rs"]
mod api;

use serde::Deserialize;
use serde_json::Value;

use crate::common::{binary, capture};

const FOLDER: &str = "tests/released/v0.2";
/// These keys hold sentences for people, which may be reworded.
const PROSE: [&str; 8] =
    ["details", "error", "evidence", "note", "notes", "reason", "statement", "warnings"];

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Recorded {
    arguments: String,
    exit: i32,
    json: Option<Value>,
    text: Option<String>,
}

/// The first place where `now` has lost or changed something of `released`.
fn first_loss(released: &Value, now: &Value) -> Option<String> {
    match (released, now) {
        (Value::Object(released), Value::Object(now)) => released.iter().find_map(|(key, old)| {
            let Some(new) = now.get(key) else { return Some(format!(".{key} is gone")) };
            let is_same_type = std::mem::discriminant(old) == std::mem::discriminant(new);
            let may_differ = is_same_type && PROSE.contains(&key.as_str());
            first_loss(old, new).filter(|_| !may_differ).map(|loss| format!(".{key}{loss}"))
        }),
        (Value::Array(released), Value::Array(now)) if released.len() == now.len() => {
            let mut pairs = released.iter().zip(now).enumerate();
            pairs.find_map(|(i, (old, new))| Some(format!("[{i}]{}", first_loss(old, new)?)))
        }
        _ => (released != now).then(|| format!(" was {released}, and is {now}")),
    }
}

#[test]
fn a_new_key_is_allowed_and_any_other_change_is_seen() {
    let released = serde_json::json!({"a": [{"b": 1}], "reason": "old words"});
    for (now, loss) in [
        (r#"{"a": [{"b": 1, "c": 2}], "reason": "new words"}"#, None),
        (r#"{"a": [{"c": 1}], "reason": ""}"#, Some(".a[0].b is gone")),
        (r#"{"a": [{"b": "1"}], "reason": ""}"#, Some(r#".a[0].b was 1, and is "1""#)),
        (r#"{"a": [], "reason": ""}"#, Some(r#".a was [{"b":1}], and is []"#)),
        (r#"{"a": [{"b": 1}], "reason": null}"#, Some(r#".reason was "old words", and is null"#)),
    ] {
        assert_eq!(first_loss(&released, &serde_json::from_str(now).unwrap()).as_deref(), loss);
    }
}

#[test]
fn each_command_keeps_its_exit_code_and_its_data() {
    let runs = std::fs::read_to_string(format!("{FOLDER}/runs.jsonl")).unwrap();
    let mut losses = Vec::new();
    for line in runs.lines() {
        let Recorded { arguments, exit, json, text } = serde_json::from_str(line).unwrap();
        let run = capture(binary().current_dir(FOLDER).args(arguments.split(' ')), b"");
        let loss = match (json, text) {
            _ if run.code != exit => Some(format!(" exits with {}: {}", run.code, run.stderr)),
            (Some(json), _) => first_loss(&json, &run.json()),
            (_, Some(text)) => first_loss(&text.into(), &run.stdout.into()),
            _ => None,
        };
        losses.extend(loss.map(|loss| format!("{arguments}:{loss}")));
    }
    assert!(losses.is_empty(), "{}", losses.join("\n"));
}

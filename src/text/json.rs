//! JSON with integers that stay exact at any size.

use num_bigint::BigInt;
use serde::ser::{Error, Serialize, Serializer};
use serde_json::value::RawValue;

/// An integer that is written as a bare JSON number.
#[derive(Clone, Debug)]
pub struct Integer(pub BigInt);

impl Serialize for Integer {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        RawValue::from_string(self.0.to_string()).map_err(S::Error::custom)?.serialize(serializer)
    }
}

/// A list of integers, for a field of a report.
pub fn integers(values: &[BigInt]) -> Vec<Integer> {
    values.iter().cloned().map(Integer).collect()
}

/// Keys with values of one type, in this order.
pub struct Object<K, V>(pub Vec<(K, V)>);

impl<K: Serialize, V: Serialize> Serialize for Object<K, V> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.iter().map(|(key, value)| (key, value)))
    }
}

/// A report with a final newline. Each value nested more than `levels` deep is on one line.
pub fn indented(report: &impl Serialize, levels: usize) -> String {
    indent(&serde_json::to_string(report).expect("a report has only string keys"), levels)
}

/// Adds the spaces and line ends to JSON that has none outside its strings.
fn indent(json: &str, levels: usize) -> String {
    let mut text = String::with_capacity(json.len());
    let (mut depth, mut in_string, mut is_escaped) = (0, false, false);
    for c in json.chars() {
        if !in_string {
            let (is_first, closes) = (text.ends_with(['[', '{']), matches!(c, ']' | '}'));
            // An empty bracket stays on its line.
            let may_break = is_first != closes || text.ends_with(',');
            if may_break && depth <= levels {
                text.push('\n');
                text += &"  ".repeat(depth - usize::from(closes));
            } else if text.ends_with([',', ':']) {
                text.push(' ');
            }
            depth = depth + usize::from(matches!(c, '[' | '{')) - usize::from(closes);
        }
        in_string ^= c == '"' && !is_escaped;
        is_escaped = c == '\\' && !is_escaped;
        text.push(c);
    }
    text + "\n"
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::indented;

    #[test]
    fn only_the_outer_levels_are_indented_and_strings_are_untouched() {
        let value = json!({"a": [[], {}, ["[,\\", "\":{"]], "b,": {"c": [1, {"d": null}]}});
        assert_eq!(indented(&value, 9), format!("{value:#}\n"));
        let outermost = r#"{
  "a": [[], {}, ["[,\\", "\":{"]],
  "b,": {"c": [1, {"d": null}]}
}
"#;
        assert_eq!(indented(&value, 1), outermost);
    }
}

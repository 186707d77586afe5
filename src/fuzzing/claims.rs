//! Claims files.

use std::ops::ControlFlow;

use super::assert_printable;
use crate::claims::{Options, prove};
use crate::job::Input;

/// Reads and decides a claims file, without an n and with one.
pub fn claims(bytes: &[u8]) {
    for n in [None, Some(5 + bytes.len() % 2)] {
        let options = Options { n: n.map(|n| n..=n), ..Options::default() };
        match prove(vec![Input::stream("input", bytes)], &options, &|_| ControlFlow::Continue(())) {
            Ok(report) => assert_printable(&report.to_string()),
            Err(error) => assert_printable(&error.to_string()),
        }
    }
}

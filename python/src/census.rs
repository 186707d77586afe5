//! The solutions that a census found, as one buffer of narrow integers that Python owns.

use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use pyo3::types::{PyBytes, PyDict};
use u1anomaly::charges::census::{self as pure, Format};
use u1anomaly::model::census::{self as of_model, ABSENT, Column};
use u1anomaly::{Error, Family};

use crate::jobs::{refused, run};

/// The charges of each row in turn, and the bytes in each. A copy that a row lacks has the least
/// integer of that size.
pub type Values<Bytes> = (Bytes, usize);

/// Stores the `count` values that `list` gives, none of which is larger in size than `largest`.
fn narrow<'py>(
    py: Python<'py>,
    count: usize,
    largest: u32,
    list: impl FnOnce(&mut dyn FnMut(&[i16])) + Send,
) -> PyResult<Values<Bound<'py, PyBytes>>> {
    let size = if largest <= i8::MAX as u32 { 1 } else { 2 };
    let fill = |mut bytes: &mut [u8]| {
        list(&mut |row| {
            let slots = bytes.split_off_mut(..size * row.len()).expect("the values were counted");
            if size == 1 {
                let byte = |value: i16| value.max(i8::MIN.into()) as u8;
                slots.iter_mut().zip(row).for_each(|(slot, &value)| *slot = byte(value));
            } else {
                let slots = slots.as_chunks_mut().0.iter_mut();
                slots.zip(row).for_each(|(slot, value)| *slot = value.to_ne_bytes());
            }
        });
    };
    let bytes = PyBytes::new_with(py, count * size, |bytes| {
        py.detach(|| fill(bytes));
        Ok(())
    })?;
    Ok((bytes, size))
}

fn widened((bytes, size): &Values<PyBackedBytes>) -> Vec<i16> {
    let widen = |&byte: &u8| if byte as i8 == i8::MIN { ABSENT } else { (byte as i8).into() };
    match size {
        1 => bytes.iter().map(widen).collect(),
        _ => bytes.as_chunks().0.iter().copied().map(i16::from_ne_bytes).collect(),
    }
}

#[pyfunction]
pub fn census(
    py: Python<'_>,
    n: usize,
    max_charge: u32,
    include_composite: bool,
) -> PyResult<Values<Bound<'_, PyBytes>>> {
    let search =
        pure::Search::new(Family::new(n).map_err(refused)?, max_charge).map_err(refused)?;
    let search = search.include_composite(include_composite);
    let listing = run(py, move |watcher| search.list(watcher))?;
    narrow(py, listing.len() * n, max_charge, move |store| {
        let mut row = Vec::new();
        listing.for_each_set(|set| {
            row.clear();
            row.extend(set.iter().map(|&z| i16::try_from(z).expect("a census has small charges")));
            store(&row);
        });
    })
}

fn sets(values: &Values<PyBackedBytes>, family: Family) -> Result<pure::Listing, Error> {
    pure::Listing::from_charges(family, &Vec::from_iter(widened(values).into_iter().map(i32::from)))
}

/// The fields of `_census.SmallestRecord`. The last is `None` unless the smallest were sought.
type Record = (usize, Vec<i32>, Vec<i64>, Vec<i64>, i128, Option<bool>);

#[pyfunction]
pub fn records(
    py: Python,
    values: Values<PyBackedBytes>,
    n: usize,
    smallest: bool,
) -> PyResult<Vec<Record>> {
    let family = Family::new(n).map_err(refused)?;
    run(py, move |_| {
        let records = sets(&values, family)?.smallest(smallest).records();
        Ok(records.map(|r| (r.n, r.solution, r.k, r.l, r.gcd, r.is_smallest)).collect())
    })
}

/// These sets as the command's LaTeX, and its note on them.
#[pyfunction]
pub fn table_of_sets(
    py: Python,
    values: Values<PyBackedBytes>,
    n: usize,
    smallest: bool,
) -> PyResult<(String, Option<String>)> {
    let family = Family::new(n).map_err(refused)?;
    run(py, move |watcher| {
        let mut text = Vec::new();
        let listing = sets(&values, family)?.smallest(smallest);
        let note = listing.write(Format::Latex, &mut text, watcher)?;
        Ok((String::from_utf8_lossy(&text).into(), note))
    })
}

/// The values of a model's census, and what `_census.Assignments` must know to read them.
pub type Assignments<'py> = (Values<Bound<'py, PyBytes>>, Bound<'py, PyDict>);

pub fn assignments(py: Python<'_>, search: of_model::Search) -> PyResult<Assignments<'_>> {
    let layout = PyDict::new(py);
    layout.set_item("flat_names", search.flat_names())?;
    layout.set_item("warnings", search.warnings())?;
    let mut notes = search.notes().to_vec();
    let (listing, largest) = run(py, move |watcher| {
        let listing = search.list(watcher)?;
        // `ABSENT` wraps to itself, which is less than any size.
        let sizes = listing.rows().filter_map(|row| row.iter().map(|z| z.wrapping_abs()).max());
        let largest = sizes.fold(0, i16::max).unsigned_abs();
        Ok((listing, largest))
    })?;
    notes.extend_from_slice(listing.notes());
    layout.set_item("notes", notes)?;
    let columns = listing.columns().iter().map(|column| (&column.name, column.copies));
    layout.set_item("columns", Vec::from_iter(columns))?;
    layout.set_item("denominator", listing.denominator())?;
    let count = listing.len() * listing.width();
    let values = narrow(py, count, largest.into(), move |store| listing.rows().for_each(store))?;
    Ok((values, layout))
}

/// These rows of a model's census, as the command's LaTeX.
#[pyfunction]
pub fn table_of_assignments(
    py: Python,
    values: Values<PyBackedBytes>,
    columns: Vec<(String, Option<usize>)>,
    denominator: u32,
) -> PyResult<String> {
    let columns = columns.into_iter().map(|(name, copies)| Column { name, copies }).collect();
    run(py, move |_| {
        let mut text = Vec::new();
        let listing = of_model::Listing::from_rows(columns, denominator, widened(&values))?;
        listing.write(Format::Latex, &mut text)?;
        Ok(String::from_utf8_lossy(&text).into())
    })
}

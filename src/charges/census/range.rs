//! The censuses of several n, as one job.

use super::Search;
use crate::charges::{Contents, Row, read_file};
use crate::job::{Error, Input, Watcher};
use crate::text::counted;

/// Leaves each set of a charge file out of these searches, which differ only in n.
pub(crate) fn exclude_file(
    searches: &mut [Search],
    input: Input,
    column: Option<&str>,
    watcher: Watcher,
) -> Result<Vec<String>, Error> {
    searches.iter_mut().for_each(|search| _ = search.excluded.get_or_insert_default());
    let (name, mut unused, mut first_unused) = (input.name.clone(), 0, None);
    let exclude = |row: Row| {
        if !searches.iter_mut().any(|search| search.exclude(&row.charges)) {
            unused += 1;
            first_unused.get_or_insert(row.line);
        }
        Ok(())
    };
    let Contents { sets, mut notes, .. } = read_file(input, column, exclude, watcher)?;
    let (rows, scope) = (counted(sets, "row"), scope(searches));
    notes.extend(first_unused.map(|line| {
        format!(
            "{name}: ignored {unused} of {rows} (the first on line {line}), as not chiral \
             solutions {scope}"
        )
    }));
    Ok(notes)
}

/// Such as `for n = 5..7 with charges up to 30`.
pub(super) fn scope(searches: &[Search]) -> String {
    let (first, last) = (searches[0].family.n(), searches[searches.len() - 1].family.n());
    let sizes = if first == last { first.to_string() } else { format!("{first}..{last}") };
    format!("for n = {sizes} with charges up to {}", searches[0].max_charge)
}

/// The number of solutions for each n. If any search is too large, none starts.
#[cfg(feature = "cli")]
pub(crate) fn count_each(searches: &[Search], watcher: Watcher) -> Result<Vec<u64>, Error> {
    searches[1..].iter().rev().try_for_each(|search| search.plan(0, watcher).map(drop))?;
    searches.iter().map(|search| search.count(watcher)).collect()
}

/// Writes the lists in turn, and holds one at a time. Returns notes for the user.
#[cfg(feature = "cli")]
pub(crate) fn write_each(
    searches: &[Search],
    smallest: bool,
    format: super::Format,
    out: &mut dyn std::io::Write,
    watcher: Watcher,
) -> Result<Vec<String>, Error> {
    for search in searches[1..].iter().rev() {
        search.plan(search.packing.bytes(), watcher)?;
    }
    let mut writer = super::rows::Writer::new(format, out);
    for search in searches {
        writer.add(&search.list(watcher)?.smallest(smallest), watcher)?;
    }
    writer.finish()
}

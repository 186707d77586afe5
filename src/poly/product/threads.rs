//! Spreading work over the current rayon pool.

use std::sync::Mutex;

use rayon::prelude::*;

/// `job` of each index, in order.
pub fn map_indices<T: Default + Send>(
    count: usize,
    parallel: bool,
    job: &(dyn Fn(usize) -> T + Sync),
) -> Vec<T> {
    let results = Mutex::new((0..count).map(|_| T::default()).collect::<Vec<_>>());
    for_each_index(count, parallel, &|index| {
        let result = job(index);
        results.lock().expect("no job runs under the lock")[index] = result;
    });
    results.into_inner().expect("no job runs under the lock")
}

/// Not generic, so that rayon's machinery is compiled once.
fn for_each_index(count: usize, parallel: bool, job: &(dyn Fn(usize) + Sync)) {
    if parallel && rayon::current_num_threads() > 1 {
        (0..count).into_par_iter().with_max_len(1).for_each(job);
    } else {
        (0..count).for_each(job);
    }
}

/// One list from many, each of which is freed as soon as it is copied.
pub fn joined<T>(parts: Vec<Vec<T>>) -> Vec<T> {
    let mut all = Vec::with_capacity(parts.iter().map(Vec::len).sum());
    parts.into_iter().for_each(|mut part| all.append(&mut part));
    all
}

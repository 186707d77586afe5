//! Spreading work over the current rayon pool.

use std::convert::Infallible;
use std::sync::Mutex;

use rayon::prelude::*;

/// `job` of each index, in order.
pub fn map_indices<T: Send>(
    count: usize,
    parallel: bool,
    job: &(dyn Fn(usize) -> T + Sync),
) -> Vec<T> {
    if !parallel {
        return (0..count).map(job).collect();
    }
    let Ok(results) = try_map_indices::<T, Infallible>(count, &|index| Ok(job(index)));
    results
}

/// The same on every thread. After an error no further job starts.
pub fn try_map_indices<T: Send, E: Send>(
    count: usize,
    job: &(dyn Fn(usize) -> Result<T, E> + Sync),
) -> Result<Vec<T>, E> {
    let results = Mutex::new(Vec::from_iter((0..count).map(|_| None)));
    all_succeed(count, &|index| {
        let result = job(index);
        results.lock().expect("no job runs under the lock")[index].insert(result).is_ok()
    });
    results.into_inner().expect("no job runs under the lock").into_iter().flatten().collect()
}

fn all_succeed(count: usize, job: &(dyn Fn(usize) -> bool + Sync)) -> bool {
    if rayon::current_num_threads() > 1 {
        (0..count).into_par_iter().with_max_len(1).all(job)
    } else {
        (0..count).all(job)
    }
}

/// One list from many, each of which is freed as soon as it is copied.
pub fn joined<T>(parts: Vec<Vec<T>>) -> Vec<T> {
    let mut all = Vec::with_capacity(parts.iter().map(Vec::len).sum());
    parts.into_iter().for_each(|mut part| all.append(&mut part));
    all
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn results_come_in_order_and_an_error_is_never_lost() {
        for threads in [1, 4] {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            for failing in [0, 57, 99, 100] {
                let job = |index| if index == failing { Err(index) } else { Ok(2 * index) };
                let expected: Result<Vec<_>, _> = (0..100).map(job).collect();
                assert_eq!(pool.install(|| try_map_indices(100, &job)), expected);
            }
        }
    }
}

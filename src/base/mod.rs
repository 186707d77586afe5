//! Sorting and threads. Generic code of these two kinds is large, and is compiled anew for each
//! caller, so here a thin generic layer stands over one copy.

mod sort;
mod threads;

pub use sort::{sort_by, sort_by_key};
pub use threads::{joined, map_indices, try_map_indices};

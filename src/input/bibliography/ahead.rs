//! Reading scattered data before it is needed.
//!
//! A large corpus fits into no cache. A long loop body waits for each scattered item in turn, but a short one that only
//! touches the items has the processor fetch many at once.

use std::hint::black_box;

const BATCH: usize = 64;

/// To be called for each index below `count`, before the work on it. `load` reads what that work will need.
#[inline]
pub fn load_ahead<T>(index: usize, count: usize, load: impl Fn(usize) -> T) {
    if index.is_multiple_of(BATCH) {
        (index..count.min(index + BATCH)).for_each(|index| _ = black_box(load(index)));
    }
}

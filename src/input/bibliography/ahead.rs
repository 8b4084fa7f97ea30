//! Reading scattered data before it is needed.
//!
//! A large corpus fits into no cache. A long loop body waits for each scattered item in turn, but a short one that only
//! touches the items has the processor fetch many at once.

use std::hint::black_box;
use std::ops::Range;

const BATCH: usize = 128;

/// To be called for each index below `count`, before the work on it. `load` touches what a batch of that work needs.
#[inline]
pub fn load_ahead(index: usize, count: usize, load: impl FnOnce(Range<usize>)) {
    if index.is_multiple_of(BATCH) {
        load(index..count.min(index + BATCH));
    }
}

pub fn touch<T>(values: impl Iterator<Item = T>) {
    values.for_each(|value| _ = black_box(value));
}

/// Finds all texts before it reads any, so that no fetch waits for another.
pub fn touch_texts<'a>(texts: impl Iterator<Item = &'a [u8]>) {
    let texts: Vec<_> = texts.collect();
    touch(texts.iter().map(|text| [text.first().copied(), text.last().copied()]));
}

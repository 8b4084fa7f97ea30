//! Values that are worked out when first asked for, by all threads.

use std::sync::OnceLock;

/// Like `get_or_init`, but `make` may use the thread pool. It holds no lock, since a thread that waits for its jobs takes
/// up others, which may ask for the same value. So ask once before a parallel loop, or each thread makes its own.
pub fn get_or_make<T>(cell: &OnceLock<T>, make: impl FnOnce() -> T) -> &T {
    cell.get().unwrap_or_else(|| {
        let value = make();
        cell.get_or_init(|| value)
    })
}

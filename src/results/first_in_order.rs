//! The first few items of an order, without sorting the rest.

use std::cmp::Ordering;

/// The first `count` items in a total order.
pub fn first_in_order<T>(items: impl Iterator<Item = T>, count: usize, order: impl Fn(&T, &T) -> Ordering) -> Vec<T> {
    let mut items: Vec<T> = items.collect();
    if count < items.len() {
        items.select_nth_unstable_by(count, &order);
        items.truncate(count);
        items.shrink_to_fit();
    }
    items.sort_unstable_by(order);
    items
}

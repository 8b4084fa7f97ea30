//! What an observer learns from a change. It is not stored.

use super::Phase;

/// Something that a change did. Entries are given by their index in the catalogue.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Event {
    Accepted {
        entry: usize,
    },
    /// An accepted community has a lower connected set within its radius, which is or leads to `by`.
    Replaced {
        old: usize,
        by: Option<usize>,
    },
    /// The evolutions of a topic have led to a lower accepted community than `before`, or to their first.
    Improved {
        seed: u64,
        before: Option<f64>,
        entry: usize,
    },
    Renewed {
        seed: u64,
        innovation_rate: f64,
    },
    Ended {
        seed: u64,
        psi: f64,
        links: u32,
    },
    Entered {
        phase: Phase,
        pass: u32,
    },
}

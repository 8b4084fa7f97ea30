//! Bibliographic exports to a network of papers and cited sources.
//!
//! The readers in [`exports`] give each record's fields to a [`Corpus`], and [`cited`] takes its references apart. Both
//! become a [`work::Work`]. [`matching`] finds the works that are one publication, and the [`Catalogue`] of those
//! becomes the graph.

mod catalogue;
mod cited;
mod corpus;
pub mod exports;
mod identifiers;
mod matching;
mod record;
mod thesaurus;
mod work;

pub use catalogue::{Catalogue, Status, Variant};
pub use corpus::Corpus;

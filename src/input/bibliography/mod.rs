//! Bibliographic exports to a network of papers and their cited sources, keywords or authors.
//!
//! The readers in [`exports`] give each record's fields to a [`Corpus`], and [`cited`] takes its references apart. Both
//! become a [`work::Work`]. [`matching`] finds the works that are one publication, and the [`publications`] or their
//! [`terms`] become the graph.

mod ahead;
mod arena;
mod citations;
mod cited;
mod corpus;
mod coverage;
mod details;
pub mod exports;
pub mod fetched;
mod identifiers;
mod markup;
mod matching;
mod network;
mod publications;
mod record;
mod terms;
mod thesaurus;
mod variant;
mod work;

pub use corpus::Corpus;
pub use details::country_called;
pub use network::{Sources, network};
pub use variant::{Status, Variant};

//! The model of an answer: communities, topics, their labels, and how good they are. Outputs lie above it.

mod chance;
mod communities;
mod evaluation;
mod first_in_order;
mod json_value;
mod labels;
mod listed;
mod lookup;
mod mean_links;
mod members;
mod provenance;
mod selection;
mod shared_work;
mod tallies;
#[cfg(test)]
mod tests;
pub mod topics;

pub use chance::{ChanceKeys, caveats, chance_cell, chance_in_words, of_them_beyond_chance};
pub use communities::{
    Containment, Details, Head, NamedMember, Overlap, OverlapKind, Preview, Ranked, Relatives, Standing, Unassigned,
    cell, hierarchy, leading, preview, rank, relatives, table,
};
pub use evaluation::{Evaluation, Truth};
pub use labels::{Label, Labeller, short_name};
pub use listed::Listed;
pub use lookup::{LookupError, abbreviates, find, find_topic};
pub use mean_links::MeanLinks;
pub use members::{Member, Roles, leading_members, members};
pub use provenance::{ChangedValue, Provenance, RunRecord, parameters_to_json};
pub use selection::Selection;
pub use tallies::Tallies;

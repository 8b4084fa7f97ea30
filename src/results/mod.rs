//! Turns a catalogue into an answer: grades, hierarchy, ranking, cover, evaluation, exports and the report.

mod agreement;
mod atoms;
mod cover;
mod cover_cost;
mod details;
mod evaluation;
mod export;
mod hierarchy;
mod label;
mod least;
mod link_marks;
mod listed;
mod lookup;
pub mod map;
mod members;
mod methods;
mod overlap;
mod preview;
mod provenance;
mod ranking;
mod report;
mod selection;
mod table;
#[cfg(test)]
mod tests;
pub mod topics;
mod truth;
mod unassigned;

pub use cover_cost::cover_cost;
pub use details::{Details, Head, NamedMember};
pub use evaluation::Evaluation;
pub use export::{Export, Format, Topics};
pub use hierarchy::{Containment, Relatives, relatives};
pub use label::{Label, Labeller, short_name};
pub use listed::Listed;
pub use lookup::{LookupError, abbreviates, find, find_topic};
pub use members::{Member, Roles, leading_members, members};
pub use overlap::{Overlap, OverlapKind};
pub use preview::{Preview, preview};
pub use provenance::{ParameterChange, Provenance, RunRecord, parameters_to_json};
pub use ranking::{Ranked, Standing, leading, rank};
pub use report::{Milestone, Moment, Report};
pub use selection::Selection;
pub use table::{cell, table};
pub use truth::Truth;
pub use unassigned::Unassigned;

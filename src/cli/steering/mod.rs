//! Starting, steering and merging runs, as several verbs do.

pub mod attach;
pub mod commands;
pub mod launch;
pub mod merging;
pub mod shards;

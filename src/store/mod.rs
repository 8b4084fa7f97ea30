//! The run directory: checkpoints, lock, status and commands. It is the only interface between an engine and its
//! clients. docs/run-directory.md describes the format.

mod change_log;
mod changes;
mod checkpoint;
mod checkpoint_format_1;
mod commands;
mod compaction;
mod create;
mod dir;
mod disk;
mod engine_id;
mod error;
mod follow;
mod frame;
mod graph_file;
mod graph_format_1;
mod history;
mod journal;
mod labels;
mod liveness;
mod lock;
mod log;
mod logged_event;
mod nearby;
mod outlook;
mod reserve;
mod run;
mod sample;
mod search_labels;
mod settings;
mod shard_states;
mod shards;
mod status;
#[cfg(test)]
mod tests;
mod trend;
mod watch;

pub use change_log::ChangeLog;
pub use changes::{Assignment, ParameterChange, ScheduledChange, Source};
pub use commands::{Command, Reply, Request};
pub use compaction::Compaction;
pub use create::NewRun;
pub use dir::{RunDir, is_run_file};
pub use disk::sync_file;
pub use engine_id::EngineId;
pub use error::StoreError;
pub use follow::Update;
pub use graph_file::Provenance;
pub use history::{History, Record};
pub use journal::Journal;
pub use liveness::HEARTBEAT_EXPIRY;
pub use lock::Claim;
pub use log::Log;
pub use logged_event::{Kind, LoggedEvent};
pub use outlook::Outlook;
pub use run::Run;
pub use sample::{Gains, Sample};
pub use search_labels::SearchLabels;
pub use settings::SettingsFile;
pub use shard_states::{ShardState, ShardStates, missing_shards, shard_list};
pub use shards::Shards;
pub use status::{Limits, RunState, SearchStatus, StageName, Status, Throughput};
pub use trend::Trend;
pub use watch::Watch;

type Result<T, E = StoreError> = std::result::Result<T, E>;

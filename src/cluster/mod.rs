//! One search on many machines: merging shards, steering them together, and their jobs in Slurm.
//!
//! Slurm does all the scheduling. Nothing records its jobs, which are found again by a name made from the directory.

mod broadcast;
mod control;
mod job_options;
mod merge;
mod quoting;
mod slurm;
mod submission;
mod task;

pub use control::{pause, resume, set, stop};
pub use job_options::JobOptions;
pub use merge::{Merge, MergeError};
pub use slurm::Queue;
pub use submission::Submission;
pub use task::Task;

//! Tells one process that has worked on a run from all others.

use std::fmt;
use std::hash::{BuildHasher, RandomState};

use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct EngineId {
    pub host: String,
    pub pid: u32,
    /// Random, since pids come again.
    pub instance: u32,
}

impl EngineId {
    pub(super) fn of_this_process() -> Self {
        Self { host: this_host(), pid: std::process::id(), instance: unique_number() as u32 }
    }

    pub fn is_on_this_host(&self) -> bool {
        self.host == this_host()
    }
}

impl fmt::Display for EngineId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "pid {} on {}", self.pid, self.host)
    }
}

fn this_host() -> String {
    rustix::system::uname().nodename().to_string_lossy().into_owned()
}

/// A number that no other process is likely to draw. It never reaches a result.
pub fn unique_number() -> u64 {
    RandomState::new().hash_one(std::process::id())
}

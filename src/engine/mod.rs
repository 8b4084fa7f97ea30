//! The loop: take commands, run a round, persist, publish. Signals and detaching.
//!
//! The worker computes rounds and appends them to the journal. The supervisor, on the calling thread, never computes: it
//! answers commands and publishes the status, however long a round takes. Syncs and snapshots have threads of their
//! own. They all meet in the recorder.

mod clock;
mod compactor;
mod detach;
mod event_text;
mod known_topics;
mod options;
mod outcome;
mod pending_events;
mod recorder;
mod run;
mod shared_recorder;
mod signals;
mod supervisor;
mod syncer;
mod tuning;
mod worker;

pub use detach::{StartError, announce_start, leave_session, start_detached};
pub use options::{Options, time_span};
pub use outcome::{Ending, Outcome, Report, StopCause};
pub use run::run;
pub use signals::{Signals, survive_file_size_limit};
pub use tuning::set;

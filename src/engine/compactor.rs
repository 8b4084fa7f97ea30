//! Compacts the journal into a snapshot beside the search, so that a slow disk does not hold it up.

use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use super::recorder::Recorder;
use super::shared_recorder::SharedRecorder;
use crate::search::State;
use crate::store::{Compaction, StoreError};

/// A journal below this size is read in a moment, however small its snapshot. Only a disk that is nearly full is
/// worth compacting earlier.
const LEAST_JOURNAL_BYTES: u64 = 4 << 20;
/// Compactions lie so many times their cost apart.
const REST_FACTOR: u32 = 50;
const REST_AFTER_LOOKING: Duration = Duration::from_millis(20);
const REST_AFTER_FAILURE: Duration = Duration::from_secs(60);

pub struct Compactor {
    recorder: SharedRecorder,
    /// `NODECUT_COMPACT_BYTES`, with which tests make compactions frequent.
    eager_bytes: Option<u64>,
    /// Gives the time from which the next one may begin.
    under_way: Option<JoinHandle<Instant>>,
    not_before: Instant,
}

impl Compactor {
    pub fn new(recorder: SharedRecorder) -> Self {
        let eager_bytes = std::env::var("NODECUT_COMPACT_BYTES").ok().and_then(|bytes| bytes.parse().ok());
        Self { recorder, eager_bytes, under_way: None, not_before: Instant::now() }
    }

    /// Begins a compaction if it is worth it. The state must be that after the last record.
    pub fn consider(&mut self, recorder: &Recorder, state: &State) {
        if self.under_way.as_ref().is_some_and(|thread| !thread.is_finished()) {
            return;
        }
        self.wait();
        let began = Instant::now();
        if began < self.not_before || !recorder.journal.has_outgrown(0) {
            return;
        }
        let least_bytes =
            || recorder.claim.free_bytes().map_or(LEAST_JOURNAL_BYTES, |free| LEAST_JOURNAL_BYTES.min(free / 4));
        if !recorder.journal.has_outgrown(self.eager_bytes.unwrap_or_else(least_bytes)) {
            self.not_before = began + REST_AFTER_LOOKING;
            return;
        }
        let (compaction, shared) = (recorder.journal.compaction(state), self.recorder.clone());
        let (copying, rest_factor) = (began.elapsed(), if self.eager_bytes.is_some() { 0 } else { REST_FACTOR });
        self.under_way = Some(thread::spawn(move || match compact(compaction, &shared) {
            Ok(writing) => {
                shared.lock().count_checkpoint_time(copying + writing);
                Instant::now() + (copying + writing) * rest_factor
            }
            Err(error) => {
                shared.lock().warn(format!("{error}; the journal goes on uncompacted"));
                Instant::now() + REST_AFTER_FAILURE
            }
        }));
    }

    /// Forgets a compaction that failed for lack of room.
    pub fn try_again(&mut self) {
        self.under_way.take_if(|thread| thread.is_finished());
        self.not_before = Instant::now();
    }

    /// Waits for the compaction under way, which needs the recorder to be unlocked.
    pub fn wait(&mut self) {
        if let Some(thread) = self.under_way.take() {
            self.not_before = thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic));
        }
    }
}

/// Gives the time that it took from the search: all but the wait for the disk, during which rounds go on.
fn compact(compaction: Compaction, recorder: &SharedRecorder) -> Result<Duration, StoreError> {
    let began = Instant::now();
    let mut snapshot = compaction.write()?;
    let writing = began.elapsed();
    // The first sync takes long, and the second brings in what was appended meanwhile.
    for _ in 0..2 {
        let catch_up = recorder.lock().journal.catch_up();
        catch_up(&mut snapshot)?;
    }
    let (mut recorder, began) = (recorder.lock(), Instant::now());
    if !recorder.is_closed() {
        recorder.journal.switch_to(snapshot)?;
    }
    Ok(writing + began.elapsed())
}

//! Syncs the journal beside the search, so that a slow disk does not hold it up.

use std::sync::mpsc::{RecvTimeoutError, Sender, channel};
use std::thread;
use std::time::Duration;

use super::shared_recorder::SharedRecorder;

const SYNC_INTERVAL: Duration = Duration::from_millis(500);

/// Syncs the journal until the returned sender is dropped.
pub fn keep_synced(recorder: SharedRecorder) -> Sender<()> {
    let (alive, ended) = channel();
    thread::spawn(move || {
        let mut synced = None;
        while ended.recv_timeout(SYNC_INTERVAL) == Err(RecvTimeoutError::Timeout) {
            let (records, sync) = {
                let journal = &recorder.lock().journal;
                (Some(journal.records()), journal.syncer())
            };
            if synced == records {
                continue;
            }
            synced = records;
            if let Err(error) = sync() {
                let mut recorder = recorder.lock();
                recorder.journal.note_failure();
                recorder.warn(format!("{error}; a new checkpoint will be written"));
            }
        }
    });
    alive
}

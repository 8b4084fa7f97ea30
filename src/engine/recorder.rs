//! All that an engine writes: journal, status, log and settings file. Its threads share them under one lock.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use jiff::Timestamp;

use super::Ending;
use super::clock::Clock;
use super::pending_events::{PendingEvents, Summary};
use crate::search::{Change, Search, State};
use crate::store::{
    Claim, Happening, Journal, Kind, Log, ParameterChange, Record, Run, RunState, Sample, SettingsFile, Status,
    StoreError,
};
use crate::text::counted;

/// Samples lie at least this share of the elapsed time apart.
const SAMPLE_SPACING: f64 = 1.0 / 300.0;
const LEAST_SAMPLE_SECONDS: f64 = 0.1;

#[derive(Clone)]
pub struct SharedRecorder(Arc<Mutex<Recorder>>);

impl SharedRecorder {
    pub fn new(recorder: Recorder) -> Self {
        Self(Arc::new(Mutex::new(recorder)))
    }

    /// Works after a worker's panic too, which is then written down.
    pub fn lock(&self) -> MutexGuard<'_, Recorder> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Makes a persisted change. That can take seconds on a large catalogue, so the recorder is locked only afterwards.
    pub fn commit(&self, search: &mut Search, change: &Change) -> Option<MutexGuard<'_, Recorder>> {
        let events = search.commit(change);
        let mut recorder = Some(self.lock()).filter(|recorder| !recorder.closed)?;
        recorder.pending.add(&events, search.state());
        recorder.status.describe(search.state());
        recorder.status.gains.count(&events, search.state());
        Some(recorder)
    }
}

pub struct Recorder {
    pub claim: Arc<Claim>,
    pub journal: Journal,
    pub status: Status,
    pub settings: SettingsFile,
    /// Trouble that the supervisor has yet to report.
    pub warnings: Vec<String>,
    /// The changes of parameters that the supervisor has passed on and the worker has yet to make.
    pub open_orders: usize,
    log: Log,
    pending: PendingEvents,
    clock: Clock,
    paused: bool,
    /// Why the engine waits for room on the disk.
    stall: Option<String>,
    closed: bool,
}

impl Recorder {
    pub fn open(claim: Arc<Claim>, run: &mut Run) -> Result<Self, StoreError> {
        let status = Status { warning: None, ..run.status() };
        let mut recorder = Self {
            journal: Journal::open(claim.clone(), run)?,
            settings: SettingsFile::new(&run.dir, &status.parameters),
            log: Log::open(&run.dir)?,
            clock: Clock::standing_at(status.elapsed_seconds),
            claim,
            status,
            warnings: Vec::new(),
            open_orders: 0,
            pending: PendingEvents::default(),
            paused: false,
            stall: None,
            closed: false,
        };
        run.warnings.drain(..).for_each(|warning| recorder.warn(warning));
        if recorder.settings.disagrees_with(&recorder.status.parameters) {
            recorder.warn(
                "parameters.toml differs from the checkpoint and is rewritten; without an engine, use `nodecut set`",
            );
        }
        recorder.mirror_parameters();
        Ok(recorder)
    }

    /// Makes the run a live one.
    pub fn go_live(&mut self, threads: usize, time_left: Option<Duration>) -> Result<(), StoreError> {
        self.claim.open_for_commands()?;
        let engine = self.claim.engine().clone();
        // With the version, the history tells which one computed which rounds.
        let (version, thread_count) = (env!("CARGO_PKG_VERSION"), counted(threads, "thread"));
        let started = format!("engine started ({engine}, {thread_count}, nodecut {version})");
        self.status.engine = Some(engine);
        self.status.threads = threads;
        self.status.stops_at = time_left.and_then(|left| Timestamp::now().checked_add(left).ok());
        self.settle_state();
        self.note(Kind::Engine, started);
        self.sample();
        self.publish()?;
        // A disk that is too full for the reserve is met at the first record.
        let _ = self.claim.reserve_room();
        Ok(())
    }

    pub fn is_paused(&self) -> bool {
        self.paused
    }

    pub fn is_stalled(&self) -> bool {
        self.stall.is_some()
    }

    /// Once the recorder is closed, nothing more may be written.
    pub fn is_closed(&self) -> bool {
        self.closed
    }

    pub fn set_paused(&mut self, paused: bool) {
        self.paused = paused;
        self.settle_state();
        self.note(Kind::Engine, if paused { "paused" } else { "resumed" });
    }

    pub fn stall(&mut self, cause: &StoreError) {
        self.claim.release_room();
        if self.stall.is_none() {
            let reason = format!("waiting for room on the disk, with round {} saved: {cause}", self.status.round);
            self.warn(&reason);
            self.stall = Some(reason);
            self.settle_state();
        }
    }

    pub fn end_stall(&mut self) {
        if self.stall.take().is_some() {
            self.settle_state();
            self.note(Kind::Engine, "there is room on the disk again");
        }
    }

    fn settle_state(&mut self) {
        let running = !self.paused && self.stall.is_none();
        self.status.state = if running { RunState::Running } else { RunState::Paused };
        self.status.reason.clone_from(&self.stall);
        self.clock.set_running(running);
    }

    /// Appends a round, or a change of parameters, to the journal. [`SharedRecorder::commit`] must follow.
    pub fn persist(&mut self, change: &Change, retune: Option<ParameterChange>) -> Result<(), StoreError> {
        let (began, rounds) = (Instant::now(), u64::from(retune.is_none()));
        self.journal.append(retune.map_or(Record::Round(change), |retune| Record::Retune(change, retune)))?;
        self.count_checkpoint_time(began.elapsed());
        self.status.checkpointed = Timestamp::now();
        self.status.round += rounds;
        self.status.behind = true;
        Ok(())
    }

    pub fn count_checkpoint_time(&mut self, spent: Duration) {
        self.status.checkpoint_seconds += spent.as_secs_f64();
    }

    /// Brings the readable files into line with the checkpoint.
    pub fn mirror_parameters(&mut self) {
        let (parameters, changes) = (&self.status.parameters, &self.journal.history().changes);
        let logged = self.claim.dir().write_change_log(parameters, changes);
        if let Err(error) = self.settings.show(parameters).and(logged) {
            self.warn(error);
        }
    }

    pub fn warn(&mut self, trouble: impl ToString) {
        self.warnings.push(trouble.to_string());
        self.note(Kind::Trouble, trouble);
    }

    /// Writes down an event of the engine's own, after the search's events so far.
    pub fn note(&mut self, kind: Kind, text: impl ToString) {
        self.write_events(Some(Summary { kind, count: 1, text: text.to_string() }));
    }

    /// The history is worth less than the search, so a failure to write it is left for the next round to meet.
    pub fn write_events(&mut self, own: Option<Summary>) {
        let (time, elapsed_seconds) = (Timestamp::now(), self.clock.elapsed_seconds());
        let Status { round, accepted, .. } = self.status;
        let dated =
            |Summary { kind, count, text }| Happening { time, elapsed_seconds, round, accepted, kind, count, text };
        let events: Vec<_> = self.pending.take().into_iter().chain(own).map(dated).collect();
        if !events.is_empty() && !self.closed {
            events.iter().for_each(|event| self.log.write(event));
            let _ = self.journal.append(Record::Notes(events, None));
        }
    }

    pub fn sample_if_due(&mut self) {
        let (now, last) = (self.clock.elapsed_seconds(), self.journal.history().samples.last());
        if last.is_none_or(|last| now - last.elapsed_seconds >= LEAST_SAMPLE_SECONDS.max(now * SAMPLE_SPACING)) {
            self.sample();
        }
    }

    pub fn sample(&mut self) {
        let sample = Sample { elapsed_seconds: self.clock.elapsed_seconds(), ..self.status.sample() };
        if !self.closed {
            let _ = self.journal.append(Record::Notes(Vec::new(), Some(sample)));
        }
    }

    fn refresh_status(&mut self) {
        self.clock.update(&mut self.status);
        self.status.records = self.journal.records();
        self.status.parameter_changes = self.journal.history().changes.len();
        self.status.updated = Timestamp::now();
    }

    pub fn publish(&mut self) -> Result<(), StoreError> {
        self.claim.confirm()?;
        self.refresh_status();
        self.claim.dir().publish_status(&self.status)
    }

    /// Makes the journal durable and says how the run ended, which is as a failure if that cannot be done.
    pub fn close(&mut self, mut ending: Ending) -> Ending {
        let owned = self.claim.confirm();
        if owned.is_ok() {
            self.claim.release_room();
            self.journal.abandon_compaction();
        }
        // Whoever holds the directory now must find no last words of this engine in it.
        self.closed = matches!(owned, Err(StoreError::Lost(_)));
        self.clock.set_running(false);
        self.sample();
        match &ending {
            Ending::Finished => self.note(Kind::Engine, "finished"),
            Ending::Stopped(cause) => self.note(Kind::Engine, format!("stopped {cause}")),
            Ending::Failed(reason) => self.note(Kind::Trouble, format!("failed: {reason}")),
        }
        self.closed = true;
        let may_publish = owned.is_ok();
        let durable = self.journal.sync().and_then(|()| self.journal.check_trusted()).and(owned);
        if let (Err(error), Ending::Finished | Ending::Stopped(_)) = (durable, &ending) {
            ending = error.into();
        }
        match &ending {
            Ending::Finished => self.status.end(RunState::Finished, None),
            Ending::Stopped(cause) => self.status.end(RunState::Stopped, Some(cause.to_string())),
            Ending::Failed(reason) => self.status.end(RunState::Failed, Some(reason.clone())),
        }
        self.refresh_status();
        if may_publish && let Err(error) = self.claim.dir().publish_last_status(&self.status) {
            self.warnings.push(error.to_string());
        }
        ending
    }

    /// Ends a visit without an engine, in which the parameters may have changed.
    pub fn close_idle(&mut self, state: &State) -> Result<(), StoreError> {
        match (state.is_finished(), self.status.state) {
            (true, _) => self.status.end(RunState::Finished, None),
            (false, RunState::Finished) => {
                self.status.end(RunState::Stopped, Some("with new work from new parameters".into()))
            }
            (false, _) => {}
        }
        self.journal.sync().and_then(|()| self.publish())
    }
}

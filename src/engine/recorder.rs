//! All that an engine writes: journal, status, log and settings file.

use std::sync::Arc;
use std::time::{Duration, Instant};

use jiff::Timestamp;
use jiff::tz::TimeZone;

use super::Ending;
use super::clock::Clock;
use super::pending_events::{PendingEvents, Summary};
use crate::live::{EngineLog, Limits, SearchLabels, SettingsFile, Status};
use crate::search::{Change, Event, State};
use crate::store::{
    Claim, Gains, Journal, Kind, LoggedEvent, Measurement, ParameterChange, Record, Run, RunState, StoreError,
};
use crate::text::{counted, thousands};

/// Measurements lie this share of the elapsed time apart, within the bounds.
const MEASUREMENT_SPACING: f64 = 1.0 / 300.0;
const MEASUREMENT_SPACING_SECONDS: (f64, f64) = (0.1, 15.0);

pub struct Recorder {
    pub claim: Arc<Claim>,
    pub journal: Journal,
    pub status: Status,
    pub settings: SettingsFile,
    /// Trouble that the supervisor has yet to report.
    pub warnings: Vec<String>,
    /// The changes of parameters that the supervisor has passed on and the worker has yet to make.
    pub open_orders: usize,
    log: EngineLog,
    pending: PendingEvents,
    clock: Clock,
    paused: bool,
    /// Why the engine waits for room on the disk.
    stall: Option<String>,
    has_released_room: bool,
    closed: bool,
}

impl Recorder {
    pub fn open(claim: Arc<Claim>, run: &mut Run) -> Result<Self, StoreError> {
        let mut status = Status { warning: None, ..run.status() };
        let last_sign_of_life = status.interrupted_at.unwrap_or(status.updated.max(status.checkpointed));
        status.interrupted_at = (status.state == RunState::Interrupted).then_some(last_sign_of_life);
        let mut recorder = Self {
            journal: Journal::open(claim.clone(), run)?,
            settings: SettingsFile::new(&run.dir, &status.parameters),
            log: EngineLog::open(&run.dir)?,
            clock: Clock::standing_at(status.elapsed_seconds),
            claim,
            status,
            warnings: Vec::new(),
            open_orders: 0,
            pending: PendingEvents::default(),
            paused: false,
            stall: None,
            has_released_room: false,
            closed: false,
        };
        run.warnings.drain(..).for_each(|warning| recorder.warn(warning));
        if recorder.settings.disagrees_with(&recorder.status.parameters) {
            recorder.warn(
                "parameters.toml differs from the checkpoint and is rewritten; without an engine, use `nodecut set`",
            );
        }
        recorder.write_parameter_files();
        Ok(recorder)
    }

    /// Makes the run a live one.
    pub fn go_live(&mut self, threads: usize, limits: Limits, time_left: Option<Duration>) -> Result<(), StoreError> {
        self.claim.open_for_commands()?;
        let engine = self.claim.engine().clone();
        // With the version, the history tells which one computed which rounds.
        let (version, thread_count) = (env!("CARGO_PKG_VERSION"), counted(threads, "thread"));
        let started = format!("engine started ({engine}, {thread_count}, nodecut {version})");
        self.status.engine = Some(engine);
        (self.status.threads, self.status.limits) = (threads, Some(limits));
        self.status.stops_at = time_left.and_then(|left| Timestamp::now().checked_add(left).ok());
        self.settle_state();
        self.note(Kind::Engine, started);
        if let Some(time) = self.status.interrupted_at.take() {
            let (time, round) = (time.to_zoned_datetime(TimeZone::system()), thousands(self.status.round));
            let time = time.strftime("%b %-d at %H:%M:%S %Z");
            self.note(Kind::Trouble, format!("interrupted on {time}; going on from round {round}"));
        }
        self.measure();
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

    pub fn release_room(&mut self) {
        self.claim.release_room();
        self.has_released_room = true;
    }

    /// Must precede a round's record, which would otherwise use up the room that was released for the status.
    pub fn restore_reserve(&mut self) -> Result<(), StoreError> {
        if self.has_released_room {
            self.claim.reserve_room()?;
            self.has_released_room = false;
        }
        Ok(())
    }

    pub fn stall(&mut self, cause: &StoreError) {
        self.release_room();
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

    /// Appends a round, or a change of parameters, to the journal. `SharedRecorder::commit` must follow.
    pub fn persist(&mut self, change: &Change, retune: Option<ParameterChange>) -> Result<(), StoreError> {
        let (began, rounds) = (Instant::now(), u64::from(retune.is_none()));
        self.journal.append(retune.map_or(Record::Round(change), |retune| Record::Retune(change, retune)))?;
        self.count_checkpoint_time(began.elapsed());
        self.status.checkpointed = Timestamp::now();
        self.status.round += rounds;
        self.status.behind = true;
        Ok(())
    }

    /// Brings the status and the pending events up to date with a change that has led to this state.
    pub fn take_in(&mut self, state: &State, events: &[Event], summaries: Vec<Summary>, labels: &mut SearchLabels) {
        summaries.into_iter().for_each(|summary| self.pending.add(summary));
        self.status.describe(labels.graph(), state);
        self.status.gains = events.iter().map(|event| Gains::of(event, state)).fold(self.status.gains, Gains::plus);
        labels.put_into(&mut self.status);
    }

    pub fn count_checkpoint_time(&mut self, spent: Duration) {
        self.status.checkpoint_seconds += spent.as_secs_f64();
    }

    /// Brings the readable files into line with the checkpoint.
    pub fn write_parameter_files(&mut self) {
        let (parameters, changes) = (&self.status.parameters, &self.journal.history().changes);
        let logged = self.claim.dir().write_replay_file(parameters, changes);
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
        self.write_due_events();
        self.write(vec![Summary::single(kind, text)]);
    }

    pub fn write_due_events(&mut self) {
        let due = self.pending.take_due(&self.journal.history().events, self.clock.elapsed_seconds());
        self.write(due);
    }

    /// For the moments by which a reader divides the log: a change of parameters, and the engine's end.
    pub fn write_all_events(&mut self) {
        let all = self.pending.take_all();
        self.write(all);
    }

    /// The history is worth less than the search, so a failure to write it is left for the next round to meet.
    fn write(&mut self, summaries: Vec<Summary>) {
        let (time, elapsed_seconds) = (Timestamp::now(), self.clock.elapsed_seconds());
        let Status { round, accepted, .. } = self.status;
        let dated = |Summary { kind, count, text, .. }| LoggedEvent {
            time,
            elapsed_seconds,
            round,
            accepted,
            kind,
            count,
            text,
        };
        let events: Vec<_> = summaries.into_iter().map(dated).collect();
        if !events.is_empty() && !self.closed {
            events.iter().for_each(|event| self.log.write(event));
            let _ = self.journal.append(Record::Notes(events, None));
        }
    }

    /// Gains are measured at once, since the next engine counts on from the last measurement.
    pub fn measure_if_due(&mut self) {
        let (now, (least, most)) = (self.clock.elapsed_seconds(), MEASUREMENT_SPACING_SECONDS);
        let is_old = |last: &Measurement| now - last.elapsed_seconds >= (now * MEASUREMENT_SPACING).clamp(least, most);
        if self.journal.history().measurements.last().is_none_or(|last| is_old(last) || last.gains != self.status.gains)
        {
            self.measure();
        }
    }

    pub fn measure(&mut self) {
        let measurement = Measurement { elapsed_seconds: self.clock.elapsed_seconds(), ..self.status.measurement() };
        if !self.closed {
            let _ = self.journal.append(Record::Notes(Vec::new(), Some(measurement)));
        }
    }

    fn refresh_status(&mut self) {
        self.clock.update(&mut self.status);
        self.status.update_improvements(&self.journal.history().measurements);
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
            self.release_room();
            self.journal.abandon_compaction();
        }
        // Whoever holds the directory now must find no last words of this engine in it.
        self.closed = matches!(owned, Err(StoreError::Lost(_)));
        self.clock.set_running(false);
        self.measure();
        self.write_all_events();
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
            (false, RunState::Finished) if !state.was_finished() => {
                self.status.end(RunState::Stopped, Some("with new work from new parameters".into()))
            }
            (false, _) => {}
        }
        self.journal.sync().and_then(|()| self.publish())
    }
}

//! The thread that owns the search: it computes rounds, makes changes of parameters, and persists both.

use std::sync::Arc;
use std::sync::mpsc::{Receiver, RecvTimeoutError};
use std::time::Duration;

use super::compactor::Compactor;
use super::shared_recorder::SharedRecorder;
use super::{Ending, StopCause, tuning};
use crate::graph::Graph;
use crate::landscape::{Cancelled, Control};
use crate::live::{LabelKeeper, Reply, Request};
use crate::search::{Change, Search, State};
use crate::store::{Assignment, Source, StoreError};

const RETRY_FOR_ROOM: Duration = Duration::from_secs(1);

/// A change of parameters, with whoever waits for it.
pub struct Order {
    pub assignments: Vec<Assignment>,
    pub source: Source,
    pub request: Option<Request>,
}

impl Order {
    pub fn answer(self, reply: &Reply) {
        if let Some(request) = self.request {
            request.answer(reply);
        }
    }
}

/// Why a step was not made.
enum StepError {
    Cancelled,
    Store(StoreError),
}

impl From<Cancelled> for StepError {
    fn from(_: Cancelled) -> Self {
        Self::Cancelled
    }
}

impl From<StoreError> for StepError {
    fn from(error: StoreError) -> Self {
        Self::Store(error)
    }
}

pub struct Worker {
    search: Search,
    recorder: SharedRecorder,
    control: Arc<Control>,
    max_rounds: Option<u64>,
    compactor: Compactor,
    labels: LabelKeeper,
    /// A round that is computed but not yet persisted.
    unsaved: Option<Change>,
}

impl Worker {
    pub fn new(
        graph: Arc<Graph>,
        state: State,
        recorder: SharedRecorder,
        control: Arc<Control>,
        max_rounds: Option<u64>,
    ) -> Self {
        let labels = LabelKeeper::new(recorder.lock().claim.dir().clone(), graph.clone());
        let (search, compactor) = (Search::new(graph, state), Compactor::new(recorder.clone()));
        Self { search, recorder, control, max_rounds, compactor, labels, unsaved: None }
    }

    /// Works until the run ends, or until `orders` is closed, which gives no ending. Whoever sends an order or closes
    /// the channel cancels the round in flight afterwards.
    pub fn work(mut self, orders: Receiver<Order>) -> (Option<Ending>, Search) {
        let mut patience = Duration::ZERO;
        let ending = loop {
            self.control.set_cancelled(false);
            match orders.recv_timeout(std::mem::take(&mut patience)) {
                Ok(order) => {
                    self.execute(order);
                    continue;
                }
                Err(RecvTimeoutError::Disconnected) => break None,
                Err(RecvTimeoutError::Timeout) => {}
            }
            match self.step() {
                Ok(None) | Err(StepError::Cancelled) => {}
                Ok(ending) => break ending,
                Err(StepError::Store(error)) if error.is_lack_of_room() => {
                    self.recorder.lock().stall(&error);
                    patience = RETRY_FOR_ROOM;
                }
                Err(StepError::Store(error)) => break Some(error.into()),
            }
        };
        (ending, self.search)
    }

    fn execute(&mut self, order: Order) {
        let reply =
            self.retune(&order.assignments, order.source).unwrap_or_else(|error| Reply::Failed(error.to_string()));
        let mut recorder = self.recorder.lock();
        recorder.open_orders -= 1;
        if let Reply::Refused(cause) | Reply::Failed(cause) = &reply {
            // The command's sender will find the engine gone, and make the change itself.
            if recorder.is_closed() {
                return;
            }
            recorder.warn(format!("the parameters are unchanged: {cause}"));
            recorder.write_parameter_files();
        }
        drop(recorder);
        order.answer(&reply);
    }

    fn retune(&mut self, assignments: &[Assignment], source: Source) -> Result<Reply, StoreError> {
        self.unsaved = None;
        self.make_journal_writable()?;
        tuning::retune(&mut self.search, &self.recorder, assignments, source)
    }

    /// Makes the next scheduled change or the next round, unless the run has come to an end.
    fn step(&mut self) -> Result<Option<Ending>, StepError> {
        let round = self.search.state().round();
        let scheduled = self.recorder.lock().journal.history().scheduled.front().cloned();
        if let Some(due) = scheduled.as_ref().filter(|change| change.round <= round) {
            return Ok(match self.retune(&due.assignments, Source::Replay)? {
                Reply::Done(_) => None,
                Reply::Refused(cause) | Reply::Failed(cause) => {
                    Some(Ending::Failed(format!("cannot replay a change: {cause}")))
                }
            });
        }
        if self.search.state().is_finished() {
            if let Some(change) = scheduled {
                let warning =
                    format!("the run ends before round {}, so the rest of the replay is not made", change.round);
                self.recorder.lock().warn(warning);
            }
            return Ok(Some(Ending::Finished));
        }
        if self.max_rounds.is_some_and(|max| round >= max) {
            return Ok(Some(Ending::Stopped(StopCause::MaxRounds)));
        }
        self.control.check()?;
        #[cfg(debug_assertions)]
        panic_for_a_test(round);
        let change = self.unsaved.take().map_or_else(|| self.search.next_round(&self.control), Ok)?;
        self.save(&change).inspect_err(|_| self.unsaved = Some(change))?;
        self.recorder.lock().measure_if_due();
        Ok(None)
    }

    fn save(&mut self, change: &Change) -> Result<(), StepError> {
        self.make_journal_writable()?;
        // Once a pause is acknowledged, no round may slip through.
        let mut recorder = loop {
            self.control.check()?;
            // After each wait, since a pause is when a user edits the labels, and before the round changes their topics.
            if let Some(warning) = self.labels.keep(self.search.state()) {
                self.recorder.lock().warn(warning);
            }
            match self.recorder.lock() {
                recorder if recorder.is_closed() => return Err(StepError::Cancelled),
                recorder if !recorder.is_paused() => break recorder,
                _ => {}
            }
        };
        recorder.restore_reserve()?;
        match recorder.persist(change, None) {
            // A sync has failed just now; the next attempt mends that first.
            Err(error) if !error.is_lack_of_room() && recorder.journal.check_trusted().is_err() => {
                return Err(StepError::Cancelled);
            }
            persisted => persisted?,
        }
        if recorder.is_stalled() {
            recorder.end_stall();
            self.compactor.try_again();
        }
        drop(recorder);
        if let Some(mut recorder) = self.recorder.commit(&mut self.search, change) {
            self.compactor.consider(&recorder, self.search.state());
            if recorder.is_paused() {
                // A failure is met at the next heartbeat.
                let _ = recorder.publish();
            }
        }
        Ok(())
    }

    fn make_journal_writable(&mut self) -> Result<(), StoreError> {
        if self.recorder.lock().journal.check_trusted().is_ok() {
            return Ok(());
        }
        self.compactor.wait();
        let mut recorder = self.recorder.lock();
        if recorder.is_closed() { Ok(()) } else { recorder.journal.rewrite(self.search.state()) }
    }
}

/// Lets a test see what a bug in the search would leave. Release builds do not have it.
#[cfg(debug_assertions)]
fn panic_for_a_test(round: u64) {
    if std::env::var("NODECUT_PANIC_AT_ROUND").is_ok_and(|at| at.parse() == Ok(round)) {
        rayon::join(|| (), || panic!("NODECUT_PANIC_AT_ROUND asked for it"));
    }
}

//! The thread that owns the search: it computes rounds, makes changes of parameters, and persists both.

use std::sync::Arc;
use std::sync::mpsc::{Receiver, RecvTimeoutError};
use std::time::{Duration, Instant};

use super::books::SharedBooks;
use super::upkeep::Compactor;
use super::{Ending, StopCause, tuning};
use crate::graph::Graph;
use crate::landscape::{Cancelled, Control};
use crate::search::{Change, Search, State};
use crate::store::{Assignment, Reply, Request, Source, StoreError};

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
enum Setback {
    Cancelled,
    Store(StoreError),
}

impl From<Cancelled> for Setback {
    fn from(_: Cancelled) -> Self {
        Self::Cancelled
    }
}

impl From<StoreError> for Setback {
    fn from(error: StoreError) -> Self {
        Self::Store(error)
    }
}

pub struct Worker {
    search: Search,
    books: SharedBooks,
    control: Arc<Control>,
    max_rounds: Option<u64>,
    compactor: Compactor,
    /// A round that is computed but not yet persisted.
    unsaved: Option<Change>,
}

impl Worker {
    pub fn new(
        graph: Arc<Graph>,
        state: State,
        books: SharedBooks,
        control: Arc<Control>,
        max_rounds: Option<u64>,
    ) -> Self {
        let (search, compactor) = (Search::new(graph, state), Compactor::new(books.clone()));
        Self { search, books, control, max_rounds, compactor, unsaved: None }
    }

    /// Works until the run ends, or until `orders` is closed, which gives no ending. Whoever sends an order or closes
    /// the channel cancels the round in flight afterwards.
    pub fn work(mut self, orders: Receiver<Order>) -> (Option<Ending>, Search) {
        let mut patience = Duration::ZERO;
        let ending = loop {
            self.control.set_cancelled(false);
            match orders.recv_timeout(std::mem::take(&mut patience)) {
                Ok(order) => {
                    self.obey(order);
                    continue;
                }
                Err(RecvTimeoutError::Disconnected) => break None,
                Err(RecvTimeoutError::Timeout) => {}
            }
            match self.step() {
                Ok(None) | Err(Setback::Cancelled) => {}
                Ok(ending) => break ending,
                Err(Setback::Store(error)) if error.is_lack_of_room() => {
                    self.books.lock().stall(&error);
                    patience = RETRY_FOR_ROOM;
                }
                Err(Setback::Store(error)) => break Some(error.into()),
            }
        };
        (ending, self.search)
    }

    fn obey(&mut self, order: Order) {
        let reply =
            self.retune(&order.assignments, order.source).unwrap_or_else(|error| Reply::Failed(error.to_string()));
        let mut books = self.books.lock();
        books.open_orders -= 1;
        if let Reply::Refused(cause) | Reply::Failed(cause) = &reply {
            // The command's sender will find the engine gone, and make the change itself.
            if books.is_closed() {
                return;
            }
            books.warn(format!("the parameters are unchanged: {cause}"));
            books.mirror_parameters();
        }
        drop(books);
        order.answer(&reply);
    }

    fn retune(&mut self, assignments: &[Assignment], source: Source) -> Result<Reply, StoreError> {
        self.unsaved = None;
        self.make_journal_writable()?;
        tuning::retune(&mut self.search, &self.books, assignments, source)
    }

    /// Makes the next scheduled change or the next round, unless the run has come to an end.
    fn step(&mut self) -> Result<Option<Ending>, Setback> {
        let round = self.search.state().round();
        let scheduled = self.books.lock().journal.history().scheduled.front().cloned();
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
                self.books.lock().warn(warning);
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
        self.books.lock().sample_if_due();
        Ok(None)
    }

    fn save(&mut self, change: &Change) -> Result<(), Setback> {
        self.make_journal_writable()?;
        // Once a pause is acknowledged, no round may slip through.
        let mut books = loop {
            self.control.check()?;
            match self.books.lock() {
                books if books.is_closed() => return Err(Setback::Cancelled),
                books if !books.is_paused() => break books,
                _ => {}
            }
        };
        if books.is_stalled() {
            books.claim.reserve_room()?;
        }
        match books.persist(change, None) {
            // A sync has failed just now; the next attempt mends that first.
            Err(error) if !error.is_lack_of_room() && books.journal.check_trusted().is_err() => {
                return Err(Setback::Cancelled);
            }
            persisted => persisted?,
        }
        if books.is_stalled() {
            books.end_stall();
            self.compactor.try_again();
        }
        drop(books);
        if let Some(mut books) = self.books.commit(&mut self.search, change) {
            self.compactor.consider(&books, self.search.state());
            if books.is_paused() {
                // A failure is met at the next heartbeat.
                let _ = books.publish();
            }
        }
        Ok(())
    }

    fn make_journal_writable(&mut self) -> Result<(), StoreError> {
        if self.books.lock().journal.check_trusted().is_ok() {
            return Ok(());
        }
        self.compactor.wait();
        let mut books = self.books.lock();
        if books.is_closed() { Ok(()) } else { books.journal.rewrite(self.search.state()) }
    }
}

/// Lets a test see what a bug in the search would leave. Release builds do not have it.
#[cfg(debug_assertions)]
fn panic_for_a_test(round: u64) {
    if std::env::var("NODECUT_PANIC_AT_ROUND").is_ok_and(|at| at.parse() == Ok(round)) {
        rayon::join(|| (), || panic!("NODECUT_PANIC_AT_ROUND asked for it"));
    }
}

//! Changes of parameters, with or without an engine.

use std::sync::Arc;

use jiff::Timestamp;

use super::books::{Books, SharedBooks};
use crate::search::Search;
use crate::store::{Assignment, Command, Kind, ParameterChange, Reply, RunDir, Source, StoreError};
use crate::text::thousands;

/// Changes a run's parameters, and returns once that is durable. A live engine is asked to; else it is done here.
pub fn set(dir: &RunDir, assignments: Vec<Assignment>) -> Result<Reply, StoreError> {
    let id = Command::new_id();
    let command = Command::Set { id, assignments: assignments.clone() };
    loop {
        match dir.send(&command) {
            Err(StoreError::NoEngine(_)) => {}
            answered => return answered,
        }
        match set_without_engine(dir, &assignments, Source::Command(id)) {
            // One has started meanwhile.
            Err(StoreError::Locked { .. }) if dir.live_engine().is_some() => {}
            done => return done,
        }
    }
}

fn set_without_engine(dir: &RunDir, assignments: &[Assignment], source: Source) -> Result<Reply, StoreError> {
    let claim = Arc::new(dir.claim()?);
    let mut run = dir.load()?;
    if let Err(error) = Assignment::tune(assignments, run.state.parameters()) {
        return Ok(Reply::Refused(error.to_string()));
    }
    let books = SharedBooks::new(Books::open(claim, &mut run)?);
    let mut search = Search::new(run.graph, run.state);
    let mut reply = retune(&mut search, &books, assignments, source)?;
    let mut books = books.lock();
    books.close_idle(search.state())?;
    if let Reply::Done(text) = &mut reply {
        text.extend(books.warnings.iter().map(|warning| format!("\nwarning: {warning}")));
    }
    Ok(reply)
}

/// Makes a change after the last finished round.
pub fn retune(
    search: &mut Search,
    books: &SharedBooks,
    assignments: &[Assignment],
    source: Source,
) -> Result<Reply, StoreError> {
    let (before, round) = (search.state().parameters().clone(), search.state().round());
    if matches!(source, Source::Command(_)) {
        let books = books.lock();
        if let Some(earlier) = books.journal.history().changes.iter().find(|change| change.source == source) {
            return Ok(Reply::Done(format!("{earlier} after round {}", earlier.round)));
        }
    }
    let after = match Assignment::tune(assignments, &before) {
        // A replay's change is recorded all the same, which takes it off the schedule.
        Ok(after) if after == before && source != Source::Replay => {
            return Ok(Reply::Done(ParameterChange::NONE.into()));
        }
        Ok(after) => after,
        Err(error) => return Ok(Reply::Refused(error.to_string())),
    };
    let change = search.retune(after.clone());
    let record = ParameterChange { round, time: Timestamp::now(), source, before, after };
    let text = record.to_string();

    let ended = || Ok(Reply::Failed("the engine has ended".into()));
    {
        let mut books = books.lock();
        if books.is_closed() {
            return ended();
        }
        books.write_events(None);
        books.persist(&change, Some(record))?;
    }
    let Some(mut books) = books.commit(search, &change) else { return ended() };
    books.note(Kind::Retuned, &text);
    books.sample();
    books.status.warning = None;
    books.mirror_parameters();
    // So that whoever gets the reply finds the status up to date. A failure is met at the next heartbeat.
    let _ = books.publish();
    Ok(Reply::Done(format!("{text} after round {round}; {} communities accepted", thousands(books.status.accepted))))
}

//! Loads a run from its directory, up to its last sound record.

use std::sync::Arc;

use super::file::{Checkpoint, Header, Position};
use crate::graph::Graph;
use crate::search::State;
use crate::store::dir::GRAPH;
use crate::store::{Creation, Heartbeat, History, Record, Result, RunDir, StoreError};
use crate::text::counted;

/// A consistent view of a run, at its last sound record.
pub struct Run {
    pub dir: RunDir,
    pub graph: Arc<Graph>,
    pub creation: Creation,
    pub state: State,
    pub history: History,
    /// The damage that loading met and what it cost, for the user to read.
    pub warnings: Vec<String>,
    pub(in crate::store) cursor: Cursor,
    pub(in crate::store) damage: Vec<StoreError>,
    /// The newest checkpoint that loading saw, if the state could not be carried into it.
    pub(super) unreachable: Option<Header>,
}

/// How far the checkpoints have been read.
#[derive(Clone, Copy)]
pub(in crate::store) struct Cursor {
    pub position: Position,
    /// The file that the snapshot came from.
    pub snapshot_slot: usize,
    /// The file that the last record came from, and the byte after that record.
    pub slot: usize,
    pub header: Header,
    pub offset: u64,
}

impl RunDir {
    /// Reads the run, whether or not an engine is writing it. Changes nothing.
    pub fn load(&self) -> Result<Run> {
        let (graph, creation) = self.read_graph()?;
        self.load_with(Arc::new(graph), creation)
    }

    /// Like [`Self::load`], for a caller that has the run's graph already.
    pub fn load_with(&self, graph: Arc<Graph>, creation: Creation) -> Result<Run> {
        // Read before the journal, which then cannot be behind it.
        let published = self.last_heartbeat();
        let (mut checkpoints, mut damage) = Checkpoint::open_all(self)?;
        let (source, state, history) = self.newest_snapshot(&graph, &mut checkpoints, &mut damage)?;
        let Checkpoint { slot, header, ref frames, .. } = checkpoints[source];
        let cursor = Cursor { position: header.base, snapshot_slot: slot, slot, header, offset: frames.offset() };
        let (dir, warnings) = (self.clone(), Vec::new());
        let mut run = Run { dir, graph, creation, state, history, warnings, cursor, damage, unreachable: None };

        for checkpoint in &mut checkpoints[source..] {
            let flaw = match run.read_on(checkpoint) {
                Ok(false) => Some(checkpoint.frames.damage("it does not continue the previous checkpoint")),
                // A live engine is in the middle of that record.
                Ok(true)
                    if checkpoint.frames.offset() < checkpoint.frames.len() && !self.is_being_written(checkpoint) =>
                {
                    Some(checkpoint.frames.cut_short())
                }
                Ok(true) => None,
                Err(error @ StoreError::Damaged { .. }) => Some(error),
                Err(error) => return Err(error),
            };
            if !run.is_damaged(checkpoint.frames.path()) {
                run.damage.extend(flaw);
            }
        }
        run.unreachable = checkpoints.last().map(|newest| newest.header).filter(|&newest| newest != run.cursor.header);
        run.warnings = run.damage.iter().map(ToString::to_string).collect();
        let ahead = published.filter(|status| status.records > run.cursor.position.records);
        if ahead.is_some() || !run.damage.is_empty() {
            run.warnings.push(run.loss(ahead));
        }
        Ok(run)
    }

    fn is_being_written(&self, checkpoint: &Checkpoint) -> bool {
        let grew = std::fs::metadata(checkpoint.frames.path()).is_ok_and(|now| now.len() != checkpoint.frames.len());
        grew || self.live_engine().is_some()
    }

    fn newest_snapshot(
        &self,
        graph: &Graph,
        checkpoints: &mut [Checkpoint],
        damage: &mut Vec<StoreError>,
    ) -> Result<(usize, State, History)> {
        let checksum = graph.checksum();
        for (index, checkpoint) in checkpoints.iter_mut().enumerate().rev() {
            if checkpoint.header.graph_checksum != checksum {
                let cause = format!("it belongs to another graph than {}", self.file(GRAPH).display());
                damage.push(checkpoint.frames.damage(cause));
                continue;
            }
            match checkpoint.snapshot() {
                Ok((state, history)) => match state.validate(graph) {
                    Ok(()) => return Ok((index, state, history)),
                    Err(cause) => damage.push(checkpoint.frames.damage(cause)),
                },
                Err(error @ StoreError::Damaged { .. }) => damage.push(error),
                Err(error) => return Err(error),
            }
        }
        let causes: Vec<_> = damage.iter().map(ToString::to_string).collect();
        let causes =
            if causes.is_empty() { "checkpoint-a and checkpoint-b are missing".into() } else { causes.join("; ") };
        Err(StoreError::NoCheckpoint { path: self.0.clone(), causes })
    }
}

impl Run {
    /// How many records the journal has had up to this view.
    pub fn records(&self) -> u64 {
        self.cursor.position.records
    }

    /// Applies the whole records that follow the cursor, and tells whether the file passes through it.
    pub(super) fn read_on(&mut self, checkpoint: &mut Checkpoint) -> Result<bool> {
        let Cursor { position, header, offset, .. } = self.cursor;
        let joined = if checkpoint.header == header && position != header.base {
            offset <= checkpoint.frames.len() && checkpoint.frames.seek_past(offset)? == position.chain
        } else {
            checkpoint.find(position)?
        };
        if !joined {
            return Ok(false);
        }
        (self.cursor.slot, self.cursor.header) = (checkpoint.slot, checkpoint.header);
        loop {
            self.cursor.offset = checkpoint.frames.offset();
            let Some((record, chain)) = checkpoint.next_record(self.cursor.position.chain)? else {
                return Ok(true);
            };
            if let Record::Round(change) | Record::Retune(change, _) = &record {
                let misfit = |cause| checkpoint.frames.damage(format_args!("at byte {}, {cause}", self.cursor.offset));
                self.state.apply(&self.graph, change).map_err(misfit)?;
            }
            self.history.apply(record);
            self.cursor.position.advance(chain);
        }
    }

    pub(in crate::store) fn is_damaged(&self, file: &std::path::Path) -> bool {
        self.damage.iter().any(|damage| matches!(damage, StoreError::Damaged { path, .. } if path == file))
    }

    /// Checks the checkpoint that loading had no need of, and adds its damage to the warnings.
    pub fn check_previous_checkpoint(&mut self) -> Result<()> {
        let (checkpoints, _) = Checkpoint::open_all(&self.dir)?;
        for mut previous in checkpoints.into_iter().filter(|other| other.header.serial < self.cursor.header.serial) {
            match previous.check() {
                Err(error @ StoreError::Damaged { .. }) if !self.is_damaged(previous.frames.path()) => {
                    self.warnings.push(format!("{error}; it is the previous checkpoint, so nothing is lost"));
                    self.damage.push(error);
                }
                Ok(()) | Err(StoreError::Damaged { .. }) => {}
                Err(error) => return Err(error),
            }
        }
        Ok(())
    }

    /// Says what is dropped, given the published status if that is ahead of the checkpoint.
    fn loss(&self, ahead: Option<Heartbeat>) -> String {
        let (round, changes) = (self.state.round(), self.history.changes.len());
        let Some(Heartbeat { round: reached, parameter_changes: made, .. }) = ahead else {
            return format!("the last good state is that of round {round}; anything after it is dropped");
        };
        format!(
            "the checkpoint in {} ends early, at round {round}; dropped: {}, which `resume` computes again, and {}",
            self.dir,
            counted(reached.saturating_sub(round), "round"),
            counted(made.saturating_sub(changes), "parameter change"),
        )
    }
}

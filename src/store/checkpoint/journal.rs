//! The writing side of the checkpoints: appending, syncing, compacting and setting damage aside.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::compaction::{Compaction, NextCheckpoint, Unfinished};
use super::file::{Checkpoint, Header, Position};
use crate::search::{Change, State};
use crate::store::dir::{CHECKPOINTS, DAMAGED, NEXT_CHECKPOINT};
use crate::store::disk::{self, Output};
use crate::store::{Claim, History, Record, Result, Run, RunDir, StoreError, frame};

/// Appends to the current checkpoint. The caller keeps the [`State`] in step with the records.
pub struct Journal {
    claim: Arc<Claim>,
    output: Arc<Output>,
    slot: usize,
    header: Header,
    /// The file's length, and where in it the journal begins.
    len: u64,
    journal_start: u64,
    position: Position,
    history: History,
    /// After a failed sync nobody knows what is on the disk, so only a new checkpoint can be built on.
    has_failed: bool,
}

impl Journal {
    /// Continues a run that was loaded under this claim. Damaged checkpoints are set aside, with a warning.
    pub fn open(claim: Arc<Claim>, run: &mut Run) -> Result<Self> {
        run.check_previous_checkpoint()?;
        claim.confirm()?;
        let (dir, cursor) = (&run.dir, run.cursor);
        disk::remove(&dir.file(NEXT_CHECKPOINT))?;
        // The last engine may have died between a rename and its sync.
        disk::sync_directory(dir.path())?;
        let mut current = Checkpoint::open(dir, cursor.slot)?;
        current.skip_snapshot()?;
        let mut journal = Self {
            claim,
            output: Arc::new(Output::append_to(dir.file(CHECKPOINTS[cursor.slot]))?),
            slot: cursor.snapshot_slot,
            header: cursor.header,
            len: cursor.offset,
            journal_start: current.frames.offset(),
            position: cursor.position,
            history: std::mem::take(&mut run.history),
            has_failed: false,
        };
        let damaged: Vec<_> =
            CHECKPOINTS.iter().map(|name| dir.file(name)).filter(|path| run.is_damaged(path)).collect();
        for path in &damaged {
            run.warnings.push(format!("{} is kept as {}", path.display(), set_aside(dir, path)?.display()));
        }
        // An engine that only seemed dead may wake and append a little more, so the file is left to it.
        if !damaged.is_empty() || journal.output.len()? != journal.len || journal.claim.is_takeover() {
            // The new checkpoint takes the place of the one whose snapshot was not needed.
            journal.rewrite(&run.state)?;
            for path in damaged.iter().filter(|path| *path != journal.output.path()) {
                disk::remove(path)?;
            }
        }
        Ok(journal)
    }

    pub fn history(&self) -> &History {
        &self.history
    }

    pub fn records(&self) -> u64 {
        self.position.records
    }

    /// Appends a record, or leaves the journal as it was. A change of parameters is durable when this returns.
    pub fn append(&mut self, record: Record<&Change>) -> Result<()> {
        self.check_trusted()?;
        let written = frame::write(&self.output, &record, self.position.chain).and_then(|written| {
            if matches!(record, Record::Retune(..)) {
                self.sync()?;
            }
            Ok(written)
        });
        let written = written.inspect_err(|_| self.has_failed |= self.output.truncate(self.len).is_err())?;
        self.len += written.len;
        self.position.advance(written.checksum);
        self.history.apply(record);
        Ok(())
    }

    pub fn sync(&mut self) -> Result<()> {
        self.output.sync().inspect_err(|_| self.note_failure())
    }

    /// Syncs what has been appended so far, without holding up appends. Call [`Self::note_failure`] if it fails.
    pub fn syncer(&self) -> impl FnOnce() -> Result<()> + use<> {
        let output = self.output.clone();
        move || output.sync()
    }

    pub fn note_failure(&mut self) {
        self.has_failed = true;
    }

    /// Fails from a failed sync until the next [`Self::rewrite`].
    pub fn check_trusted(&self) -> Result<()> {
        let failure =
            || StoreError::io("rely on", self.output.path())(std::io::Error::other("a write to it has failed"));
        if self.has_failed { Err(failure()) } else { Ok(()) }
    }

    /// Writes a new checkpoint from the state after the last record. No compaction may be under way.
    pub fn rewrite(&mut self, state: &State) -> Result<()> {
        let snapshot = self.compaction(state).write()?;
        self.install(snapshot)?;
        self.has_failed = false;
        Ok(())
    }

    /// Whether the journal has outgrown both its snapshot and this size.
    pub fn has_outgrown(&self, least_bytes: u64) -> bool {
        self.len - self.journal_start > self.journal_start.max(least_bytes)
    }

    /// Begins a compaction at the state after the last record. There may be one at a time.
    pub fn compaction(&self, state: &State) -> Compaction {
        let header = Header { serial: self.header.serial.saturating_add(1), base: self.position, ..self.header };
        let path = Unfinished(self.claim.dir().file(NEXT_CHECKPOINT));
        Compaction { path, header, state: state.clone(), history: self.history.clone(), taken_at: self.len }
    }

    /// Brings a snapshot up to date without holding up appends, so that little is left for [`Self::switch_to`].
    pub fn catch_up(&self) -> impl FnOnce(&mut NextCheckpoint) -> Result<()> + use<> {
        let (output, len) = (self.output.clone(), self.len);
        move |snapshot| snapshot.copy_records(&output, len)
    }

    /// Makes the snapshot, with the records appended since, the current checkpoint.
    pub fn switch_to(&mut self, snapshot: NextCheckpoint) -> Result<()> {
        self.check_trusted().and_then(|()| self.install(snapshot))
    }

    fn install(&mut self, mut snapshot: NextCheckpoint) -> Result<()> {
        self.claim.confirm()?;
        self.catch_up()(&mut snapshot)?;
        let NextCheckpoint { mut output, header, journal_start, .. } = snapshot;
        let (dir, slot, len) = (self.claim.dir(), 1 - self.slot, output.len()?);
        output.rename(dir.file(CHECKPOINTS[slot]))?;
        self.output = Arc::new(output);
        self.slot = slot;
        self.header = header;
        self.journal_start = journal_start;
        self.len = len;
        disk::sync_directory(dir.path()).inspect_err(|_| self.note_failure())
    }

    /// Removes what a compaction that will not be finished has written.
    pub fn abandon_compaction(&self) {
        let _ = disk::remove(&self.claim.dir().file(NEXT_CHECKPOINT));
    }
}

/// Keeps a file under a new name in `damaged/`.
fn set_aside(dir: &RunDir, path: &Path) -> Result<PathBuf> {
    let (folder, name) = (dir.file(DAMAGED), path.file_name().unwrap_or_default().display());
    disk::create_directory(&folder)?;
    let mut names = (1..).map(|number| folder.join(format!("{name}.{number}")));
    let aside = names.find(|aside| !aside.exists()).expect("there are more numbers than files");
    disk::link_or_copy(path, &aside)?;
    disk::sync_directory(&folder).and_then(|()| disk::sync_directory(dir.path())).map(|()| aside)
}

//! A disk, for this thread, that fails at a chosen operation and knows what a power cut would leave.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::fs::{self, File};
use std::io::{self, Write};
use std::os::unix::fs::{FileExt, MetadataExt};
use std::path::{Path, PathBuf};

use super::Image;
use crate::store::disk::Operation;

#[derive(Clone, Copy, Debug)]
pub enum Fault {
    /// The operation fails and does nothing.
    Failure,
    /// A write gets half way and finds the disk full.
    ShortWrite,
    /// A write gets half way, and nothing works from then on.
    Death,
}

#[derive(Default)]
pub struct FaultyDisk {
    fault: Option<(usize, Fault)>,
    pub operations: usize,
    /// Whether the fault met a removal, which may be mere tidying.
    pub has_hit_removal: bool,
    /// The folder whose power cuts are recorded.
    folder: Option<PathBuf>,
    /// By inode. The open file keeps the number from being used again.
    synced_content: BTreeMap<u64, (File, Vec<u8>)>,
    synced_names: BTreeMap<String, u64>,
    /// The steps that the caller has been told are durable; `None` until the run exists.
    promised: Option<usize>,
    /// What a cut before each operation could have left, with what had been promised by then.
    pub power_cuts: Vec<(Image, Option<usize>)>,
}

thread_local!(static DISK: RefCell<Option<FaultyDisk>> = const { RefCell::new(None) });

impl FaultyDisk {
    pub fn failing_at(operation: usize, fault: Fault) -> Self {
        Self { fault: Some((operation, fault)), ..Self::default() }
    }

    /// What the folder holds already counts as synced.
    pub fn recording_power_cuts(folder: &Path) -> Self {
        let synced_names = names_in(folder);
        let content = |path: PathBuf| (File::open(&path).unwrap(), fs::read(&path).unwrap());
        let synced_content = synced_names.iter().map(|(name, &inode)| (inode, content(folder.join(name)))).collect();
        Self { folder: Some(folder.into()), synced_content, synced_names, ..Self::default() }
    }

    pub fn during<T>(self, work: impl FnOnce() -> T) -> (T, Self) {
        DISK.set(Some(self));
        let outcome = work();
        let mut disk = DISK.take().unwrap();
        disk.record_power_cuts();
        (outcome, disk)
    }

    /// Renames that were not synced may be lost or kept; content that was not synced is lost.
    fn record_power_cuts(&mut self) {
        let Some(folder) = &self.folder else { return };
        for names in [&self.synced_names, &names_in(folder)] {
            let content = |inode| self.synced_content.get(inode).map(|(_, bytes)| bytes.clone()).unwrap_or_default();
            self.power_cuts
                .push((names.iter().map(|(name, inode)| (name.clone(), content(inode))).collect(), self.promised));
        }
    }

    fn intercept(&mut self, operation: Operation) -> io::Result<()> {
        self.record_power_cuts();
        self.operations += 1;
        match (self.fault, operation) {
            (Some((at, fault)), operation) if at == self.operations => {
                self.has_hit_removal = matches!(operation, Operation::Remove);
                if let (Fault::ShortWrite | Fault::Death, Operation::Write(mut file, bytes)) = (fault, operation) {
                    file.write_all(&bytes[..bytes.len() / 2])?;
                    return Err(io::ErrorKind::StorageFull.into());
                }
                return Err(io::Error::other("injected fault"));
            }
            (Some((at, Fault::Death)), _) if at < self.operations => return Err(io::Error::other("dead")),
            (None, Operation::Sync(file)) => {
                let mut bytes = vec![0; file.metadata()?.len() as usize];
                file.read_exact_at(&mut bytes, 0)?;
                let inode = file.metadata()?.ino();
                self.synced_content.insert(inode, (file.try_clone()?, bytes));
            }
            (None, Operation::SyncDirectory(path)) if Some(path) == self.folder.as_deref() => {
                self.synced_names = names_in(path)
            }
            _ => {}
        }
        Ok(())
    }
}

fn names_in(folder: &Path) -> BTreeMap<String, u64> {
    let files = fs::read_dir(folder).unwrap().flatten().filter(|entry| entry.path().is_file());
    files.map(|entry| (entry.file_name().into_string().unwrap(), entry.metadata().unwrap().ino())).collect()
}

/// Notes that so many steps must survive any power cut from now on.
pub fn promise(steps: usize) {
    DISK.with_borrow_mut(|disk| disk.iter_mut().for_each(|disk| disk.promised = Some(steps)));
}

pub fn perform<T>(operation: Operation, real: impl FnOnce() -> io::Result<T>) -> io::Result<T> {
    DISK.with_borrow_mut(|disk| disk.as_mut().map_or(Ok(()), |disk| disk.intercept(operation)))?;
    real()
}

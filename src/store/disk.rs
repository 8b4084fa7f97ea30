//! Every change that the store makes to a file, so that errors name their path and tests can make each one fail.

use std::fs::{self, DirBuilder, File, OpenOptions};
use std::io::{self, Write};
use std::os::unix::fs::{DirBuilderExt, OpenOptionsExt};
use std::path::{Path, PathBuf};

use rustix::io::Errno;

use super::{Result, StoreError};

// Whatever the umask, only the owner may write: write access is the right to steer a run.
const FILE_MODE: u32 = 0o644;
const DIRECTORY_MODE: u32 = 0o755;

/// What a test's simulated disk is told of each operation.
#[cfg_attr(not(test), expect(dead_code))]
pub enum Operation<'a> {
    Create,
    Remove,
    Write(&'a File, &'a [u8]),
    Truncate,
    Sync(&'a File),
    Rename,
    SyncDirectory(&'a Path),
}

#[cfg(test)]
use super::tests::faulty_disk::perform;

#[cfg(not(test))]
fn perform<T>(_: Operation, operation: impl FnOnce() -> io::Result<T>) -> io::Result<T> {
    operation()
}

/// A file that is written at its end only.
#[derive(Debug)]
pub struct Output {
    file: File,
    path: PathBuf,
}

impl Output {
    /// Makes a new, empty file. What had the name before is unlinked, so no link to it is written through.
    pub fn create(path: PathBuf) -> Result<Self> {
        remove(&path)?;
        Self::open(path, OpenOptions::new().create_new(true))
    }

    pub fn append_to(path: PathBuf) -> Result<Self> {
        Self::open(path, OpenOptions::new().create(true))
    }

    fn open(path: PathBuf, options: &mut OpenOptions) -> Result<Self> {
        let file = perform(Operation::Create, || options.read(true).append(true).mode(FILE_MODE).open(&path));
        Ok(Self { file: file.map_err(StoreError::io("write", &path))?, path })
    }

    pub fn file(&self) -> &File {
        &self.file
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    pub fn len(&self) -> Result<u64> {
        Ok(self.file.metadata().map_err(StoreError::io("read", &self.path))?.len())
    }

    pub fn append(&self, bytes: &[u8]) -> Result<()> {
        let write = || (&self.file).write_all(bytes);
        perform(Operation::Write(&self.file, bytes), write).map_err(StoreError::io("write", &self.path))
    }

    pub fn truncate(&self, len: u64) -> Result<()> {
        perform(Operation::Truncate, || self.file.set_len(len)).map_err(StoreError::io("truncate", &self.path))
    }

    pub fn sync(&self) -> Result<()> {
        perform(Operation::Sync(&self.file), || sync_file(&self.file)).map_err(StoreError::io("sync", &self.path))
    }

    pub fn rename(&mut self, to: PathBuf) -> Result<()> {
        rename(&self.path, &to)?;
        self.path = to;
        Ok(())
    }
}

pub fn rename(from: &Path, to: &Path) -> Result<()> {
    perform(Operation::Rename, || fs::rename(from, to)).map_err(StoreError::io("replace", to))
}

/// Makes a file's content durable.
pub fn sync_file(file: &File) -> io::Result<()> {
    or_plain_sync(file.sync_data(), file)
}

/// On macOS, Rust syncs with `F_FULLFSYNC`, which SMB, exFAT and FUSE volumes can refuse. No other failure is tried
/// again, since a second sync can succeed although the data are lost.
fn or_plain_sync(full_sync: io::Result<()>, file: &File) -> io::Result<()> {
    match full_sync {
        Err(error) if is_unsupported(&error) => Ok(rustix::io::retry_on_intr(|| rustix::fs::fsync(file))?),
        outcome => outcome,
    }
}

fn is_unsupported(error: &io::Error) -> bool {
    let refusals = [Errno::NOTSUP, Errno::OPNOTSUPP, Errno::NOTTY, Errno::INVAL, Errno::NOSYS];
    Errno::from_io_error(error).is_some_and(|errno| refusals.contains(&errno))
}

/// Makes the names in a directory durable.
pub fn sync_directory(path: &Path) -> Result<()> {
    let sync = || File::open(path).and_then(|directory| or_plain_sync(directory.sync_all(), &directory));
    match perform(Operation::SyncDirectory(path), sync) {
        // Some network file systems cannot sync a directory.
        Err(error) if is_unsupported(&error) => Ok(()),
        outcome => outcome.map_err(StoreError::io("sync", path)),
    }
}

pub fn create_directory(path: &Path) -> Result<()> {
    let create = || DirBuilder::new().recursive(true).mode(DIRECTORY_MODE).create(path);
    perform(Operation::Create, create).map_err(StoreError::io("create", path))
}

/// Gives a file a second name, or a durable copy where the file system has no hard links.
pub fn link_or_copy(from: &Path, to: &Path) -> Result<()> {
    let copy = |_| fs::copy(from, to).and_then(|_| sync_file(&File::open(to)?));
    perform(Operation::Create, || fs::hard_link(from, to).or_else(copy)).map_err(StoreError::io("write", to))
}

/// Removes a file, and tells whether it was there.
pub fn remove(path: &Path) -> Result<bool> {
    match perform(Operation::Remove, || fs::remove_file(path)) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(false),
        outcome => outcome.map(|()| true).map_err(StoreError::io("remove", path)),
    }
}

pub fn temporary(path: &Path) -> PathBuf {
    path.with_added_extension("tmp")
}

/// Replaces a file so that a reader sees the old content or the new one.
pub fn replace_with(path: &Path, fill: impl FnOnce(&Output) -> Result<()>) -> Result<()> {
    let mut output = Output::create(temporary(path))?;
    fill(&output).and_then(|()| output.rename(path.to_owned())).inspect_err(|_| drop(remove(&temporary(path))))
}

/// Replaces a small file that can be made again from the checkpoint, and so needs no sync.
pub fn replace(path: &Path, content: impl AsRef<[u8]>) -> Result<()> {
    replace_with(path, |output| output.append(content.as_ref()))
}

#[cfg(test)]
mod tests {
    use std::os::fd::OwnedFd;

    use super::*;

    #[test]
    fn a_refused_sync_is_made_plainly_and_a_failed_one_is_not() {
        let file = tempfile::tempfile().unwrap();
        let unsyncable = File::from(OwnedFd::from(io::pipe().unwrap().1));
        for refusal in [Errno::NOTSUP, Errno::NOTTY, Errno::INVAL] {
            assert!(or_plain_sync(Err(refusal.into()), &file).is_ok());
            assert!(or_plain_sync(Err(refusal.into()), &unsyncable).is_err());
        }
        for failure in [Errno::IO, Errno::NOSPC] {
            let error = or_plain_sync(Err(failure.into()), &file).unwrap_err();
            assert_eq!(Errno::from_io_error(&error), Some(failure));
        }
    }
}

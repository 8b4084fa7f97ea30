//! Room that an engine sets aside, so that status and commands still fit when the disk has run full.

use super::dir::RESERVE;
use super::disk::{self, Output};
use super::{Claim, Result};

const RESERVE_BYTES: usize = 128 << 10;

impl Claim {
    pub fn free_bytes(&self) -> Option<u64> {
        rustix::fs::statvfs(self.dir().path()).ok().map(|disk| disk.f_bavail.saturating_mul(disk.f_frsize))
    }

    pub fn reserve_room(&self) -> Result<()> {
        let reserved =
            Output::create(self.dir().file(RESERVE)).and_then(|file| file.append(&vec![0xff; RESERVE_BYTES]));
        reserved.inspect_err(|_| self.release_room())
    }

    pub fn release_room(&self) {
        let _ = disk::remove(&self.dir().file(RESERVE));
    }
}

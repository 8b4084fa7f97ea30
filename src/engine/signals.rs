//! Signals that an engine obeys or survives.

use std::io;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use signal_hook::consts::{SIGINT, SIGTERM, SIGXFSZ};
use signal_hook::flag;

/// SIGINT and SIGTERM, caught for the rest of the process's life. SIGHUP is left alone, so that `nohup` works.
pub struct Signals(Arc<AtomicBool>);

impl Signals {
    pub fn catch() -> io::Result<Self> {
        let received = Arc::new(AtomicBool::new(false));
        for signal in [SIGINT, SIGTERM] {
            flag::register(signal, received.clone())?;
        }
        Ok(Self(received))
    }

    pub(super) fn ask_to_stop(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}

/// For a process whose signals are not ours to catch: whoever does catch them sets the flag.
impl From<Arc<AtomicBool>> for Signals {
    fn from(received: Arc<AtomicBool>) -> Self {
        Self(received)
    }
}

/// Makes a write beyond `ulimit -f` an error that can be explained, instead of the end of the process.
pub fn survive_file_size_limit() -> io::Result<()> {
    flag::register(SIGXFSZ, Arc::default()).map(drop)
}

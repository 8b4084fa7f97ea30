//! Wakes a thread when a file in a directory is created, replaced or saved.

use std::path::Path;
use std::sync::mpsc::{Receiver, SyncSender, sync_channel};
use std::time::Duration;

/// File events only shorten waits. NFS sends none and the kernel may refuse a watch, so every wait has a timeout, after
/// which the caller looks anyway. `NODECUT_FILE_EVENTS=off` switches the events off.
pub struct Watch {
    waker: Waker,
    woken: Receiver<()>,
    _watcher: Option<Box<dyn Send>>,
}

/// Ends a [`Watch::wait`] from another thread.
#[derive(Clone)]
pub struct Waker(SyncSender<()>);

impl Waker {
    pub fn wake(&self) {
        let _ = self.0.try_send(());
    }
}

impl Watch {
    /// Watches folders, not files, since editors replace a file when they save it.
    pub fn new(folders: &[&Path]) -> Self {
        let (sender, woken) = sync_channel(1);
        let waker = Waker(sender);
        let switched_off = std::env::var_os("NODECUT_FILE_EVENTS").is_some_and(|value| value == "off");
        let watcher = if switched_off { None } else { watcher(folders, waker.clone()) };
        Self { waker, woken, _watcher: watcher }
    }

    pub fn waker(&self) -> Waker {
        self.waker.clone()
    }

    /// Tells whether something happened since the last call, waiting for it no longer than `timeout`.
    pub fn wait(&self, timeout: Duration) -> bool {
        self.woken.recv_timeout(timeout).is_ok()
    }
}

/// The events of macOS cannot be linked without Apple's own tools, and do not tell a saved file from a growing journal.
#[cfg(not(target_os = "linux"))]
fn watcher(_: &[&Path], _: Waker) -> Option<Box<dyn Send>> {
    None
}

#[cfg(target_os = "linux")]
fn watcher(folders: &[&Path], waker: Waker) -> Option<Box<dyn Send>> {
    use notify::{Config, EventKindMask, RecommendedWatcher, RecursiveMode, Watcher};

    // Not plain writes, of which the journal has thousands a second, and not reads, which would wake the reader itself.
    let kinds = EventKindMask::CREATE | EventKindMask::MODIFY_NAME | EventKindMask::ACCESS_CLOSE;
    let mut watcher = RecommendedWatcher::new(move |_| waker.wake(), Config::default().with_event_kinds(kinds)).ok()?;
    folders.iter().try_for_each(|folder| watcher.watch(folder, RecursiveMode::NonRecursive)).ok()?;
    Some(Box::new(watcher))
}

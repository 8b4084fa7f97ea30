//! Long work runs on a thread of its own. The caller waits without the GIL, and lets Python handle its signals.

use std::sync::mpsc::{Receiver, RecvTimeoutError, channel};
use std::thread;
use std::time::Duration;

use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;

use super::errors::exception;

const SIGNAL_INTERVAL: Duration = Duration::from_millis(50);

/// The next message, or `None` once its sender has ended. Fails with what a signal's handler raises.
pub fn receive<T: Send>(py: Python, inbox: &mut Receiver<T>) -> PyResult<Option<T>> {
    loop {
        py.check_signals()?;
        let inbox = &mut *inbox;
        match py.detach(move || inbox.recv_timeout(SIGNAL_INTERVAL)) {
            Ok(message) => return Ok(Some(message)),
            Err(RecvTimeoutError::Disconnected) => return Ok(None),
            Err(RecvTimeoutError::Timeout) => {}
        }
    }
}

pub fn panicked() -> PyErr {
    PyRuntimeError::new_err("nodecut met a bug of its own; standard error has the details")
}

/// Does work that changes nothing. After Ctrl-C it runs to its end unheeded.
pub fn compute<T: Send + 'static>(
    py: Python,
    work: impl FnOnce() -> anyhow::Result<T> + Send + 'static,
) -> PyResult<T> {
    // The threads of rayon's global pool would be missing in a process that `multiprocessing` has forked.
    let pool = rayon::ThreadPoolBuilder::new().build().map_err(exception)?;
    let (done, mut outcome) = channel();
    thread::Builder::new().spawn(move || _ = done.send(pool.install(work)))?;
    receive(py, &mut outcome)?.ok_or_else(panicked)?.map_err(exception)
}

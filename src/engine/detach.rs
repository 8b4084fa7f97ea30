//! Starts an engine that outlives its terminal: this program again, with the hidden verb `engine`.
//!
//! Until it is up, the child's stderr is a pipe to its parent, who so learns of warnings and errors. It then says so
//! and turns all its streams to /dev/null, since `ssh` does not return while any of them is open.

use std::fs::File;
use std::io::{self, Read, Write};
use std::process::Stdio;

use super::Options;
use crate::store::RunDir;

/// The last byte on the stderr of an engine that is up. Messages never hold it, as they are made printable.
const UP: char = '\0';

#[derive(Debug, thiserror::Error)]
#[error("{message}")]
pub struct StartError {
    message: String,
    /// Whether the engine ended with the exit status of a wrong call.
    pub is_callers_fault: bool,
}

impl From<io::Error> for StartError {
    fn from(error: io::Error) -> Self {
        Self { message: format!("cannot start an engine: {error}"), is_callers_fault: false }
    }
}

/// Returns once the engine is up, with its warnings, or with its error.
pub fn start_detached(dir: &RunDir, options: &Options) -> Result<Vec<String>, StartError> {
    let mut command = crate::invocation::command()?;
    // Its working directory must keep no file system busy.
    command.arg("engine").arg(std::path::absolute(dir.path())?).current_dir("/");
    command.args(options.threads.map(|threads| format!("--threads={threads}")));
    command.args(options.time_left().map(|left| format!("--time-limit={}ms", left.as_millis().max(1))));
    command.args(options.max_rounds.map(|rounds| format!("--max-rounds={rounds}")));
    let mut child = command.stdin(Stdio::null()).stdout(Stdio::null()).stderr(Stdio::piped()).spawn()?;

    let mut said = String::new();
    child.stderr.take().expect("stderr is piped").read_to_string(&mut said)?;
    if let Some(warnings) = said.strip_suffix(UP) {
        // A dashboard may outlive the engine, which must not linger as a zombie then.
        std::thread::spawn(move || child.wait());
        return Ok(warnings.lines().map(str::to_owned).collect());
    }
    let status = child.wait()?;
    let message = match said.trim() {
        "" => format!("the engine ended before it was up ({status})"),
        said => said.strip_prefix("error: ").unwrap_or(said).to_owned(),
    };
    Err(StartError { message, is_callers_fault: status.code() == Some(2) })
}

/// In the child: leaves the terminal's session, and with it the reach of its signals.
pub fn leave_session() -> io::Result<()> {
    Ok(rustix::process::setsid().map(drop)?)
}

/// In the child: lets the parent return. The engine goes on even if the parent is gone already.
pub fn announce_start() {
    let _ = write!(io::stderr(), "{UP}");
    if let Ok(null) = File::options().write(true).open("/dev/null") {
        let _ = rustix::stdio::dup2_stderr(null);
    }
}

//! How this program was called, and how to call it again for a detached engine, a Slurm job or a dashboard.
//!
//! The command of the Python package runs inside an interpreter, whose executable and arguments are not nodecut's.

use std::env;
use std::ffi::OsString;
use std::io;
use std::process::Command;
use std::sync::OnceLock;

struct Hosted {
    program: Vec<OsString>,
    arguments: Vec<OsString>,
}

static HOSTED: OnceLock<Hosted> = OnceLock::new();

/// Says that the words of `program`, at least one, start nodecut from any directory, and what followed them.
#[cfg(feature = "python")]
pub fn set_hosted(program: Vec<OsString>, arguments: Vec<OsString>) {
    HOSTED.get_or_init(|| Hosted { program, arguments });
}

/// The program's name, and then its arguments.
pub fn words() -> Vec<OsString> {
    match HOSTED.get() {
        Some(hosted) => ["nodecut".into()].into_iter().chain(hosted.arguments.iter().cloned()).collect(),
        None => env::args_os().collect(),
    }
}

/// The words that start this program again.
pub fn program() -> io::Result<Vec<OsString>> {
    HOSTED.get().map_or_else(|| Ok(vec![env::current_exe()?.into()]), |hosted| Ok(hosted.program.clone()))
}

/// This program again, as yet without a verb.
pub fn command() -> io::Result<Command> {
    let program = program()?;
    let mut command = Command::new(&program[0]);
    command.args(&program[1..]);
    Ok(command)
}

//! Commands as files: a client drops one into `commands/`, and the engine answers beside it.
//!
//! Whoever unlinks a command owns it: the engine, to carry it out, or the client, to withdraw it. So it is carried out
//! at most once. It names the engine that it is meant for, so one that a crash or a copy left behind steers no other.

use std::fs::{self, File, Permissions};
use std::io::Read;
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};
use std::thread::sleep;
use std::time::{Duration, Instant, SystemTime};

use rustix::fs::{Mode, OFlags};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use crate::store::dir::COMMANDS;
use crate::store::{Assignment, Claim, HEARTBEAT_EXPIRY, Result, RunDir, StoreError, disk, unique_number};

const MAX_BYTES: u64 = 64 << 10;
/// Long enough for NFS to show a new file, and for a foreign heartbeat to expire.
const PATIENCE: Duration = HEARTBEAT_EXPIRY.saturating_mul(3);
/// After this time a file in the folder is taken to be left by a client that died.
const ABANDONED: Duration = Duration::from_secs(600);

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Command {
    /// Only asks for a sign of life.
    Ping,
    Pause,
    Resume,
    Stop,
    /// Its id stays the same when it is sent again to another engine, which then knows if it was applied.
    Set {
        id: u64,
        assignments: Vec<Assignment>,
    },
}

impl Command {
    pub fn new_id() -> u64 {
        unique_number()
    }
}

/// The engine's answer, with words for the user.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Reply {
    Done(String),
    /// The command is wrong.
    Refused(String),
    /// The command is right, but could not be carried out.
    Failed(String),
}

#[derive(Serialize, Deserialize)]
struct Envelope {
    instance: u32,
    command: Command,
}

/// A command that the engine has taken and owes an answer.
#[derive(Debug)]
pub struct Request {
    reply: PathBuf,
}

impl Request {
    pub fn answer(self, reply: &Reply) {
        // If this fails, the client gives up by itself.
        let _ = post(&self.reply, reply);
    }
}

/// Readable for all who can enter the folder, since the two sides may be different users.
fn post(path: &Path, message: &impl Serialize) -> Result<()> {
    disk::replace_with(path, |output| {
        let _ = output.file().set_permissions(Permissions::from_mode(0o644));
        output.append(&serde_json::to_vec(message).expect("commands and replies have a JSON form"))
    })
}

/// Others may write to the folder, so nothing in it is followed, waited for or read at any length.
fn read<T: DeserializeOwned>(path: &Path) -> Option<T> {
    let flags = OFlags::RDONLY | OFlags::NOFOLLOW | OFlags::NONBLOCK | OFlags::CLOEXEC;
    let mut bytes = Vec::new();
    File::from(rustix::fs::open(path, flags, Mode::empty()).ok()?).take(MAX_BYTES).read_to_end(&mut bytes).ok()?;
    serde_json::from_slice(&bytes).ok()
}

impl RunDir {
    pub fn commands_folder(&self) -> PathBuf {
        self.file(COMMANDS)
    }

    /// Sends a command to the live engine and waits for its answer. [`StoreError::NoEngine`] means that there was none,
    /// or that it ended without answering.
    pub fn send(&self, command: &Command) -> Result<Reply> {
        let engine = self.live_engine().ok_or_else(|| StoreError::NoEngine(self.0.clone()))?;
        let name = format!("{:020}-{:016x}", jiff::Timestamp::now().as_microsecond(), unique_number());
        let [sent, answer] = ["command", "reply"].map(|kind| self.commands_folder().join(&name).with_extension(kind));
        post(&sent, &Envelope { instance: engine.instance, command: command.clone() })?;
        let began = Instant::now();
        loop {
            let gone = self.live_engine().as_ref() != Some(&engine);
            if let Some(reply) = read(&answer) {
                let _ = disk::remove(&answer);
                return Ok(reply);
            }
            if gone {
                let _ = disk::remove(&sent);
                return Err(StoreError::NoEngine(self.0.clone()));
            }
            if began.elapsed() > PATIENCE && disk::remove(&sent)? {
                return Err(StoreError::NoAnswer(self.0.clone()));
            }
            if began.elapsed() > ABANDONED {
                return Ok(Reply::Failed("the engine took the command but has not answered; see its log".into()));
            }
            sleep((began.elapsed() / 4).clamp(Duration::from_millis(2), Duration::from_millis(100)));
        }
    }
}

impl Claim {
    /// A copy of a run may have lost the empty folder.
    pub fn open_for_commands(&self) -> Result<()> {
        disk::create_directory(&self.dir().commands_folder())
    }

    /// Takes the waiting commands, the oldest first, and clears away what clients have abandoned.
    pub fn take_commands(&self) -> Vec<(Command, Request)> {
        let entries = fs::read_dir(self.dir().commands_folder()).into_iter().flatten().flatten();
        let mut paths: Vec<_> = entries.map(|entry| entry.path()).collect();
        paths.sort();
        let mut commands = Vec::new();
        for path in paths {
            if path.extension().is_none_or(|extension| extension != "command") {
                let age = |time: SystemTime| time.elapsed().unwrap_or_default();
                if fs::symlink_metadata(&path).and_then(|file| file.modified()).is_ok_and(|time| age(time) > ABANDONED)
                {
                    let _ = disk::remove(&path);
                }
                continue;
            }
            let envelope = read::<Envelope>(&path);
            if !disk::remove(&path).unwrap_or(false) {
                continue;
            }
            let request = Request { reply: path.with_extension("reply") };
            match envelope {
                Some(Envelope { instance, command }) if instance == self.engine().instance => {
                    commands.push((command, request))
                }
                Some(_) => {}
                None => request.answer(&Reply::Refused("the engine cannot read this command".into())),
            }
        }
        commands
    }
}

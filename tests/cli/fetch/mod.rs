//! `nodecut fetch`, against a stand-in for OpenAlex on the loopback address.

mod api;
mod corpus;
mod failures;
mod key;
mod queries;
mod server;

use std::process::Command;

use api::Api;
use flate2::read::MultiGzDecoder;
use serde_json::Value;
use server::Server;

use crate::runs::words;
use crate::support::{Outcome, Sandbox};

fn serve(api: Api) -> Server {
    Server::new(move |_, request| api.answer(request))
}

/// The only way in which tests call `fetch`: with a server of their own, and without the user's proxy or key.
fn command(sandbox: &Sandbox, server: &Server, arguments: &str) -> Command {
    let mut command = sandbox.command(&["fetch", "--base-url", &server.address]);
    command.args(words(arguments)).env_remove("OPENALEX_API_KEY");
    for name in ["all_proxy", "http_proxy", "https_proxy", "no_proxy"] {
        command.env_remove(name).env_remove(name.to_uppercase());
    }
    command
}

/// The stderr of a command that must end with this status.
#[track_caller]
fn ends_with(code: i32, command: &mut Command) -> String {
    let outcome = Outcome::from(command.output().unwrap());
    assert_eq!((outcome.code, &*outcome.stdout), (Some(code), ""), "{}", outcome.stderr);
    outcome.stderr
}

#[track_caller]
fn fetch(code: i32, sandbox: &Sandbox, server: &Server, arguments: &str) -> String {
    ends_with(code, &mut command(sandbox, server, arguments))
}

/// Fetches a small corpus, for the tests of other modules.
pub fn fetch_small_corpus(sandbox: &Sandbox, folder: &str) {
    fetch(0, sandbox, &serve(Api::with_papers(12)), &format!("damp -o {folder}"));
}

fn inspect(sandbox: &Sandbox, folder: &str) -> Value {
    sandbox.json(&["inspect", folder, "--json"])
}

/// The graph's checksum, and every source with its label.
fn graph(sandbox: &Sandbox, folder: &str) -> (Value, String) {
    (inspect(sandbox, folder)["checksum"].clone(), sandbox.ok(&["sources", folder]))
}

/// The graph of a fetch that nothing disturbs.
fn undisturbed(api: Api) -> (Value, String) {
    let sandbox = Sandbox::new();
    fetch(0, &sandbox, &serve(api), "damp -o out");
    graph(&sandbox, "out")
}

fn unpacked(sandbox: &Sandbox, file: &str) -> String {
    std::io::read_to_string(MultiGzDecoder::new(std::fs::File::open(sandbox.path(file)).unwrap())).unwrap()
}

#[track_caller]
fn assert_has(text: &str, parts: &[&str]) {
    parts.iter().for_each(|part| assert!(text.contains(part), "{part:?} is not in\n{text}"));
}

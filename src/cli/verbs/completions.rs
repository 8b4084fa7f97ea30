//! `nodecut completions`

use clap::Command;
use clap_complete::Shell;

use crate::cli::output::print;

/// Write the script that lets a shell complete verbs and flags
#[derive(clap::Args)]
#[command(after_help = "Examples:
  nodecut completions bash > ~/.local/share/bash-completion/completions/nodecut
  nodecut completions fish > ~/.config/fish/completions/nodecut.fish")]
pub struct Args {
    /// The shell
    shell: Shell,
}

pub fn run(args: Args, program: Command) -> anyhow::Result<()> {
    // The generators would offer hidden verbs too, and they panic if a write fails.
    let verbs = program.get_subcommands().filter(|verb| !verb.is_hide_set()).cloned();
    let mut command = Command::new("nodecut").version(env!("CARGO_PKG_VERSION")).subcommands(verbs);
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut command, program.get_name(), &mut script);
    print(String::from_utf8(script)?)
}

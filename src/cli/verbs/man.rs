//! `nodecut man`

use std::fs;
use std::path::PathBuf;

use anyhow::Context;
use clap::Command;
use clap_mangen::Man;

use crate::cli::output::{print, wrong_call};

/// Write the man page of nodecut or of one verb, or install them all
#[derive(clap::Args)]
#[command(after_help = "Examples:
  nodecut man run | man -l -
  nodecut man --into ~/.local/share/man/man1")]
pub struct Args {
    /// The verb whose page to write [default: the page that lists the verbs]
    verb: Option<String>,

    /// Write all pages into this folder, which is created if need be
    #[arg(long, value_name = "FOLDER", conflicts_with = "verb")]
    into: Option<PathBuf>,
}

pub fn run(args: Args, program: Command) -> anyhow::Result<()> {
    let mut program = program.disable_help_subcommand(true);
    program.build();
    let mut verbs = program.get_subcommands().filter(|verb| !verb.is_hide_set());
    if let Some(folder) = args.into {
        let failure = || format!("cannot write into {}", folder.display());
        fs::create_dir_all(&folder).with_context(failure)?;
        for command in verbs.chain([&program]) {
            let file = folder.join(Man::new(command.clone()).get_filename());
            fs::write(file, page(command)?).with_context(failure)?;
        }
        return Ok(());
    }
    let Some(name) = args.verb else { return print(page(&program)?) };
    match verbs.find(|verb| verb.get_name() == name) {
        Some(verb) => print(page(verb)?),
        None => Err(wrong_call(format_args!("there is no verb {name:?}; `nodecut --help` lists them"))),
    }
}

/// The examples that follow the help become a section, which clap_mangen would call EXTRA.
fn page(command: &Command) -> anyhow::Result<String> {
    let after_help = command.get_after_help().map(ToString::to_string).unwrap_or_default();
    let (_heading, examples) = after_help.split_once('\n').unwrap_or_default();
    let man = Man::new(command.clone().after_help(examples.to_owned()));
    let mut roff = Vec::new();
    man.source(concat!("nodecut ", env!("CARGO_PKG_VERSION"))).render(&mut roff)?;
    Ok(String::from_utf8(roff)?.replace("\n.SH EXTRA\n", "\n.SH EXAMPLES\n"))
}

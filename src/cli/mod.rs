//! The command line: one file a verb.

// The verbs.
mod communities;
mod compare;
mod completions;
mod engine;
mod evaluate;
mod export;
mod generate;
mod inspect;
mod list;
mod man;
mod map;
mod merge;
mod pause;
mod rename;
mod report;
mod resume;
mod run;
mod sample;
mod score;
mod set;
mod show;
mod sources;
mod status;
mod stop;
mod submit;
mod task;
mod topics;
mod verify;
mod wait;
mod watch;

// The arguments that they share.
mod dir_arg;
mod graph_args;
mod new_search;
mod parameter_args;
mod result_args;
mod subject;
mod topic_args;

// Starting and steering engines.
mod launch;
mod shards;
mod steer;

// Output.
mod destination;
mod failure;
mod output;
mod progress;
mod status_json;
mod status_text;
mod summary;

#[cfg(test)]
mod tests;

use std::process::ExitCode;

use clap::{Parser, Subcommand};
use failure::wrong_call;
use output::{note, print, print_dir, print_json, shell_word, warn};
#[cfg(feature = "python")]
pub(crate) use {
    dir_arg::DirArg,
    failure::is_callers_fault,
    launch::Limits,
    map::figure,
    new_search::{Input, NewSearchArgs},
    progress::line as progress_line,
    report::with_report,
};

/// Find pervasively overlapping link communities in a network, as minima of the ratio node-cut
///
/// A search lives in a run directory, which is in checkpoints/ or $NODECUT_RUNS unless `run --dir` names another.
/// The exit status is 0 for done or stopped as asked, 2 for a wrong call or unreadable input, and 1 for any other
/// failure.
#[derive(Parser)]
#[command(name = "nodecut", version, max_term_width = 110)]
#[command(after_help = "Example:
  nodecut sample lesmis -o lesmis.edges
  nodecut run lesmis.edges
  nodecut topics
  nodecut report -o lesmis.html")]
struct Cli {
    #[command(subcommand)]
    verb: Verb,
}

/// Each verb's help is the documentation of its `Args`.
#[derive(Subcommand)]
enum Verb {
    Run(run::Args),
    Resume(resume::Args),
    Watch(watch::Args),
    Status(status::Args),
    List(list::Args),
    Pause(pause::Args),
    Stop(stop::Args),
    Wait(wait::Args),
    Set(set::Args),
    Verify(verify::Args),
    Submit(submit::Args),
    Merge(merge::Args),
    Topics(topics::Args),
    Communities(communities::Args),
    Show(show::Args),
    Compare(compare::Args),
    Rename(rename::Args),
    Export(export::Args),
    Report(report::Args),
    Map(map::Args),
    Evaluate(evaluate::Args),
    Inspect(inspect::Args),
    Sources(sources::Args),
    Score(score::Args),
    Sample(sample::Args),
    Generate(generate::Args),
    Completions(completions::Args),
    Man(man::Args),
    #[command(hide = true)]
    Engine(engine::Args),
    #[command(hide = true)]
    Task(task::Args),
}

impl Verb {
    fn run(self) -> anyhow::Result<()> {
        crate::engine::survive_file_size_limit()?;
        match self {
            Self::Run(args) => run::run(args),
            Self::Resume(args) => resume::run(args),
            Self::Watch(args) => watch::run(args),
            Self::Status(args) => status::run(args),
            Self::List(args) => list::run(args),
            Self::Pause(args) => pause::run(args),
            Self::Stop(args) => stop::run(args),
            Self::Wait(args) => wait::run(args),
            Self::Set(args) => set::run(args),
            Self::Verify(args) => verify::run(args),
            Self::Submit(args) => submit::run(args),
            Self::Merge(args) => merge::run(args),
            Self::Topics(args) => topics::run(args),
            Self::Communities(args) => communities::run(args),
            Self::Show(args) => show::run(args),
            Self::Compare(args) => compare::run(args),
            Self::Rename(args) => rename::run(args),
            Self::Export(args) => export::run(args),
            Self::Report(args) => report::run(args),
            Self::Map(args) => map::run(args),
            Self::Evaluate(args) => evaluate::run(args),
            Self::Inspect(args) => inspect::run(args),
            Self::Sources(args) => sources::run(args),
            Self::Score(args) => score::run(args),
            Self::Sample(args) => sample::run(args),
            Self::Generate(args) => generate::run(args),
            Self::Completions(args) => completions::run(args),
            Self::Man(args) => man::run(args),
            Self::Engine(args) => engine::run(args),
            Self::Task(args) => task::run(args),
        }
    }
}

/// Runs the `nodecut` command with this process's arguments.
pub fn command_line() -> ExitCode {
    let cli = Cli::try_parse_from(crate::invocation::words())
        .unwrap_or_else(|error| parameter_args::point_to_set(error).exit());
    match cli.verb.run() {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => failure::report(&error),
    }
}

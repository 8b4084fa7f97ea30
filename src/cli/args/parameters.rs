//! One flag for each parameter of the search.

use clap::error::{ContextKind, ContextValue, ErrorKind};
use clap::{Arg, ArgMatches, Command};

use crate::search::{ParameterError, Parameters};
use crate::store::Assignment;

/// The parameters that the user gave.
#[derive(Clone, Debug)]
pub struct ParameterArgs(Vec<Assignment>);

impl ParameterArgs {
    pub fn given(&self) -> &[Assignment] {
        &self.0
    }

    pub fn applied_to(&self, mut parameters: Parameters) -> Result<Parameters, ParameterError> {
        self.0.iter().try_for_each(|Assignment { key, value }| parameters.set(key, value))?;
        Ok(parameters)
    }
}

pub fn live_keys() -> impl Iterator<Item = &'static str> {
    Parameters::ALL.iter().filter(|parameter| parameter.live).map(|parameter| parameter.key)
}

/// Replaces clap's tip for a call such as `resume --resolution 0.2`, which would be to pass the flag as a value.
pub fn point_to_set(mut error: clap::Error) -> clap::Error {
    if error.kind() == ErrorKind::UnknownArgument
        && let Some(ContextValue::String(flag)) = error.get(ContextKind::InvalidArg)
        && let Some(key) = live_keys().find(|&key| flag.strip_prefix("--") == Some(key))
    {
        let tip = format!("to change this parameter of a run, use 'nodecut set [DIR] {key}=VALUE'");
        error.insert(ContextKind::Suggested, ContextValue::StyledStrs(vec![tip.into()]));
    }
    error
}

impl clap::Args for ParameterArgs {
    fn augment_args(command: Command) -> Command {
        command.args(Parameters::ALL.iter().map(|parameter| {
            let help = format!("{} [default: {}]", parameter.help, parameter.value_in(&Parameters::default()));
            let heading = if parameter.live { "Parameters that `set` can change later" } else { "Fixed parameters" };
            let flag = Arg::new(parameter.key).long(parameter.key).value_name("VALUE").allow_negative_numbers(true);
            flag.help(help).help_heading(heading)
        }))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl clap::FromArgMatches for ParameterArgs {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let given = |key| matches.get_one::<String>(key).map(|value| Assignment::new(key, value));
        Ok(Self(Parameters::ALL.iter().filter_map(|parameter| given(parameter.key)).collect()))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|given| self.0.extend(given.0))
    }
}

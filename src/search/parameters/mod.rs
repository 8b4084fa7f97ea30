//! The parameters of a search: their names, defaults and limits.

mod choices;

use std::fmt::{self, Display};
use std::ops::RangeInclusive;
use std::str::FromStr;

use choices::{Algorithm, Effort, Stages};
pub use choices::{AutoSeeds, Shard};
use serde::{Deserialize, Serialize};

use crate::evolution::Rules;
use crate::landscape::{Reach, Resolution, StepRule};

/// A parameter that does not exist, or a value that it cannot take.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct ParameterError(String);

/// What flags, the settings file and the dashboard need to know of a parameter.
pub(crate) struct Parameter {
    pub key: &'static str,
    pub help: &'static str,
    /// Whether it can change once a run has begun.
    pub live: bool,
    get: fn(&Parameters) -> String,
    set: fn(&mut Parameters, &str) -> Result<(), String>,
}

fn choice<T: FromStr<Err: Display>>(text: &str) -> Result<T, String> {
    text.parse().map_err(|error: T::Err| error.to_string())
}

fn within<T: FromStr + PartialOrd + Display>(range: RangeInclusive<T>) -> impl Fn(&str) -> Result<T, String> {
    move |text| {
        let value = text.parse().ok().filter(|value| range.contains(value));
        value.ok_or_else(|| format!("expected a number from {} to {}", range.start(), range.end()))
    }
}

fn variance(text: &str) -> Result<f64, String> {
    let value = text.parse().ok().filter(|&value| 0.0 < value && value < 1.0);
    value.ok_or_else(|| "expected a number between 0 and 1, such as 0.05".to_owned())
}

macro_rules! parameters {
    ($($field:ident: $type:ty = $default:expr, $key:literal, $parse:expr, live: $live:literal, $help:literal;)*) => {
        /// The settings of a search. Read and change them by the names of the command line's flags.
        #[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
        pub struct Parameters {
            $(pub(crate) $field: $type,)*
        }

        impl Default for Parameters {
            fn default() -> Self {
                Self { $($field: $default,)* }
            }
        }

        impl Parameters {
            pub(crate) const ALL: &[Parameter] = &[$(Parameter {
                key: $key,
                help: $help,
                live: $live,
                get: |parameters| parameters.$field.to_string(),
                set: |parameters, text| $parse(text).map(|value| parameters.$field = value),
            },)*];
        }
    };
}

parameters! {
    resolution: Resolution = Resolution::default(), "resolution", choice, live: true,
        "How far a community must lie from any better one: a share of its size (0.1, 10%, 1/3) or a number (25links)";
    effort: Effort = Effort::STANDARD, "effort", choice, live: true,
        "How long to go on: survey, standard, thorough, night (until stopped) or a number of passes";
    mutation_variance: f64 = 0.05, "mutation-variance", variance, live: true,
        "The largest share of the best community that an ordinary mutation changes, between 0 and 1";
    renewal_variance: f64 = 0.5, "renewal-variance", variance, live: true,
        "The largest share of the best community that a mutation changes to start or renew a population, between 0 and 1";
    population_size: u32 = 8, "population-size", within(2..=1000), live: true,
        "Communities in each population, 2 to 1000";
    mutants: u32 = 3, "mutants", within(1..=1000), live: true,
        "Mutants of the best community in each generation, 1 to 1000";
    crossovers: u32 = 2, "crossovers", within(0..=1000), live: true,
        "Partners that the best community is crossed with in each generation, 0 to 1000";
    max_age: u32 = 6, "max-age", within(1..=10_000), live: true,
        "Generations without a better best community that end a stage of an evolution, 1 to 10000";
    renewal_age: u32 = 3, "renewal-age", within(1..=10_000), live: true,
        "Generations without a better best community before a population may be renewed, 1 to 10000";
    renewal_innovation: f64 = 0.2, "renewal-innovation", within(0.0..=1.0), live: true,
        "The innovation rate up to which a stagnant population is renewed, 0 to 1";
    evolution: Stages = Stages::Both, "evolution", choice, live: true,
        "Which evolutions run: both (node-wise, then link-wise), nodes (then link-wise adaptation alone) or none";
    probe_effort: u32 = 10, "probe-effort", within(0..=10_000), live: true,
        "How hard the probe looks for a lower place inside each community's radius, 0 (not at all) to 10000";
    algorithm: Algorithm = Algorithm::Extended, "algorithm", choice, live: false,
        "extended, or paper for the published algorithm without this project's operators (far slower)";
    auto_seeds: AutoSeeds = AutoSeeds::All, "auto-seeds", choice, live: false,
        "Which seeds to make: all, clusters (the topics), neighbourhoods or none";
    rng_seed: u64 = 1, "rng-seed", within(0..=u64::MAX), live: false,
        "The number that starts the random generator";
    shard: Shard = Shard::WHOLE, "shard", choice, live: false,
        "Search only share I of N, written I/N and counted from 1";
}

impl Parameter {
    /// Finds a parameter by its key, written with hyphens or underscores.
    pub fn named(key: &str) -> Result<&'static Self, ParameterError> {
        let hyphenated = key.replace('_', "-");
        Parameters::ALL.iter().find(|parameter| parameter.key == hyphenated).ok_or_else(|| {
            let keys: Vec<_> = Parameters::ALL.iter().map(|parameter| parameter.key).collect();
            ParameterError(format!("unknown parameter {key:?}; the parameters are {}", keys.join(", ")))
        })
    }

    /// The value as text that [`Parameters::set`] reads back exactly.
    pub fn value_in(&self, parameters: &Parameters) -> String {
        (self.get)(parameters)
    }
}

impl Parameters {
    /// Sets one parameter from text, as in `set("resolution", "1/3")`.
    pub fn set(&mut self, key: &str, value: &str) -> Result<(), ParameterError> {
        let parameter = Parameter::named(key)?;
        (parameter.set)(self, value.trim())
            .map_err(|cause| ParameterError(format!("invalid {} {value:?}: {cause}", parameter.key)))
    }

    /// Like [`Self::set`], for a run that has begun: a parameter that is not live may only be set to what it is.
    pub(crate) fn tune(&mut self, key: &str, value: &str) -> Result<(), ParameterError> {
        let mut tuned = self.clone();
        tuned.set(key, value)?;
        if tuned != *self && !Parameter::named(key)?.live {
            return Err(ParameterError(format!("{key} is fixed when a run begins; start a new run to change it")));
        }
        *self = tuned;
        Ok(())
    }

    /// The parameters that have another value in `other`.
    pub(crate) fn differences(&self, other: &Self) -> Vec<Difference> {
        let compare = |p: &Parameter| Difference { key: p.key, from: p.value_in(self), to: p.value_in(other) };
        Self::ALL.iter().map(compare).filter(|difference| difference.from != difference.to).collect()
    }

    /// Whether decoded values lie within their limits.
    pub(super) fn are_valid(&self) -> bool {
        Self::ALL.iter().all(|parameter| (parameter.set)(&mut self.clone(), &parameter.value_in(self)).is_ok())
    }
}

/// What the parameters mean for the search.
impl Parameters {
    pub(super) fn is_extended(&self) -> bool {
        self.algorithm == Algorithm::Extended
    }

    /// Whether the topics evolve. Otherwise every accepted community gets one evolution.
    pub(super) fn evolves_topics(&self) -> bool {
        self.is_extended() && self.seeds_topics()
    }

    /// A search from the user's seeds alone is a local one, and does not divide the whole graph.
    pub fn has_topics(&self) -> bool {
        self.auto_seeds != AutoSeeds::None
    }

    pub(super) fn seeds_topics(&self) -> bool {
        self.auto_seeds == AutoSeeds::Clusters || self.auto_seeds == AutoSeeds::All && self.is_extended()
    }

    pub(super) fn seeds_neighbourhoods(&self) -> bool {
        matches!(self.auto_seeds, AutoSeeds::All | AutoSeeds::Neighbourhoods)
    }

    pub(crate) fn probes(&self) -> bool {
        self.probe_effort > 0 && self.effort.passes() != Some(0)
    }

    pub(super) fn evolves(&self) -> bool {
        self.evolution != Stages::None
    }

    pub(super) fn evolves_link_wise(&self) -> bool {
        self.evolution == Stages::Both
    }

    pub(super) fn step_rule(&self) -> StepRule {
        if self.is_extended() { StepRule::Quick } else { StepRule::Greedy }
    }

    pub(super) fn rules(&self, reach: Reach) -> Rules {
        Rules {
            reach,
            step_rule: self.step_rule(),
            block_share: if self.is_extended() { 0.5 } else { 0.0 },
            mutation_variance: self.mutation_variance,
            renewal_variance: self.renewal_variance,
            population_size: self.population_size as usize,
            mutants: self.mutants as usize,
            crossovers: self.crossovers as usize,
            max_age: self.max_age,
            renewal_age: self.renewal_age,
            renewal_innovation: self.renewal_innovation,
            link_wise: self.evolves_link_wise(),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Difference {
    pub key: &'static str,
    pub from: String,
    pub to: String,
}

impl Display for Difference {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {} -> {}", self.key, self.from, self.to)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn defaults_read_back() {
        assert!(Parameters::default().are_valid());
    }

    #[test]
    fn a_refusal_names_the_parameter_and_changes_nothing() {
        let bad = [("mutation_variance", "1"), ("renewal-variance", "nan"), ("mutants", "0"), ("shard", "3/2")];
        for (key, value) in bad {
            let mut parameters = Parameters::default();
            let message = parameters.set(key, value).unwrap_err().to_string();
            assert!(message.contains(&key.replace('_', "-")) && message.contains(value), "{message}");
            assert_eq!(parameters, Parameters::default());
        }
    }

    #[test]
    fn only_live_parameters_can_be_tuned() {
        let mut parameters = Parameters::default();
        parameters.tune("resolution", "1/3").unwrap();
        parameters.tune("rng-seed", "1").unwrap();
        assert!(parameters.tune("rng-seed", "2").is_err());
        let changes: Vec<_> = Parameters::default().differences(&parameters).iter().map(|d| d.to_string()).collect();
        assert_eq!(changes, ["resolution 0.1 -> 1/3"]);
    }
}

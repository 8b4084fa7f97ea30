//! Parameter values that are more than a number.

use std::fmt::{self, Display};
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use crate::landscape::scramble;

macro_rules! keywords {
    ($(#[$doc:meta])* $name:ident { $($variant:ident = $word:literal),* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
        pub enum $name { $($variant),* }

        impl FromStr for $name {
            type Err = String;

            fn from_str(text: &str) -> Result<Self, String> {
                match text {
                    $($word => Ok(Self::$variant),)*
                    _ => Err(format!("expected one of {}", [$($word),*].join(", "))),
                }
            }
        }

        impl Display for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str(match self { $(Self::$variant => $word),* })
            }
        }
    };
}

keywords! {
    /// Whether operators beyond the paper's are used.
    Algorithm { Extended = "extended", Paper = "paper" }
}

keywords! {
    /// The seeds that a search makes for itself.
    AutoSeeds { All = "all", Clusters = "clusters", Neighbourhoods = "neighbourhoods", None = "none" }
}

keywords! {
    /// The stages that an evolution goes through.
    Stages { Both = "both", Nodes = "nodes", None = "none" }
}

/// The number of passes that follow the survey.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Effort(u32);

impl Effort {
    pub const STANDARD: Self = Self(8);
    const NIGHT: Self = Self(u32::MAX);
    const NAMED: [(&str, Self); 4] =
        [("survey", Self(0)), ("standard", Self::STANDARD), ("thorough", Self(40)), ("night", Self::NIGHT)];

    /// `None` if the search goes on until it is stopped.
    pub fn passes(self) -> Option<u32> {
        (self != Self::NIGHT).then_some(self.0)
    }
}

impl FromStr for Effort {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let named = Self::NAMED.iter().find(|(name, _)| *name == text).map(|&(_, effort)| effort);
        named.or(text.parse().ok().map(Self)).ok_or("expected survey, standard, thorough, night or a number of passes")
    }
}

impl Display for Effort {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match Self::NAMED.iter().find(|(_, effort)| effort == self) {
            Some((name, _)) => f.write_str(name),
            None => self.0.fmt(f),
        }
    }
}

/// One of several shares of a search, counted from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Shard {
    pub number: u32,
    pub count: u32,
}

impl Shard {
    pub const WHOLE: Self = Self { number: 1, count: 1 };
    pub const MAX_COUNT: u32 = 10_000;

    /// Whether this shard answers for a seed, which is known by the id of its first node or link. Seeds that are much
    /// alike often have the same.
    pub fn holds(self, id: u32) -> bool {
        scramble(id.into()) % u64::from(self.count) + 1 == u64::from(self.number)
    }
}

impl FromStr for Shard {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let parse =
            |(number, count): (&str, &str)| Some(Self { number: number.parse().ok()?, count: count.parse().ok()? });
        let shard = text.split_once('/').and_then(parse);
        shard
            .filter(|shard| (1..=shard.count).contains(&shard.number) && shard.count <= Self::MAX_COUNT)
            .ok_or_else(|| format!("expected I/N with 1 <= I <= N <= {}, such as 2/8", Self::MAX_COUNT))
    }
}

impl Display for Shard {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}", self.number, self.count)
    }
}

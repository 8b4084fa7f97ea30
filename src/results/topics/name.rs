//! A topic's place in the tree, as people write it.

use std::fmt::{self, Display};
use std::num::NonZeroU32;

use serde::{Serialize, Serializer};

use crate::search::TopicPosition;

/// `T2.7` is the seventh largest topic of level 2. Both count from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct TopicName {
    pub level: u32,
    pub number: u32,
}

impl TopicName {
    /// Reads `T2.7` or `t2.7`.
    pub fn parse(text: &str) -> Option<Self> {
        let (level, number) = text.strip_prefix(['T', 't'])?.split_once('.')?;
        let from_one = |digits: &str| digits.parse().ok().map(NonZeroU32::get);
        Some(Self { level: from_one(level)?, number: from_one(number)? })
    }
}

impl From<TopicPosition> for TopicName {
    fn from(at: TopicPosition) -> Self {
        Self { level: at.level + 1, number: at.index + 1 }
    }
}

impl Display for TopicName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&format!("T{}.{}", self.level, self.number))
    }
}

impl Serialize for TopicName {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

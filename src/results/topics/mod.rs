//! The topics of a search as a reader meets them: a tree of named and labelled topics, level by level.

mod holders;
mod name;
mod renaming;
mod tree;

pub use name::TopicName;
pub use renaming::Renaming;
pub use tree::{Level, MainTopic, Share, Topic, TopicTree, Undivided};

//! The topics of a search as a reader meets them: a tree of named and labelled topics, level by level.

mod acceptance;
mod adoption;
mod finding;
mod given;
mod holders;
mod json;
mod level;
mod level_choice;
mod name;
mod naming;
mod text;
mod topic;
mod tree;

pub use adoption::Adoption;
pub use given::{Anchor, Bearer, Placed, Renaming};
pub use json::{LabelledTopic, TopicDetails, TopicHead, TreeListing};
pub use level_choice::{Levels, NoSuchLevel};
pub use name::TopicName;
pub use text::{
    Row, chance_levels_in_words, convergence_in_words, is_steady, level_table, levels_in_words, topic_table,
    tree_table, undivided_table,
};
pub use topic::prepare_labels;
pub use tree::{Level, Share, Topic, TopicTree, Undivided};

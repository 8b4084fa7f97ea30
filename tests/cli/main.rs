//! Black-box tests of the `nodecut` binary.

mod chance;
mod completions;
mod daemon;
mod dashboard;
mod fetch;
mod findings;
mod fixtures;
mod input;
mod interface;
mod keywords;
mod kills;
mod labels;
mod manual;
mod map;
mod merge;
mod results;
mod run;
mod runs;
mod shards;
mod stored_format;
mod submit;
mod support;
mod surroundings;
mod terminal;
mod topics;
mod weights;

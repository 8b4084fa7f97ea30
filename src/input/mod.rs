//! Files to a graph, one reader a file.
//!
//! [`files`] finds the texts in folders and [`containers`], [`text`] makes them clean, and [`detect`] picks a reader. The
//! readers in [`graphs`] fill a [`draft::Draft`], and those in [`bibliography`] a [`bibliography::Corpus`]; either
//! becomes the graph.

mod bibliography;
mod containers;
mod contents;
mod database;
mod delimiter;
mod detect;
mod draft;
mod entities;
mod error;
mod facts;
mod files;
mod foreign;
mod format;
mod graphs;
mod group_table;
#[cfg(feature = "python")]
pub mod handed;
mod json;
mod limits;
mod names;
mod network_kind;
mod odd_names;
mod options;
mod reading;
mod records;
mod resaved;
mod seeds;
mod sheets;
mod side_files;
mod summary;
mod table;
#[cfg(test)]
mod tests;
mod text;
mod weights;
mod xml;

use std::io;
use std::path::{Path, PathBuf};

pub use bibliography::{Sources, Status, Variant, country_called, fetched};
pub use database::way_to_field;
pub use error::InputError;
pub use facts::{Exports, InputFacts};
pub use group_table::read_groups;
pub use network_kind::NetworkKind;
pub use options::Options;
use reading::Reading;
pub use reading::{Lack, Network};
pub use records::{Column, Facet, Records};
pub use seeds::{SeedKind, SetOptions, read_link_sets, read_seeds};
pub use summary::Summary;
use text::Text;
pub use weights::tell_of_ignored_weights;

use crate::graph::Graph;

fn read_files<'a>(paths: &[PathBuf], options: &'a Options) -> Result<Reading<'a>, InputError> {
    let mut reading = Reading::new(options);
    files::add_each(&mut reading, paths.len(), &|reading, index| files::add_path(reading, &paths[index]))?;
    Ok(reading)
}

/// Reads files, and the files in folders, as one graph that may be empty.
pub fn survey(paths: &[PathBuf], options: &Options) -> Result<(Network, Option<Lack>), InputError> {
    read_files(paths, options)?.finish()
}

/// Reads exports, and matches their references, keywords or authors.
pub fn read_sources(paths: &[PathBuf], options: &Options) -> Result<(Sources, Summary), InputError> {
    read_files(paths, options)?.sources()
}

/// Reads files, and the files in folders, as one graph with at least one link.
pub fn read(paths: &[PathBuf], options: &Options) -> Result<Network, InputError> {
    match survey(paths, options)? {
        (network, None) => Ok(network),
        (_, Some(Lack::InFiles(error) | Lack::ByOptions(error))) => Err(error),
    }
}

/// A whole file, unpacked and decoded as a graph's is.
pub fn read_text(path: &Path) -> Result<String, InputError> {
    let text = Text::open(path).and_then(|text| Ok(io::read_to_string(text)?));
    text.map_err(|fault| fault.in_file(files::shown(path)))
}

/// Reads a graph file, a bibliographic export or a folder of them, as the `nodecut` command does without flags.
///
/// The format is told from the content. Directions, weights, loops and repeated links are dropped.
///
/// ```
/// let graph = nodecut::read_graph("sample-graphs/karate.edges")?;
/// assert_eq!((graph.node_count(), graph.link_count()), (34, 78));
/// # Ok::<(), nodecut::InputError>(())
/// ```
///
/// # Errors
///
/// If a file cannot be read, is malformed or ambiguous, or the graph has no link.
pub fn read_graph(path: impl AsRef<Path>) -> Result<Graph, InputError> {
    Ok(read(&[path.as_ref().into()], &Options::default())?.graph)
}

/// Reads a graph file with the weights of its links, as the `nodecut` command does with `--weighted`.
///
/// The weights of repeated and opposite links add up, and links of weight 0 are dropped.
///
/// # Errors
///
/// As for [`read_graph`], and if a weight is missing, negative or not a number.
pub fn read_weighted_graph(path: impl AsRef<Path>) -> Result<Graph, InputError> {
    Ok(read(&[path.as_ref().into()], &Options { weighted: true, ..Options::default() })?.graph)
}

//! A search without a run directory, for other programs.

mod community;
mod topics;

use std::fmt;
use std::sync::Arc;

pub use community::Community;
pub use topics::{Topic, Topics};

use crate::graph::Graph;
use crate::search::{self, Parameter, ParameterError, Search, State};

/// Searches a graph to the end and returns the accepted communities in the order of their ranks.
///
/// The result is that of `nodecut run` with the same parameters, whatever the number of threads. The search uses
/// rayon's current thread pool and writes no checkpoints. To search one graph several times, pass it in an [`Arc`].
///
/// # Errors
///
/// If the search would never end.
pub fn find_communities(graph: impl Into<Arc<Graph>>, parameters: &Parameters) -> Result<Vec<Community>, SearchError> {
    search_to_the_end(graph.into(), parameters, Community::all)
}

/// Searches as [`find_communities`] does, and returns the topics together with the accepted communities.
///
/// ```
/// let graph = nodecut::read_graph("sample-graphs/karate.edges")?;
/// let topics = nodecut::find_topics(graph, nodecut::Parameters::default().set("effort", "survey")?)?;
/// for topic in topics.level(2) {
///     println!("{} {}: Ψ {:.3}, in {:?}", topic.name(), topic.label(), topic.psi(), topic.parents());
/// }
/// assert!(topics.level(1).len() < topics.level(topics.level_count()).len());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// If the search would never end.
pub fn find_topics(graph: impl Into<Arc<Graph>>, parameters: &Parameters) -> Result<Topics, SearchError> {
    search_to_the_end(graph.into(), parameters, Topics::of)
}

fn search_to_the_end<T>(
    graph: Arc<Graph>,
    parameters: &Parameters,
    read: impl FnOnce(&Arc<Graph>, &State) -> T,
) -> Result<T, SearchError> {
    if parameters.0.effort.passes().is_none() {
        return Err(SearchError::Endless);
    }
    let state = State::new(parameters.0.clone(), Vec::new());
    if graph.link_count() == 0 {
        return Ok(read(&graph, &state));
    }
    let mut search = Search::new(graph.clone(), state);
    search.finish();
    Ok(read(&graph, search.state()))
}

/// Why [`find_communities`] or [`find_topics`] did not search.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum SearchError {
    /// The effort is `night`, which only the `nodecut` program can stop.
    #[error("a search with the effort night never ends; set the effort to a number of passes")]
    Endless,
}

/// The settings of a search. Their keys, values and defaults are those of the flags in `nodecut run --help`.
///
/// ```
/// let mut parameters = nodecut::Parameters::default();
/// parameters.set("resolution", "1/3")?.set("rng-seed", 7)?;
/// assert_eq!(parameters.get("resolution")?, "1/3");
/// assert!(parameters.set("mutation-variance", 1.5).is_err());
/// # Ok::<(), nodecut::ParameterError>(())
/// ```
// A wrapper, so that the form in which parameters are stored does not become public.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Parameters(search::Parameters);

impl Parameters {
    /// Sets one parameter to a number or a text. The key may have hyphens or underscores.
    ///
    /// # Errors
    ///
    /// If there is no such parameter, or it cannot take the value. Nothing is changed then.
    pub fn set(&mut self, key: &str, value: impl fmt::Display) -> Result<&mut Self, ParameterError> {
        self.0.set(key, &value.to_string())?;
        Ok(self)
    }

    /// One parameter's value, as text that [`set`](Self::set) reads back exactly.
    ///
    /// # Errors
    ///
    /// If there is no such parameter.
    pub fn get(&self, key: &str) -> Result<String, ParameterError> {
        Ok(Parameter::named(key)?.value_in(&self.0))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_endless_search_is_refused() {
        let mut parameters = Parameters::default();
        parameters.set("effort", "night").unwrap();
        assert!(matches!(find_communities(Graph::from_links([("a", "b")]), &parameters), Err(SearchError::Endless)));
    }

    #[test]
    fn a_graph_of_a_loop_or_of_one_link_has_no_communities_and_no_topics() {
        for link in [("a", "a"), ("a", "b")] {
            assert!(find_communities(Graph::from_links([link]), &Parameters::default()).unwrap().is_empty());
            assert_eq!(find_topics(Graph::from_links([link]), &Parameters::default()).unwrap().level_count(), 0);
        }
    }
}

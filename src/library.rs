//! A search without a run directory, for other programs.

use std::fmt;
use std::sync::Arc;

use crate::graph::Graph;
use crate::results::{leading_members, members, rank};
use crate::search::{self, Entry, Parameter, ParameterError, Search, State};

/// Searches a graph to the end and returns the accepted communities in the order of their ranks.
///
/// The result is that of `nodecut run` with the same parameters, whatever the number of threads. The search uses
/// rayon's current thread pool and writes no checkpoints. To search one graph several times, pass it in an [`Arc`].
///
/// # Errors
///
/// If the search would never end.
pub fn find_communities(graph: impl Into<Arc<Graph>>, parameters: &Parameters) -> Result<Vec<Community>, SearchError> {
    if parameters.0.effort.passes().is_none() {
        return Err(SearchError::Endless);
    }
    let graph: Arc<Graph> = graph.into();
    if graph.link_count() == 0 {
        return Ok(Vec::new());
    }
    let mut search = Search::new(graph.clone(), State::new(parameters.0.clone(), Vec::new()));
    search.finish();
    let ranking = rank(&graph, search.state().catalogue().accepted());
    Ok(ranking.into_iter().map(|ranked| Community { graph: graph.clone(), entry: ranked.entry.clone() }).collect())
}

/// Why [`find_communities`] did not search.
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

/// A connected set of links with no lower Ψ known within its radius. It shares the graph, and keeps it in memory.
#[derive(Clone)]
pub struct Community {
    graph: Arc<Graph>,
    entry: Entry,
}

impl Community {
    /// Sixteen hex digits that follow from the named links, as in the exports.
    pub fn id(&self) -> String {
        self.entry.id().to_string()
    }

    /// The ratio node-cut Ψ; the lower, the better the community is separated.
    pub fn psi(&self) -> f64 {
        self.entry.place.psi
    }

    /// The number of links.
    pub fn link_count(&self) -> usize {
        self.entry.place.links.len() as usize
    }

    /// The number of nodes with at least one link in the community.
    pub fn node_count(&self) -> usize {
        self.entry.nodes as usize
    }

    /// The links, each as the names of its ends. Neither their order nor that of the ends has a meaning.
    pub fn links(&self) -> Vec<(&str, &str)> {
        let names = |link| {
            let [u, v] = self.graph.ends(link);
            (self.graph.name(u), self.graph.name(v))
        };
        self.entry.place.links.iter().map(names).collect()
    }

    /// The nodes by name, the most prominent first, each with the share of its links that lie in the community.
    pub fn grades(&self) -> Vec<(&str, f64)> {
        let members = leading_members(&members(&self.graph, &self.entry.place.links), usize::MAX);
        members.into_iter().map(|member| (self.graph.name(member.node), member.grade())).collect()
    }
}

impl fmt::Debug for Community {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Community")
            .field("id", &self.id())
            .field("psi", &self.psi())
            .field("link_count", &self.link_count())
            .finish_non_exhaustive()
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
    fn a_graph_of_a_loop_or_of_one_link_has_no_communities() {
        for link in [("a", "a"), ("a", "b")] {
            assert!(find_communities(Graph::from_links([link]), &Parameters::default()).unwrap().is_empty());
        }
    }
}

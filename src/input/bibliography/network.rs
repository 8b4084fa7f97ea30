//! Makes of a corpus the network that the options ask for.

use super::corpus::Corpus;
use super::publications::Publications;
use super::terms::Terms;
use super::variant::Variant;
use crate::graph::Graph;
use crate::input::error::InputError;
use crate::input::network_kind::NetworkKind;
use crate::input::options::Options;
use crate::input::records::Records;
use crate::input::summary::Summary;

/// The graph, and the records with their places in it.
pub fn network(corpus: Corpus, options: &Options, summary: &mut Summary) -> Result<(Graph, Records), InputError> {
    if options.network_kind() == NetworkKind::Citations {
        return Ok(Publications::new(corpus, options, summary)?.network(options, summary));
    }
    let (terms, mut records) = terms(corpus, options, summary)?;
    let graph = terms.graph(summary);
    records.place_by_name(&graph);
    Ok((graph, records))
}

fn terms(corpus: Corpus, options: &Options, summary: &mut Summary) -> Result<(Terms, Records), InputError> {
    let mut publications = Publications::new(corpus.without_references(), options, summary)?;
    let terms = publications.terms(options);
    terms.account(summary);
    // These come last, as they remark on the rules of the thesaurus that nothing has used.
    Ok((terms, publications.records(&mut summary.remarks)))
}

/// All that papers could be linked to, whether the graph has it or not.
pub enum Sources {
    Cited(Box<Publications>),
    Terms(Terms),
}

impl Sources {
    pub(in crate::input) fn new(corpus: Corpus, options: &Options, summary: &mut Summary) -> Result<Self, InputError> {
        Ok(match options.network_kind() {
            NetworkKind::Citations => Self::Cited(Publications::all_named(corpus, options, summary)?.into()),
            NetworkKind::Keywords | NetworkKind::Authors => Self::Terms(terms(corpus, options, summary)?.0),
        })
    }

    pub fn variants(&self) -> Vec<Variant<'_>> {
        match self {
            Self::Cited(publications) => publications.variants(),
            Self::Terms(terms) => terms.variants(),
        }
    }
}

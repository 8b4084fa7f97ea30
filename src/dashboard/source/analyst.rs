//! Ranks the communities and answers questions about them. Any of it can take seconds on a large catalogue.

use std::collections::HashMap;
use std::sync::mpsc::{Receiver, RecvTimeoutError};
use std::sync::{Arc, Mutex};
use std::time::Duration;

use rustc_hash::FxHashMap;

use super::find::Matches;
use super::pace::Pace;
use super::{Gone, News};
use crate::dashboard::model::{Community, Detail, Found, Interest, Member, Update};
use crate::graph::Graph;
use crate::results::{self, Labeller, Ranked};
use crate::search::{Catalogue, CommunityId, Entry};
use crate::store;

/// Of a core.
const SHARE: f64 = 0.004;

pub enum Job {
    /// The run has changed.
    Rank {
        run: Arc<Mutex<store::Run>>,
        at_once: bool,
    },
    Answer(Interest),
}

pub fn keep(jobs: &Receiver<Job>, news: &News) -> Result<(), Gone> {
    let mut pace = Pace::new(SHARE, Duration::from_secs(1));
    let (mut analyst, mut changed) = (None::<Analyst>, None);
    let mut interest = Interest::default();
    loop {
        let first = match jobs.recv_timeout(if changed.is_some() { pace.rest_left() } else { Duration::MAX }) {
            Err(RecvTimeoutError::Disconnected) => return Err(Gone),
            job => job.ok(),
        };
        let mut is_asked = false;
        // Of the questions that piled up, only the last is still asked.
        for job in first.into_iter().chain(jobs.try_iter()) {
            match job {
                Job::Rank { run, at_once } => (changed, is_asked) = (Some(run), is_asked || at_once),
                Job::Answer(latest) => interest = latest,
            }
        }
        if let Some(run) = changed.take_if(|_| is_asked || pace.rest_left().is_zero()) {
            pace.work(|| {
                let before = analyst.take();
                let fresh = analyst.insert(Analyst::of(&run, before));
                fresh.answered.preview.take_if(|_| is_asked);
                news.tell(fresh.accepted())?;
                fresh.find(&interest.find, news)
            })?;
        }
        if let Some(analyst) = &mut analyst {
            analyst.answer(&interest, news)?;
        }
    }
}

/// A copy of the catalogue, so that the follower need not wait for anything done with it.
struct Analyst {
    graph: Arc<Graph>,
    catalogue: Catalogue,
    round: u64,
    /// The catalogue's index of each accepted community.
    indices: FxHashMap<CommunityId, usize>,
    labeller: Labeller,
    labels: HashMap<CommunityId, String>,
    matches: Option<Matches>,
    answered: Interest,
}

impl Analyst {
    /// Takes over what depends on the graph alone. A preview is too dear to repeat unasked, so its answer stands.
    fn of(run: &Mutex<store::Run>, before: Option<Self>) -> Self {
        let (graph, catalogue, round) = {
            let run = run.lock().expect("a panic ends the process");
            (run.graph.clone(), run.state.catalogue().clone(), run.state.round())
        };
        let accepted = catalogue.entries().iter().enumerate().filter(|(_, entry)| catalogue.is_accepted(entry));
        let indices = accepted.map(|(index, entry)| (entry.id(), index)).collect();
        match before.filter(|before| Arc::ptr_eq(&before.graph, &graph)) {
            Some(before) => {
                let answered = Interest { find: String::new(), ..before.answered };
                Self { catalogue, round, indices, answered, ..before }
            }
            None => {
                let (labeller, labels, answered) = (Labeller::new(&graph), HashMap::new(), Interest::default());
                Self { graph, catalogue, round, indices, labeller, labels, matches: None, answered }
            }
        }
    }

    fn entry(&self, id: CommunityId) -> Option<&Entry> {
        self.indices.get(&id).map(|&index| &self.catalogue.entries()[index])
    }

    fn accepted(&self) -> Update {
        let row = |ranked: Ranked| Community {
            id: ranked.id(),
            rank: ranked.rank,
            standing: ranked.standing,
            psi: ranked.psi(),
            links: ranked.size(),
            nodes: ranked.nodes,
            nearest_lower: ranked.nearest_lower,
            probed_to: ranked.probed_to,
            round: ranked.round,
        };
        let ranking = results::rank(&self.graph, self.catalogue.accepted());
        Update::Accepted { communities: ranking.into_iter().map(row).collect(), round: self.round }
    }

    fn answer(&mut self, interest: &Interest, news: &News) -> Result<(), Gone> {
        self.find(&interest.find, news)?;
        if interest.labels != self.answered.labels {
            self.label(&interest.labels);
            news.tell(Update::Labels(self.labels.clone()))?;
        }
        if interest.detail != self.answered.detail
            && let Some(entry) = interest.detail.and_then(|id| self.entry(id))
        {
            news.tell(Update::Detail(self.detail(entry)))?;
        }
        if let Some(resolution) = interest.preview.filter(|_| interest.preview != self.answered.preview) {
            news.tell(Update::Preview(resolution, results::preview(&self.graph, &self.catalogue, resolution)))?;
        }
        self.answered.clone_from(interest);
        Ok(())
    }

    fn find(&mut self, text: &str, news: &News) -> Result<(), Gone> {
        if self.matches.as_ref().map_or("", |matches| &matches.text) != text {
            self.matches = None;
            // Its members are marked by the old text.
            self.answered.detail = None;
        }
        if text.is_empty() || text == self.answered.find {
            return Ok(());
        }
        text.clone_into(&mut self.answered.find);
        let matches = self.matches.get_or_insert_with(|| Matches::of(&self.graph, text));
        let ids = self.catalogue.accepted().filter(|entry| matches.finds(entry)).map(Entry::id).collect();
        news.tell(Update::Found(Found { text: text.to_owned(), nodes: matches.nodes.len(), ids }))
    }

    fn label(&mut self, ids: &[CommunityId]) {
        let mut known = std::mem::take(&mut self.labels);
        let label = |&id: &CommunityId| {
            let fresh = || {
                let members = results::members(&self.graph, &self.entry(id)?.place.links);
                Some(self.labeller.label(&self.graph, &members).to_string())
            };
            Some((id, known.remove(&id).or_else(fresh)?))
        };
        self.labels = ids.iter().filter_map(label).collect();
    }

    fn detail(&self, entry: &Entry) -> Detail {
        let graph = &self.graph;
        let member = |results::Member { node, inner, degree }| Member {
            name: graph.name(node).to_owned(),
            label: graph.label(node).to_owned(),
            title: graph.description(node).and_then(|about| about.title.as_deref()).unwrap_or_default().to_owned(),
            inner_degree: inner,
            degree,
            is_found: self.matches.as_ref().is_some_and(|matches| matches.nodes.binary_search(&node).is_ok()),
        };
        let members = results::leading_members(&results::members(graph, &entry.place.links), usize::MAX);
        Detail { id: entry.id(), origin: entry.origin.to_string(), members: members.into_iter().map(member).collect() }
    }
}

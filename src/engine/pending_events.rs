//! Sums up the search's events, of which a round can give thousands, until they are written down.

use crate::search::{Event, Phase, State};
use crate::store::Kind;
use crate::text::thousands;

/// For each kind of event, how many there were and the last one.
#[derive(Default)]
pub struct PendingEvents(Vec<Summary>);

pub struct Summary {
    pub kind: Kind,
    pub count: u64,
    pub text: String,
}

impl PendingEvents {
    pub fn add(&mut self, events: &[Event], state: &State) {
        for kind in [Kind::Renewed, Kind::Ended, Kind::Replaced, Kind::Accepted, Kind::Phase] {
            let mut of_kind = events.iter().filter(|event| kind_of(event) == kind);
            let Some(last) = of_kind.next_back() else { continue };
            let earlier: u64 = self.0.extract_if(.., |summed| summed.kind == kind).map(|summed| summed.count).sum();
            let count = earlier + of_kind.count() as u64 + 1;
            self.0.push(Summary { kind, count, text: describe(last, state) });
        }
    }

    pub fn take(&mut self) -> Vec<Summary> {
        std::mem::take(&mut self.0)
    }
}

fn kind_of(event: &Event) -> Kind {
    match event {
        Event::Accepted { .. } | Event::Improved { .. } => Kind::Accepted,
        Event::Replaced { .. } => Kind::Replaced,
        Event::Renewed { .. } => Kind::Renewed,
        Event::Ended { .. } => Kind::Ended,
        Event::Retuned(_) => Kind::Retuned,
        Event::Entered { .. } => Kind::Phase,
    }
}

fn describe(event: &Event, state: &State) -> String {
    let entries = state.catalogue().entries();
    let id = |entry: usize| entries[entry].id().short();
    let figures = |psi: f64, links: u32| format!("Ψ {psi:.4}, {} links", thousands(links));
    match *event {
        Event::Accepted { entry } | Event::Improved { entry, .. } => {
            let place = &entries[entry].place;
            format!("{} accepted ({})", id(entry), figures(place.psi, place.links.len()))
        }
        Event::Replaced { old, by: Some(by) } => format!("{} replaces {}", id(by), id(old)),
        Event::Replaced { old, by: None } => format!("{} dropped", id(old)),
        Event::Renewed { seed, innovation_rate } => {
            format!("seed {seed} renewed (innovation {:.0}%)", 100.0 * innovation_rate)
        }
        Event::Ended { seed, psi, links } => format!("seed {seed} ended ({})", figures(psi, links)),
        Event::Entered { phase: Phase::Finished, .. } => "the search is complete".into(),
        Event::Entered { phase, pass: 0 } => phase.to_string(),
        Event::Entered { phase, pass } => format!("{phase}, pass {pass}"),
        Event::Retuned(_) => unreachable!("the recorder notes a change of parameters themselves"),
    }
}

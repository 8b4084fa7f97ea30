//! Work that is carried over to later rounds.

use super::*;
use crate::graph::LinkId;
use crate::graph::examples::les_miserables;
use crate::landscape::LinkSet;
use crate::search::lead::Lead;

#[test]
fn a_search_is_not_finished_while_a_lead_waits() {
    let (mut search, control) = (start(les_miserables(), "effort=1"), Control::default());
    let (mut seeds, mut pursuits) = (0, 0);
    while !search.state.is_finished() {
        let change = search.next_round(&control).unwrap();
        search.commit(&change);
        seeds += search.state.leads.iter().filter(|lead| lead.pursuit.is_none()).count();
        pursuits += search.state.leads.iter().filter(|lead| lead.pursuit.is_some()).count();
    }
    assert!(seeds > 0 && pursuits > 0, "{seeds} seeds and {pursuits} pursuits waited");
    assert_eq!(search.state.leads, []);
}

#[test]
fn a_lead_that_fits_neither_the_graph_nor_the_schedule_is_refused() {
    let search = finished(les_miserables(), "effort=1");
    let beyond = LinkSet::from_sorted([LinkId(search.graph.link_count() as u32)]);
    let within = LinkSet::from_sorted([LinkId(0)]);
    for (links, line, fits) in [(&within, 0, true), (&beyond, 0, false), (&within, usize::MAX, false)] {
        let mut state = search.state.clone();
        state.leads.push(Lead { links: links.clone(), origin: Origin::Growth, line: Some(line), pursuit: None });
        assert_eq!(state.validate(&search.graph).is_ok(), fits);
    }
}

#[test]
fn with_the_papers_algorithm_no_lead_waits_for_smaller_evolutions() {
    let (mut search, control) = (start(les_miserables(), "algorithm=paper"), Control::default());
    let mut generations_with_leads = 0;
    while !search.state.is_finished() {
        let change = search.next_round(&control).unwrap();
        if let Step::Round { evolutions: Some(_), leads, .. } = &change.step {
            assert!(search.state.leads.iter().all(|lead| lead.links.len() <= leads.followed_up_to));
            generations_with_leads += usize::from(!search.state.leads.is_empty());
        }
        search.commit(&change);
    }
    assert!(generations_with_leads > 0);
}

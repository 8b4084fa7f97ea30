//! Topics as a part of the run: as seeds, with their checks and their traces, and over shards.

use super::*;
use crate::graph::examples::{karate, les_miserables};
use crate::landscape::tests::assert_connected_minimum;
use crate::topics::WEAKEST_BOND;

/// Every topic is a minimum, and has been followed to itself or to a lower community.
fn assert_checked(graph: &Graph, state: &State) {
    let (topics, entries) = (&state.topics, state.catalogue.entries());
    let (mut accepted, mut refuted) = (0, 0);
    for at in topics.positions() {
        let (place, check) = (&topics.topic(at).place, topics.check(at).unwrap());
        assert_connected_minimum(graph, place);
        assert_eq!(check.radius, place.radius(state.parameters.resolution));
        let is_refuted = check.nearest_lower.is_some_and(|distance| distance <= check.radius);
        let community = check.entry.and_then(|entry| state.catalogue.successor(entry));
        let is_accepted = community.is_some_and(|entry| entries[entry as usize].place == *place);
        assert!(!(is_refuted && is_accepted));
        (accepted, refuted) = (accepted + u32::from(is_accepted), refuted + u32::from(is_refuted));
    }
    assert!(accepted > 0 && refuted > 0, "{accepted} accepted and {refuted} refuted");
}

#[test]
fn every_topic_is_checked_and_again_at_another_resolution() {
    let mut search = finished(les_miserables(), "effort=2");
    assert_checked(&search.graph, &search.state);
    retune(&mut search, "resolution", "1/4");
    assert!(!search.state.is_finished());
    search.finish();
    assert_checked(&search.graph, &search.state);
}

#[test]
fn shards_share_the_divisions_and_their_merge_has_the_topics_of_the_whole() {
    let graph = Arc::new(les_miserables());
    let divisions = |state: &State| state.topics.levels()[0].divisions;
    let shards: Vec<_> = (1..=4).map(|number| finished(graph.clone(), &format!("shard={number}/4")).state).collect();
    let (all, most): (u32, _) = (shards.iter().map(divisions).sum(), shards.iter().map(divisions).max());
    let (merged, whole) = (State::merged(&graph, shards, parameters("")), finished(graph.clone(), "").state);
    assert!(merged.is_finished() && divisions(&merged) == all && most < Some(divisions(&whole) / 3));
    assert_checked(&graph, &merged);
    let links = |state: &State| state.topics.positions().map(|at| state.topics.topic(at).place.links.clone()).collect();
    let (ours, theirs): (Vec<_>, Vec<_>) = (links(&merged), links(&whole));
    assert!(2 * ours.iter().filter(|topic| theirs.contains(topic)).count() > ours.len());
}

#[test]
fn a_topic_keeps_its_seed_number_through_fresh_starts() {
    let (mut search, control) = (start(karate(), "effort=night"), Control::default());
    let mut seeds = std::collections::BTreeMap::new();
    while search.state.traces.iter().all(|trace| trace.generations < 500) {
        let change = search.next_round(&control).unwrap();
        search.commit(&change);
        for trace in search.state.traces() {
            assert_eq!(*seeds.entry(trace.topic).or_insert(trace.seed), trace.seed);
        }
    }
    let trace = search.state.traces.iter().max_by_key(|trace| trace.generations).unwrap();
    assert!(trace.starts > 10 && trace.renewals > 10 && trace.entry.is_some());
    assert!(trace.curve.len() < 400 && trace.curve.is_sorted_by(|a, b| a.generation < b.generation));
    assert_eq!(trace.curve.last().map(|point| point.generation), Some(trace.generations));
}

#[test]
fn finds_wait_for_a_batch_and_none_is_left_at_the_end() {
    let (mut search, control) = (start(les_miserables(), "effort=2"), Control::default());
    let mut most = 0;
    while !search.state.is_finished() {
        let change = search.next_round(&control).unwrap();
        search.commit(&change);
        most = most.max(search.state.finds.len());
    }
    assert!(most > 1 && search.state.finds.is_empty());
    assert!(search.state.traces.iter().any(|trace| trace.entry.is_some()));
}

#[test]
fn an_unsteady_level_is_divided_again_before_its_topics_are_checked() {
    let (mut search, control) = (start(les_miserables(), ""), Control::default());
    while search.state.awaits_default_level() || search.state.awaits_first_chance() {
        let change = search.next_round(&control).unwrap();
        search.commit(&change);
    }
    let mut state = search.state.clone();
    let default = state.topics.default_level().unwrap();
    assert!(state.awaits_checks());
    let mut unsteady = state.topics.levels()[default].clone();
    unsteady.agreement = 0.5;
    state.topics.set_level(default, unsteady);
    assert_eq!((state.levels_due()[0], state.awaits_checks()), ((default, 8), false));
}

#[test]
fn glued_sets_and_stars_are_not_sought() {
    let search = finished(les_miserables(), "effort=2");
    let mut lowest = 1.0f64;
    let mut sought = 0;
    for round in search.state.catalogue.entries().chunk_by(|a, b| a.round == b.round) {
        for entry in round.iter().filter(|entry| entry.origin != Origin::Topic && entry.place.psi >= lowest) {
            assert!(entry.bond(&search.graph) >= WEAKEST_BOND && entry.place.psi < 0.5, "{entry:?}");
            sought += 1;
        }
        lowest = round.iter().map(|entry| entry.place.psi).fold(lowest, f64::min);
    }
    assert!(sought > 0);
}

#[test]
fn the_bow_tie_has_its_triangles_as_topics() {
    let state = finished(crate::graph::examples::bow_tie(), "").state;
    let level = &state.topics.levels()[state.topics.default_level().unwrap()];
    assert_eq!(level.topics.iter().map(|topic| topic.place.links.len()).collect::<Vec<_>>(), [3, 3]);
}

#[test]
fn a_search_from_the_users_seeds_alone_has_no_topics() {
    assert_eq!(finished(karate(), "auto-seeds=none").state.topics.levels(), []);
    assert!(finished(karate(), "algorithm=paper").state.topics.default_level().is_some());
}

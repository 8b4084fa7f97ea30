//! A result depends on the graph, the parameters and the RNG seed, and on nothing else.

use super::*;
use crate::graph::examples::{karate, les_miserables, randomly_weighted, reweighted};

fn through_postcard<T: serde::Serialize + serde::de::DeserializeOwned>(value: &T) -> T {
    postcard::from_bytes(&postcard::to_stdvec(value).unwrap()).unwrap()
}

#[test]
fn threads_do_not_change_the_result_but_the_rng_seed_does() {
    let on = |threads, settings| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| finished(les_miserables(), settings).state)
    };
    assert_eq!(on(1, "effort=1"), on(3, "effort=1"));
    assert_ne!(on(1, "effort=1").catalogue, on(1, "effort=1 rng-seed=2").catalogue);
}

#[test]
fn a_search_resumed_after_every_round_goes_the_same_way() {
    for settings in ["effort=2", "effort=2 shard=2/2", "effort=1 algorithm=paper"] {
        let mut search = start(les_miserables(), settings);
        let (graph, mut replayed, control) = (search.graph.clone(), search.state.clone(), Control::default());
        while !search.state.is_finished() {
            let change = search.next_round(&control).unwrap();
            assert_eq!(Search::new(graph.clone(), through_postcard(&replayed)).next_round(&control).unwrap(), change);
            assert_eq!(replayed.apply(&graph, &through_postcard(&change)).unwrap(), search.commit(&change));
            assert_eq!(replayed.validate(&graph), Ok(()));
        }
        assert_eq!(replayed, search.state);
    }
}

#[test]
fn a_weighted_search_depends_on_neither_threads_nor_resumes_nor_the_scale_of_the_weights() {
    let graph = randomly_weighted(&les_miserables(), &mut ChaCha8Rng::seed_from_u64(1));
    let scaled = Arc::new(reweighted(&graph, |link| 0.37 * graph.given_weight(link).unwrap()));
    let (mut state, control) = (start(scaled.clone(), "effort=1").state, Control::default());
    while !state.is_finished() {
        let change = Search::new(scaled.clone(), through_postcard(&state)).next_round(&control).unwrap();
        state.apply(&scaled, &through_postcard(&change)).unwrap();
    }
    assert_eq!(state.validate(&graph), Ok(()));
    assert!(state.validate(&les_miserables()).is_err());
    let pool = rayon::ThreadPoolBuilder::new().num_threads(3).build().unwrap();
    assert_eq!(pool.install(|| finished(graph, "effort=1").state), state);
}

#[test]
fn equal_weights_give_the_unweighted_result() {
    assert_eq!(finished(reweighted(&karate(), |_| 0.3), "effort=1").state, finished(karate(), "effort=1").state);
}

#[test]
fn a_dropped_round_leaves_no_trace() {
    let (mut search, control) = (start(karate(), "effort=1"), Control::default());
    while !search.state.is_finished() {
        control.set_cancelled(true);
        let _ = search.next_round(&control);
        control.set_cancelled(false);
        let dropped = search.next_round(&control).unwrap();
        assert_eq!(search.next_round(&control).unwrap(), dropped);
        search.commit(&dropped);
    }
    assert_eq!(search.state, finished(karate(), "effort=1").state);
}

#[test]
fn a_change_out_of_turn_is_refused() {
    let mut search = start(karate(), "");
    let change = search.next_round(&Control::default()).unwrap();
    search.commit(&change);
    let mut state = search.state.clone();
    assert!(state.apply(&search.graph, &change).is_err());
    assert_eq!(state, search.state);
}

/// A new release of `rand` may sample other values. If this fails without a change to the search, stored runs would
/// no longer resume as they began.
#[test]
fn the_random_choices_are_the_known_ones() {
    let state = finished(les_miserables(), "effort=1").state;
    let ids =
        state.catalogue.entries().iter().fold(0u64, |sum, entry| sum.wrapping_add(entry.place.links.fingerprint()));
    assert_eq!((state.round, state.progress().tally.work, ids), (17, 17_255_444, 10_967_480_890_973_729_430));
}

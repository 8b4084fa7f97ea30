use super::*;

const GROUPS: usize = 8;
const SIZE: usize = 60;

/// A ring of groups, each of which also has all links of the first ten nodes of the next, and a pair apart.
fn ring() -> (Graph, Vec<LinkSet>) {
    let name = |group: usize, node: usize| format!("{}", (group * SIZE + node) % (GROUPS * SIZE));
    let pairs = |group| {
        (0..SIZE + 10)
            .flat_map(move |a| [1, 2, 3].map(|step| (a, a + step)))
            .map(move |(a, b)| (name(group, a), name(group, b)))
    };
    let graph = Graph::from_links((0..GROUPS).flat_map(pairs).chain([("x".into(), "y".into())]));
    let link = |(a, b): (String, String)| graph.link_between(graph.node_named(&a)?, graph.node_named(&b)?);
    let sets = (0..GROUPS).map(|group| pairs(group).filter_map(link).collect()).collect();
    (graph, sets)
}

fn encloses(outline: &[Point], Point { x, y }: Point) -> bool {
    let edges = outline.iter().zip(outline.iter().cycle().skip(1));
    edges.filter(|(a, b)| (a.y > y) != (b.y > y) && x < a.x + (b.x - a.x) * (y - a.y) / (b.y - a.y)).count() % 2 == 1
}

#[test]
fn topics_enclose_their_members_and_lie_near_those_that_they_overlap() {
    let (graph, sets) = ring();
    let map = Map::of_sets(&graph, &sets.iter().collect::<Vec<_>>()).unwrap();
    let regions: Vec<_> = (0..GROUPS).map(|topic| map.region(0, topic)).collect();
    let is_in =
        |node, topic: usize| regions[topic].outlines.iter().any(|outline| encloses(outline, map.position(node)));
    let (mut held, mut inside, mut strangers) = (0, 0, 0);
    for node in graph.nodes() {
        let own = |topic| map.layers[0].grades(node).iter().any(|grade| grade.topic() == topic);
        held += map.layers[0].belonging(node).len();
        inside += map.layers[0].belonging(node).iter().filter(|grade| is_in(node, grade.topic())).count();
        strangers += (0..GROUPS).filter(|&topic| !own(topic) && is_in(node, topic)).count();
    }
    assert!(held > graph.node_count() && 10 * inside > 9 * held && 4 * strangers < held, "{held} {inside} {strangers}");
    let frame = Frame::around(regions.iter().flat_map(|region| region.outlines.concat())).widened(6.0);
    assert!(frame.holds(map.position(graph.node_named("x").unwrap())), "the pair has strayed");
    let apart = |step: usize| -> f32 {
        (0..GROUPS).map(|topic| (regions[topic].anchor - regions[(topic + step) % GROUPS].anchor).length()).sum()
    };
    assert!(1.4 * apart(1) < apart(GROUPS / 2), "{} {}", apart(1), apart(GROUPS / 2));
}

#[test]
fn the_most_prominent_nodes_come_from_every_topic_alike() {
    let (graph, sets) = ring();
    let map = Map::of_sets(&graph, &sets.iter().collect::<Vec<_>>()).unwrap();
    let drawn = map.prominent(100);
    assert!(drawn.len() == 100 && drawn.is_sorted());
    for topic in 0..GROUPS {
        let count = drawn.iter().filter(|&&node| map.layers[0].main_topic(node) == Some(topic)).count();
        assert!((10..=15).contains(&count), "{topic}: {count}");
    }
}

#[test]
fn a_map_of_several_pieces_does_not_depend_on_threads() {
    let count = 2 * point::PIECE + 100;
    let pairs = (0..count).flat_map(|node| [1, 7].map(|step| (node.to_string(), ((node + step) % count).to_string())));
    let graph = Graph::from_links(pairs);
    let links: Vec<_> = graph.links().collect();
    let sets: Vec<_> = links.windows(40).step_by(25).map(|set| LinkSet::from_sorted(set.iter().copied())).collect();
    let [one, three] = [1, 3].map(|threads| {
        rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap().install(|| {
            let map = Map::of_sets(&graph, &sets.iter().collect::<Vec<_>>()).unwrap();
            (map.by_prominence(), map.positions, map.colours)
        })
    });
    assert!(one == three);
}

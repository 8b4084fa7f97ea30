//! Times the local searches on subgraphs of several sizes: `cargo bench --bench adaptation [-- GRAPH.edges]`.

// These modules are private to the library, so the benchmark compiles them for itself.
#[allow(dead_code, unused_imports)]
#[path = "../src/graph/mod.rs"]
mod graph;
#[allow(dead_code, unused_imports)]
#[path = "../src/landscape/mod.rs"]
mod landscape;

use std::time::Instant;

use graph::{Graph, NodeId};
use landscape::{
    Cancelled, Control, Direction, LinkSet, Reach, Resolution, StepRule, Subgraph, Workspace, induced_links,
};

const SEEDS: usize = 20;

/// The links among the nodes that a breadth-first search meets first.
fn ball(graph: &Graph, centre: NodeId, nodes: usize) -> LinkSet {
    let mut met = indexmap::IndexSet::from([centre]);
    let mut next = 0;
    while let Some(&node) = met.get_index(next).filter(|_| met.len() < nodes) {
        met.extend(graph.neighbours(node).iter().map(|to| to.node));
        next += 1;
    }
    induced_links(graph, &met.into_iter().take(nodes).collect::<Vec<_>>())
}

fn link_wise(subgraph: &mut Subgraph, step_rule: StepRule, reach: Reach) -> Result<(), Cancelled> {
    let minima = subgraph.adapt_link_wise(step_rule, Direction::Include, reach, |_| false)?;
    subgraph.load(&minima[0].links);
    Ok(())
}

type Method = fn(&mut Subgraph, Reach) -> Result<(), Cancelled>;

const METHODS: [(&str, Method); 4] = [
    ("link-wise, greedy", |subgraph, reach| link_wise(subgraph, StepRule::Greedy, reach)),
    ("link-wise, quick", |subgraph, reach| link_wise(subgraph, StepRule::Quick, reach)),
    ("node-wise", |subgraph, reach| subgraph.adapt_node_wise(Direction::Include, reach, |_| false)),
    ("quick, then one probe", |subgraph, reach| {
        link_wise(subgraph, StepRule::Quick, reach)?;
        subgraph.probe(reach, 10).map(drop)
    }),
];

fn main() -> anyhow::Result<()> {
    let path =
        std::env::args().skip(1).find(|arg| !arg.starts_with("--")).unwrap_or("sample-graphs/citations.edges".into());
    let graph =
        Graph::from_links(std::fs::read_to_string(path)?.lines().filter_map(|line| line.split_once([' ', '\t'])));
    let (mut space, control) = (Workspace::new(&graph), Control::default());
    let mut subgraph = Subgraph::new(&graph, &mut space, &control);
    println!(
        "| seed nodes | method | µs a seed | time against greedy | mean Ψ | mean links |\n|--:|---|--:|--:|--:|--:|"
    );
    for nodes in [20, 200, 2000].into_iter().filter(|&nodes| nodes < graph.node_count() / 2) {
        let seeds: Vec<_> = graph
            .nodes()
            .step_by(graph.node_count().div_ceil(SEEDS))
            .map(|centre| ball(&graph, centre, nodes))
            .collect();
        let mut greedy = None;
        for (name, method) in METHODS {
            let (start, mut psi, mut links) = (Instant::now(), 0.0, 0);
            for seed in &seeds {
                subgraph.load(seed);
                let reach = Reach { resolution: Resolution::default(), max_size: subgraph.m() };
                method(&mut subgraph, reach)?;
                (psi, links) = (psi + subgraph.psi() / seeds.len() as f64, links + subgraph.size() as usize);
            }
            let micros = start.elapsed().as_secs_f64() * 1e6 / seeds.len() as f64;
            let ratio = micros / *greedy.get_or_insert(micros);
            println!("| {nodes} | {name} | {micros:.0} | {ratio:.2} | {psi:.3} | {} |", links / seeds.len());
        }
    }
    Ok(())
}

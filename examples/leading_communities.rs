//! Prints the five leading communities of a graph file: `cargo run --example leading_communities -- GRAPH`.

use nodecut::{Parameters, find_communities, read_graph};

fn main() -> anyhow::Result<()> {
    let path = std::env::args_os().nth(1).unwrap_or("sample-graphs/karate.edges".into());
    let mut parameters = Parameters::default();
    parameters.set("resolution", "1/5")?;
    for community in find_communities(read_graph(path)?, &parameters)?.iter().take(5) {
        println!("Ψ {:.4}, {} links, {} nodes", community.psi(), community.link_count(), community.node_count());
        for (name, grade) in community.grades().into_iter().take(5) {
            println!("  {grade:.2}  {name:?}");
        }
    }
    Ok(())
}

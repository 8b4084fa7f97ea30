//! Seeds and other sets of links.

use super::*;
use crate::input::containers::{Budget, Content};
use crate::input::seeds::link_sets;
use crate::input::text::Text;
use crate::input::{SeedKind, SetOptions};

/// Each is the two triangles of the bow-tie.
pub const TRIANGLES: [&str; 11] = [
    "1 2 3\n5 4 3\n",
    "# two sets\n1,2,3\n3,4,5\n",
    "1 2\n3 1\n2 3\n\n3 4\n3 5\n4 5\n",
    "source,target,community\n1,2,a\n3,4,b\n1,3,a\n3,5,b\n2,3,a\n4,5,b\n",
    "{\"id\": \"x\", \"psi\": 0.3, \"links\": [[\"1\", \"2\"], [1, 3], [\"3\", \"2\"]]}\n{\"links\": [[3, 4], [3, 5], [4, 5]]}\n",
    "1 7\n2 7\n3 7\n3 8\n4 8\n5 8\n",
    "cluster;node\nx;1\nx;2\nx;3\ny;3\ny;4\ny;5\n",
    "who\twhere\n1\t0\n2\t0\n3\t0\n3\t9\n4\t9\n5\t9\n",
    "# node_id module flow\n1 1 0.1\n2 1 0.1\n3 1 0.3\n3 9 0.3\n4 9 0.1\n5 9 0.1\n",
    "id\tlabel\tx\tcluster\n1\ta\t0\t1\n2\tb\t0\t1\n3\tc\t0\t1\n3\tc\t0\t2\n4\td\t0\t2\n5\te\t0\t2\n",
    "A,B,C c\nC c,D,E\n",
];

pub fn bow_tie() -> Graph {
    read("*Vertices 6\n1 A\n2 B\n3 \"C c\"\n4 D\n5 E\n*Edgeslist\n1 2 3\n2 3\n3 4 5\n4 5\n", "").graph
}

/// The links of each set, with a semicolon between sets.
pub fn sets(graph: &Graph, file: impl AsRef<[u8]>, options: SetOptions) -> Result<String, String> {
    let read = Content::new(bytes(file), &Budget::default())
        .map_err(Into::into)
        .and_then(|content| Text::new(content, None))
        .and_then(|text| link_sets(text, graph, SetOptions { blocks: true, ..options }));
    let sets = read.map_err(|fault| fault.in_file("file").to_string())?.sets;
    Ok(sets.iter().map(|(_, set)| named_links(graph, set.iter())).collect::<Vec<_>>().join("; "))
}

#[test]
fn the_kind_of_a_file_is_told_from_its_content() {
    let graph = bow_tie();
    for file in TRIANGLES {
        assert_eq!(sets(&graph, file, SetOptions::default()), Ok("1-2 1-3 2-3; 3-4 3-5 4-5".into()), "{file}");
    }
    let partition = "*Vertices 6\n1\n1\n1\n2\n2\n3\n";
    assert_eq!(sets(&graph, partition, SetOptions::default()), Ok("1-2 1-3 2-3; 4-5".into()));
    assert_eq!(sets(&graph, "1\n2\n3\n", SetOptions::default()), Ok("1-2 1-3 2-3".into()));
}

#[test]
fn a_flag_settles_the_kind() {
    let as_kind = |kind| sets(&bow_tie(), "1 3\n2 3\n", SetOptions { kind: Some(kind), ..SetOptions::default() });
    assert_eq!(as_kind(SeedKind::Links), Ok("1-3 2-3".into()));
    assert_eq!(as_kind(SeedKind::Nodes), Ok("1-3; 2-3".into()));
    assert_eq!(as_kind(SeedKind::Clusters), Ok("1-2".into()));
}

#[test]
fn what_the_graph_lacks_is_an_error_unless_skipped() {
    let graph = bow_tie();
    let cases = [
        ("1 2 3\n3 4 5 9\n", "line 2: the graph has no node \"9\""),
        ("from to\n1 2\n1 5\n", "line 3: the graph has no link"),
        ("1 2\n2 3\n1 5\n", "--seeds-kind"),
        ("*Vertices 2\n1\n1\n", "numbered from 1 to 2"),
        ("", "no set"),
    ];
    for (file, part) in cases {
        let outcome = sets(&graph, file, SetOptions::default());
        assert!(outcome.as_ref().is_err_and(|message| message.contains(part)), "{outcome:?}");
    }
    assert_eq!(
        sets(&graph, "3 4 5 9\n", SetOptions { skip_unknown: true, ..SetOptions::default() }),
        Ok("3-4 3-5 4-5".into())
    );
}

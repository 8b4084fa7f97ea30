//! Bibliographic exports.

use super::*;
use crate::graph::Role;

const WOS_PLAIN: &str =
    "FN Web of Science\nVR 1.0\nPT J\nAU Author, A\n   Author, Z\nTI A first\n   title\nJ9 J ONE\nPY 2001\nVL 1\nBP 10
CR Cited B, 1990, J TWO, V2, P20, DOI 10.1000/a;b
   CITED C, 1980, SOME BOOK
   Cited D, 1970, J ONCE, V1, P1
UT WOS:1\nER\n\nPT J\nAU Author, E\nTI A second title\nPY 2002
CR Cited B. X., 1990, JOURNAL OF TWO, V2, P20
   Cited C., 1980, Some Book
   Author A, 2001, J ONE, V1, P10
UT WOS:2\nER\n\nEF\n";
const WOS_TAB: &str = "PT\tAU\tTI\tJ9\tPY\tVL\tBP\tCR\tUT\t
J\tAuthor, E\t\"A second title\t\t2002\t\t\tCited B. X., 1990, JOURNAL OF TWO, V2, P20; Cited C., 1980, Some Book; Author A, 2001, J ONE, V1, P10\tWOS:2\t
J\tAuthor, A; Author, Z\tA first title\tJ ONE\t2001\t1\t10\tCited B, 1990, J TWO, V2, P20, DOI 10.1000/a;b; CITED C, 1980, SOME BOOK; Cited D, 1970, J ONCE, V1, P1\tWOS:1\t\n";
const SCOPUS: &str = "Authors,Title,Year,Page start,References,EID
\"Author, A., Author, Z.\",\"A first title, with more\",2001,10,\"Cited, B., Cited, Y., On things (1990) J. Two, 2 (1), pp. 20-25; Cited, C., (1980) Some Book, , Press\",e1
Author E.,A second title,2002,,\"Cited B.; Cited Y., On Things, Journal of Two, 2, 1, pp. 20-25, (1990); Cited C., Some book, pp. 3-4, (1980); Author A.; Author Z., A first title, with more, J One, 1, pp. 10-12, (2001)\",e2\n";
const OPENALEX: [&str; 2] = [
    r#"{"id": "https://openalex.org/W1", "title": "A first title", "publication_year": 2001, "referenced_works": ["https://openalex.org/W8", "https://openalex.org/W9"]}"#,
    r#"{"id": "https://openalex.org/W2", "title": null, "x": {"id": 5}, "referenced_works": ["https://openalex.org/W8", "https://openalex.org/W1"]}"#,
];
const OPENCITATIONS: &str = "oci,citing,cited,creation\n1,10.1000/P1,10.1000/s,2001-02\n2,omid:br/2 doi:10.1000/p2,doi:10.1000/S,2002\n3,omid:br/2,10.1000/p1,2002\n";

pub const EXPORTS: [&str; 5] = [WOS_PLAIN, WOS_TAB, SCOPUS, OPENALEX[0], OPENCITATIONS];

fn counts(network: &Network) -> (u64, u64) {
    network.summary.citations.map(|counts| (counts.records, counts.references)).unwrap()
}

#[test]
fn references_match_by_doi_else_by_key() {
    let expected =
        "WOS:1-WOS:2 WOS:1-10.1000/a;b WOS:1-cited-c:1980:some-book WOS:2-10.1000/a;b WOS:2-cited-c:1980:some-book";
    for file in [WOS_PLAIN, WOS_TAB, &WOS_PLAIN.replace("Cited B. X.,", "Cited, BX,")] {
        let network = read(file, "");
        assert_eq!(
            (&*links(&network.graph), counts(&network), network.summary.dropped.rare_sources),
            (expected, (2, 6), 1)
        );
        let about = network.graph.description(network.graph.node_named("WOS:1").unwrap()).unwrap();
        assert_eq!(
            (about.title.as_deref(), about.year, about.role),
            (Some("A first title"), Some(2001), Some(Role::Paper))
        );
        assert_eq!(read(file, "--min-citations 1").graph.link_count(), 6);
        assert_links(file, "--direct-citations", "WOS:1-WOS:2");
    }
}

#[test]
fn one_key_does_not_join_two_dois() {
    let cited = |doi| format!("Cited B, 1990, J TWO, V2, P20, DOI 10.1000/{doi}");
    let file = format!("UT\tTI\tCR\np\tT\t{}; {}\n", cited("a"), cited("b"));
    assert_links(file, "--min-citations 1", "p-10.1000/a p-10.1000/b");
}

#[test]
fn batches_make_one_graph_and_repeats_are_merged() {
    let once = read(WOS_PLAIN, "").graph;
    let joined = format!("{}\u{feff}{WOS_PLAIN}", WOS_PLAIN.trim_end());
    for files in [vec![WOS_PLAIN, WOS_TAB], vec![WOS_TAB, WOS_PLAIN], vec![&joined]] {
        let network = read_all(&files, "").unwrap();
        assert_eq!(
            (links(&network.graph), counts(&network), network.summary.dropped.repeated_records),
            (links(&once), (2, 6), 2)
        );
    }
    assert!(read_all(&[WOS_PLAIN, "1 2\n"], "").is_err_and(|message| message.contains("do not mix")));
}

#[test]
fn both_layouts_of_scopus_references_match() {
    let network = read(SCOPUS, "");
    assert_eq!(counts(&network), (2, 5));
    assert_eq!(labels(&network.graph), ["Author A., 2001", "Author E., 2002", "Cited B., 1990", "Cited C., 1980"]);
    assert_eq!(network.graph.link_count(), 5);
}

#[test]
fn openalex_comes_in_many_wrappings() {
    let list = OPENALEX.join(",");
    let csv = "id,display_name,referenced_works\nW1,T,W8|W9\nW2,,\"['https://openalex.org/W8', 'W1']\"\n";
    for file in
        [OPENALEX.join("\n"), format!("[{list}]"), format!("{{\"meta\": {{}}, \"results\": [{list}]}}"), csv.into()]
    {
        assert_links(file, "", "W1-W2 W1-W8 W2-W8");
    }
}

#[test]
fn opencitations_identifiers_are_united() {
    assert_links(OPENCITATIONS, "", "10.1000/s-10.1000/p1 10.1000/s-10.1000/p2 10.1000/p1-10.1000/p2");
}

#[test]
fn an_export_without_references_names_the_missing_option() {
    assert_refused("FN x\nVR 1.0\nPT J\nTI T\nUT WOS:1\nER\nEF\n", "", &["Full Record and Cited References"]);
    assert_refused("Authors,Title,Year,EID\nAuthor A.,T,2001,e1\n", "", &["Include references"]);
    assert_refused("{\"id\": \"W1\"}", "", &["referenced_works"]);
    assert_refused(OPENALEX[0], "", &["--min-citations 1"]);
}

#[test]
fn a_damaged_export_is_refused() {
    assert_refused(WOS_PLAIN.replace("UT WOS:2\nER\n\nEF\n", ""), "", &["cut short"]);
    assert_refused(WOS_PLAIN.replacen("ER\n", "", 1), "", &["line 17", "ER"]);
    assert_refused(format!("{SCOPUS}Total\n"), "", &["line 4"]);
    assert_refused("id,display_name,referenced_works\nW1,T,W8\nW2,,W8\nTotal\n", "", &["line 4", "no record"]);
    assert_refused(&OPENALEX[0][..60], "", &["cut short"]);
}

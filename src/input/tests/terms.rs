//! Networks of keywords and of authors.

use std::io::Write;

use super::origins::{CSSCI, PUBMED_XML};
use super::*;
use crate::graph::Role;
use crate::input::Facet;

const KEYWORDS: &str = "--network keywords";

/// In each, two papers have only an author and the keyword `moss` in common.
pub const PAIRS: [&str; 9] = [
    "PMID- 1\nTI  - On a\n      wall.\nFAU - Author, Ann\nAU  - Author A\nMH  - Humans\nMH  - *Mosses/growth &\n      development\n
PMID- 2\nTI  - B\nAU  - Author A\nMH  - Humans\nOT  - moss\n",
    PUBMED_XML,
    "TY  - JOUR\nT1  - A\nA1  - Author, Ann\nKW  - Humans\n*Mosses/physiology\nER  - \nTY  - BOOK\nBT  - B\nAU  - Author, A.\nKW  - Humans\nKW  - moss\nER  - \n",
    "@book{a, title = {A}, author = {Ann Author and others}, keywords = {roofs,Mosses}}\n@book{b, title = {B}, author = {Author, Ann}, keywords = {moss}}\n",
    "%0 Journal Article\n%A Author, Ann\n%T A\n%K roofs\nMosses\n\n%0 Thesis\n%A Author, Ann\n%T B\n%K moss;walls\n",
    "RT Journal Article\nSR 1\nA1 Author, Ann;Other, Bo;\nT1 A\nK1 roofs;Mosses\n\nRT Dissertation/Thesis\nA1 Author, Ann\nT1 B\nK1 moss\n",
    "Key,Author,Title,Manual Tags\na,\"Author, Ann\",A,roofs; Mosses\nb,\"Author, Ann\",B,moss\n",
    "PT J\nAU Author, A\nTI A\nDE moss\nID ROOFS\nUT WOS:1\nER\nPT J\nAU Author, A\nTI B\nID MOSSES; ROOFS\nUT WOS:2\nER\n",
    "Authors,Title,Author Keywords,Index Keywords,EID\nAuthor A.,A,moss,article,2-s2.0-1\nAuthor A.,B,,article; mosses,2-s2.0-2\n",
];

/// Records in RIS, each with the keywords in one of the lists.
fn records(lists: impl IntoIterator<Item: AsRef<str>>) -> String {
    let record =
        |(at, list): (usize, _)| format!("TY  - JOUR\nTI  - P{at}\nKW  - {}\nER  -\n", AsRef::<str>::as_ref(&list));
    lists.into_iter().enumerate().map(record).collect()
}

/// Each in lower case, with its number of papers.
fn terms(graph: &Graph) -> String {
    let sources = graph.nodes().filter(|&node| graph.is_source(node));
    let mut terms: Vec<_> = sources.map(|node| format!("{} {}", graph.label(node), graph.degree(node))).collect();
    terms.sort_by_key(|term| term.to_lowercase());
    terms.join(", ").to_lowercase()
}

fn with_thesaurus(file: &str, flags: &str, rules: &str) -> Network {
    let mut thesaurus = tempfile::NamedTempFile::new().unwrap();
    write!(thesaurus, "label\treplace by\n{rules}").unwrap();
    read(file, &format!("{flags} --thesaurus {}", thesaurus.path().display()))
}

#[test]
fn each_format_links_papers_to_keywords_and_to_authors() {
    for file in PAIRS {
        for (flags, role, word) in [(KEYWORDS, Role::Keyword, "moss"), ("--network authors", Role::Author, "author")] {
            let graph = read(file, flags).graph;
            assert_eq!((graph.node_count(), graph.link_count(), graph.source_role()), (3, 2, role), "{file}");
            assert!(terms(&graph).contains(word), "{file}");
        }
    }
    assert_eq!(terms(&read(CSSCI, KEYWORDS).graph), "苔藓 2");
    assert_eq!(terms(&read(PAIRS[7], "--network keywords --keywords index").graph), "roofs 2");
}

#[test]
fn a_refusal_names_the_networks_that_the_export_can_give() {
    assert_refused(PAIRS[0], "", &["no cited references", "give --network keywords"]);
    let table = "PMID,Title,Authors,Journal/Book\n1,T,\"Author A, Other B.\",J\n2,U,Other B.,J\n";
    assert_refused(table, "", &["no keywords", "--network authors"]);
    assert_refused(table, KEYWORDS, &["format \"PubMed\"", "--network authors"]);
    assert_eq!(terms(&read(table, "--network authors").graph), "other b 2");
    assert_refused(PAIRS[3], "--network keywords --keywords index", &["--keywords all"]);
    assert_refused(PAIRS[0], "--network authors --direct-citations", &["applies only"]);
    assert_refused("1 2\n", KEYWORDS, &["--network does not apply"]);
}

#[test]
fn an_abbreviation_joins_its_long_form_if_the_export_defines_it_in_one_way() {
    let file = records(["dry stone (DS)", "DS", "Dry stones", "roof tile (RT)", "rain trap (RT)", "RT", "RT"]);
    assert_eq!(terms(&read(file, KEYWORDS).graph), "dry stones 3, rt 2");
}

#[test]
fn the_search_term_is_left_out_and_the_keywords_of_large_topics_stay() {
    let list = |paper: usize| {
        let topic = ["moss", "fern", "alga"][paper % 3];
        format!("{topic};{topic} {};{}", paper / 3 % 2, if paper % 5 < 3 { "walls" } else { "" })
    };
    let file = records((0..90).map(list));
    let network = read(&file, KEYWORDS);
    assert_eq!(network.summary.ubiquitous_keywords, ["walls"]);
    assert_eq!((network.graph.node_count(), network.graph.link_count()), (99, 180));
    assert!(terms(&with_thesaurus(&file, KEYWORDS, "Walls\tWalls\n").graph).ends_with("walls 54"));
}

#[test]
fn the_thesaurus_merges_renames_and_excludes() {
    let file = records(["moss; roofs; Humans", "Mosses; roof; Humans", "bryophytes; slate", "bryophyte; slate"]);
    let network =
        with_thesaurus(&file, KEYWORDS, "moss\tbryophytes\nmosses\tmoss\nroof\t\nslate\tshale\nhumans\thumans\nx\ty\n");
    assert_eq!(terms(&network.graph), "bryophytes 4, humans 2, shale 2");
    assert_notice(&network, "lacks 1 label");
    let renamed = with_thesaurus(PAIRS[0], "--network authors", "Author, Ann\tWriter, Ann\n");
    assert_eq!(terms(&renamed.graph), "writer, ann 2");
}

#[test]
fn excluding_a_keyword_keeps_the_country_of_that_name() {
    let file = records(["moss; Peru\nAD  - Elm Univ, Peru", "moss; Peru\nAD  - Oak Univ, Chile"]);
    let network = with_thesaurus(&file, KEYWORDS, "peru\t\nchile\t\n");
    assert_eq!(terms(&network.graph), "moss 2");
    assert_eq!(network.records.unwrap().column(Facet::Country).names, ["Peru".into()]);
}

#[test]
fn a_table_of_titles_and_keywords_can_be_an_edge_list() {
    let table = "title,keywords,year\nA,moss;fern,2001\nB,moss,2002\n";
    assert_links(table, "--split-cells ;", "A-fern A-moss B-moss");
    assert_refused(table, "", &["--network keywords", "--columns"]);
    assert_links("title,keywords,year\nA,moss,2001\nA,fern,2001\nB,moss,2002\n", "", "A-fern A-moss B-moss");
}

#[test]
fn the_order_of_files_does_not_matter_and_a_keyword_is_no_paper() {
    let checksum = |files: &[&str]| read_all(files, KEYWORDS).unwrap().graph.checksum();
    assert_eq!(checksum(&[PAIRS[0], PAIRS[7], PAIRS[8]]), checksum(&[PAIRS[8], PAIRS[7], PAIRS[0]]));
    assert_links(records(["p0", "p0"]), KEYWORDS, "p0-keyword:p0 p1-keyword:p0");
}

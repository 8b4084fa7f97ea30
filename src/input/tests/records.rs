//! Authors, institutions, countries and citation counts, from each database.

use super::{assert_links, read};
use crate::input::{Facet, Records};

fn records(file: &str, flags: &str) -> Records {
    read(file, &format!("--min-citations 1 {flags}")).records.unwrap()
}

/// The first paper's names in each facet, and its times cited.
fn first(records: &Records) -> String {
    let names = Facet::ALL.map(|facet| records.column(facet).names_of(0).collect::<Vec<_>>().join("+"));
    format!("{} / {:?}", names.join(" / "), records.papers[0].times_cited)
}

const WOS: &str = "PT J\nAU Abel, A\n   Bell, B\nAF Abel, Ann\n   Bell, Bo\nTI Moss\nSO Moss Letters\nDT Article; Early Access\n\
    C1 [Abel, Ann; Bell, Bo] Elm Univ, Dept Moss, Leeds, England.\n   [Bell, Bo] Oak Univ, Tucson, AZ 85721 USA.\n\
    CR Cole C, 2001, FERN J, V1, P1\nTC 4\nUT WOS:000000000000001\nER\n\
    PT J\nAU Abel, A\nTI Lichen\nSO MOSS LETTERS\nC1 ELM UNIV,LEEDS,ENGLAND.\n   SOMEWHERE.\nUT WOS:000000000000002\nER\n";

#[test]
fn every_database_gives_the_same_fields() {
    let scopus = "Authors,Author full names,Title,Source title,Cited by,Affiliations,References,Document Type,EID\n\
        Abel A.; Bell B.,\"Abel, Ann (1); Bell, Bo (2)\",Moss,Moss Letters,4,\"Dept of Moss, Elm Univ, Leeds, United \
        Kingdom; Oak Univ, United States\",\"Cole C., Ferns, Fern J, 1, pp. 1-2, (2001)\",Article,2-s2.0-1\n";
    let ris = "TY  - JOUR\nAU  - Abel, Ann\nAU  - Bell, Bo\nTI  - Moss\nT2  - Moss Letters\nAD  - Elm Univ, UK\n\
        AD  - Oak Univ, USA\nN1  - Export Date: 1 May 2020; Cited By: 4\n\
        N1  - References: Cole C., Ferns, Fern J, 1, pp. 1-2, (2001)\nM3  - Article\nER  - \n";
    let bibtex = "@article{a,\nAuthor = {Abel, Ann and Bell, Bo},\nTitle = {Moss},\nJournal = {Moss Letters},\n\
        Type = {Article},\nAffiliation = {Abel, Ann; Bell, Bo, Elm Univ, Leeds, England.\n   Bell, Bo, Oak Univ, AZ USA.},\n\
        Affiliations = {Elm Univ; Oak\n   Univ},\nCited-References = {Cole C, 2001, FERN J, V1, P1.},\n\
        Times-Cited = {4},\nUnique-ID = {WOS:000000000000001},\n}\n";
    let openalex = r#"{"id": "https://openalex.org/W1", "type": "Article", "cited_by_count": 4, "authorships": [
        {"author": {"display_name": "Abel, Ann"}, "institutions": [{"display_name": "Elm Univ"}], "countries": ["GB"]},
        {"author": {"display_name": "Bell, Bo"}, "institutions": [{"display_name": "Oak Univ"}], "countries": ["GB", "US"]}],
        "primary_location": {"source": {"display_name": "Moss Letters"}}, "referenced_works": ["https://openalex.org/W2"]}"#;
    let crossref = r#"{"DOI": "10.5555/a", "type": "Article", "is-referenced-by-count": 4, "author": [
        {"family": "Abel", "given": "Ann", "affiliation": [{"name": "Elm Univ, Leeds, UK"}]},
        {"family": "Bell", "given": "Bo", "affiliation": [{"name": "Oak Univ, Tucson, Arizona"}]}],
        "container-title": ["Moss Letters"], "reference": [{"DOI": "10.5555/b"}]}"#;
    let expected =
        "Abel, Ann+Bell, Bo / Moss Letters / Elm Univ+Oak Univ / United Kingdom+United States / Article / Some(4)";
    for file in [WOS, scopus, ris, bibtex, openalex, crossref] {
        assert_eq!(first(&records(file, "")), expected, "{file}");
    }
}

#[test]
fn a_record_without_links_is_kept_and_spellings_are_one_name() {
    let records = records(WOS, "");
    assert_eq!(records.papers.iter().map(|paper| paper.nodes.len()).collect::<Vec<_>>(), [1, 0]);
    for facet in [Facet::Author, Facet::Journal, Facet::Institution, Facet::Country] {
        assert_eq!(records.column(facet).of(1)[0], records.column(facet).of(0)[0], "{facet:?}");
    }
    assert_eq!((records.addresses, records.addresses_without_country), (4, 1));
}

#[test]
fn the_thesaurus_merges_renames_and_drops_names() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let rules = "label\treplace by\nbell, bo\tAbel, Ann\nOak Univ\t\nMoss Letters\tBryology\nNobody\tAbel, Ann\n";
    std::fs::write(&file, rules).unwrap();
    let network = read(WOS, &format!("--min-citations 1 --thesaurus {}", file.path().display()));
    super::assert_notice(&network, "lacks 1 label, such as \"Nobody\"");
    assert!(first(&network.records.unwrap()).starts_with("Abel, Ann / Bryology / Elm Univ / "));
}

#[test]
fn each_paper_keeps_its_references_in_an_export_of_several_batches() {
    let title = "moss ".repeat(20_000);
    let as_json = |at| format!("{{\"id\":\"W{at}\",\"referenced_works\":[\"W9{at}\"],\"title\":\"{at} {title}\"}}\n");
    let as_row = |at| format!("W{at},W9{at},{at} {title}\n");
    let table = "id,referenced_works,title\n".to_owned() + &(10..40).map(as_row).collect::<String>();
    let links: Vec<_> = (10..40).map(|at| format!("W{at}-W9{at}")).collect();
    for file in [(10..40).map(as_json).collect(), table] {
        assert_links(file, "--min-citations 1", &links.join(" "));
    }
}

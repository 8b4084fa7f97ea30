//! Trends, breakdowns and diversity, and the records that they rest on.

use std::fs;

use rand::SeedableRng;
use rand::seq::SliceRandom;
use rand_chacha::ChaCha8Rng;
use serde_json::Value;

use crate::runs::words;
use crate::support::{Sandbox, grouped_graph};

/// 60 papers on three subjects, and one without references or a year. Each subject has a country and a journal.
fn export() -> String {
    let mut text = String::from("FN Test\nVR 1.0\n");
    for paper in 0..60 {
        let subject = paper % 3;
        let sources = (0..5)
            .map(|at| 10 * subject + (paper / 3 + at * at) % 10)
            .chain((paper < 3).then(|| (10 * paper + 19) % 30));
        let cited: Vec<_> = sources.map(|at| format!("Old{at} A, 1990, J, V1, P{at}, DOI 10.5555/s{at}")).collect();
        let (country, journal) = (["England", "Peru", "Japan"][subject], ["=MOSS", "FERNS", "ALGAE"][subject]);
        text += &format!(
            "PT J\nAU Abel, A\n   Writer{}, B\nTI On {journal}\nSO {journal}\nC1 Elm Univ, {country}.\n   Oak Univ, Kenya.\n\
             CR {}\nTC {subject}\nPY {}\nDI 10.5555/p{paper}\nUT WOS:{:015}\nER\n",
            paper % 6,
            cited.join("\n   "),
            2001 + paper / 6,
            paper + 1,
        );
    }
    text + "PT J\nAU Bell, B\nTI Alone\nUT WOS:000000000000099\nER\nEF\n"
}

fn searched() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("export.txt", export());
    sandbox.call("run export.txt --dir run --effort survey --threads 1");
    sandbox
}

fn rows(sandbox: &Sandbox, call: &str) -> Vec<Value> {
    sandbox.json(&words(&format!("{call} --json")))["rows"].as_array().unwrap().clone()
}

fn papers<'a>(rows: impl IntoIterator<Item = &'a Value>) -> f64 {
    (1e6 * rows.into_iter().map(|row| row["papers"].as_f64().unwrap()).sum::<f64>()).round() / 1e6
}

#[test]
fn every_table_counts_each_record_once() {
    let sandbox = searched();
    assert_eq!(papers(&rows(&sandbox, "trends run")), 61.0);
    for by in ["year", "author", "journal", "country", "institution"] {
        for verb in ["breakdown", "diversity"] {
            assert_eq!(papers(&rows(&sandbox, &format!("{verb} run --by {by}"))), 61.0, "{verb} {by}");
        }
    }
    let countries = rows(&sandbox, "breakdown run --by country --level 1");
    let of = |group: Value| papers(countries.iter().filter(|row| row["group"] == group));
    assert_eq!(["Kenya".into(), "United Kingdom".into(), Value::Null].map(of), [30.0, 10.0, 1.0]);
    assert_eq!(papers(&rows(&sandbox, "breakdown run --by country --level 1 --group England")), 10.0);
    let japan = &rows(&sandbox, "breakdown run --by country --level 1 --group japan")[0];
    assert!(japan["specialisation"].as_f64() > Some(1.4) && (japan["impact"].as_f64().unwrap() - 2.0).abs() < 1e-9);

    let diversity = sandbox.json(&words("diversity run --by journal --level 1 --json"));
    assert!(diversity["rows"][0]["high"].as_f64() < diversity["whole"]["low"].as_f64(), "{diversity}");
    assert!(diversity["rows"][3]["effective_topics"].is_null());
    let records = sandbox.call("export run --format csv-records");
    assert!(records.lines().count() == 62 && records.lines().last().unwrap().contains("\"Bell, B\""), "{records}");
    assert!(records.contains("\"'=MOSS\"") && sandbox.call("breakdown run --by journal -o -").contains("\"'=MOSS\""));
    assert!(sandbox.fails(2, &words("breakdown run --by type")).contains("has no types of document"));
    assert!(sandbox.fails(2, &words("trends run -o trends.png")).contains("FILE.svg"));
}

#[test]
fn one_year_has_no_trends() {
    let sandbox = searched();
    assert!(sandbox.fails(2, &words("trends run --since 2010")).contains("all papers since 2010 are of 2010"));
    sandbox.write("one.txt", export().replace("PY 200", "PY 2010\nZZ "));
    sandbox.call("reread run one.txt");
    assert!(sandbox.fails(2, &words("trends run")).contains("a trend needs several years"));
    assert!(sandbox.call("show run T1.1").contains("impact"));
}

#[test]
fn a_run_gains_its_records_without_searching_and_a_merge_keeps_them() {
    let sandbox = searched();
    let before = rows(&sandbox, "breakdown run --by country");
    sandbox.call("merge run --dir merged");
    assert_eq!(rows(&sandbox, "breakdown merged --by country"), before);

    sandbox.write("run/records", "NODECUTR and no more");
    assert!(sandbox.fails(2, &words("trends run")).contains("nodecut reread run export.txt"));
    fs::remove_file(sandbox.path("run/records")).unwrap();
    assert_eq!(papers(&rows(&sandbox, "breakdown run --by journal")), 60.0);
    assert!(sandbox.fails(2, &words("breakdown run --by country")).contains("nodecut reread run export.txt"));
    sandbox.write("other.txt", export().replace("WOS:0", "WOS:1"));
    assert!(sandbox.fails(2, &words("reread run other.txt")).contains("lack 60 of the run's 60 papers"));
    sandbox.call("reread run export.txt");
    assert_eq!(rows(&sandbox, "breakdown run --by country"), before);

    sandbox.write("names.tsv", "label\treplace by\nOak Univ\tElm Univ\n");
    sandbox.call("reread run export.txt --thesaurus names.tsv");
    assert_eq!(papers(&rows(&sandbox, "breakdown run --by institution --group elm")), 60.0);
}

#[test]
fn a_keyword_run_of_pubmed_gains_the_times_cited_of_icite() {
    let sandbox = Sandbox::new();
    let record = |at: usize| {
        let (subject, keyword) = (["moss", "fern"][at % 2], at / 2 % 5);
        let keywords = format!("OT  - {subject} {keyword}\nOT  - {subject} {}", (keyword + 1 + at / 10) % 5);
        format!("PMID- {}\nTI  - Paper {at}\nDP  - {}\n{keywords}\n\n", at + 1, 2001 + at / 4)
    };
    sandbox.write("pubmed.txt", (0..40).map(record).collect::<String>());
    sandbox.call("run pubmed.txt --network keywords --dir run --effort survey --threads 1");
    let lack = sandbox.fails(2, &words("map run --colour impact -o map.svg"));
    assert!(lack.contains("iCite") && !lack.contains("Scopus"), "{lack}");

    let counts: String = (1..=40).map(|id| format!("{id},{id},1\n")).collect();
    sandbox.write("icite.csv", format!("pmid,citation_count,relative_citation_ratio\n{counts}"));
    assert!(sandbox.fails(2, &words("reread run pubmed.txt --network authors")).contains("network of keywords"));
    sandbox.call("reread run pubmed.txt icite.csv");
    sandbox.call("map run --colour impact -o map.svg");
}

#[test]
fn rereading_merges_the_twins_that_the_run_merged() {
    let sandbox = Sandbox::new();
    let twins = ["098", "097"].map(|id| format!("PT J\nAU Cole, C\nTI Moss on old roofs\nPY 2001\nUT WOS:{id}\nER\n"));
    sandbox.write("export.txt", export() + &twins.concat());
    sandbox.call("run export.txt --merge-twins --dir run --effort survey --threads 1");
    let before = fs::read(sandbox.path("run/records")).unwrap();
    sandbox.call("reread run export.txt");
    assert!(fs::read(sandbox.path("run/records")).unwrap() == before);
}

#[test]
fn a_table_of_groups_may_come_as_people_save_it() {
    let sandbox = Sandbox::new();
    sandbox.write("g.edges", grouped_graph(3));
    sandbox.call("run g.edges --dir run --effort survey --threads 1");
    let call = words("diversity run --by groups.txt --json");
    for table in [
        "n1,Red team\nn2,Red team\nn3,Blue\n",
        "\u{feff}Name;Colour\r\n\"n1\";Red team\r\nN2;Red team\r\nn3;Blue\r\nn4;\r\n",
        "My groups\n\ngroup\tage\tnode\nRed team\t1\tn1\nRed team\t2\tn2\nBlue\t3\tn3\n",
        "# a note\nn1 Red team\nn2 Red team\nn3 Blue\n",
    ] {
        sandbox.write("groups.txt", table);
        let rows = sandbox.json(&call)["rows"].clone();
        let groups: Vec<_> =
            rows.as_array().unwrap().iter().map(|row| (row["group"].as_str(), papers([row]))).collect();
        assert_eq!(groups, [(Some("Red team"), 2.0), (Some("Blue"), 1.0), (None, 33.0)], "{table}");
    }
    sandbox.write("groups.txt", "x1,a\nn1,a\nx2,b\n");
    assert!(sandbox.run(&call).stderr.contains("2 rows: \"x1\" (line 1), \"x2\" (line 3)"));
    assert!(sandbox.fails(2, &words("diversity run --by groups.txt -o groups.txt")).contains("table of groups"));
    sandbox.write("groups.txt", "x1,a\n");
    assert!(sandbox.fails(2, &call).contains("no row names a node"));
    assert!(sandbox.fails(2, &words("trends run")).contains("no years"));
}

#[test]
fn the_planted_trends_are_found_and_shuffled_years_have_none() {
    let sandbox = Sandbox::new();
    let sample = sandbox.call("sample cities");
    sandbox.write("cities.txt", &sample);
    sandbox.call("run cities.txt --dir run --effort survey");
    let named = |trend: &str| -> Vec<String> {
        let rows = rows(&sandbox, "trends run");
        let shown = |row: &Value| sandbox.json(&["show", "run", row["topic"].as_str().unwrap(), "--json"]);
        rows.iter().filter(|row| row["trend"] == trend).map(|row| shown(row)["title_words"].to_string()).collect()
    };
    for (trend, planted) in [
        ("rising", ["electric vehicles", "heat waves", "pollinators"]),
        ("declining", ["congestion", "groundwater", "soil"]),
    ] {
        let found = named(trend);
        assert!(found.len() == 3 && planted.iter().all(|word| found.concat().contains(word)), "{trend}: {found:?}");
    }

    let mut years: Vec<&str> = sample.lines().filter(|line| line.starts_with("PY ")).collect();
    let has_trend = |&seed: &u64| {
        years.shuffle(&mut ChaCha8Rng::seed_from_u64(seed));
        let mut years = years.iter();
        let lines = sample.lines().map(|line| if line.starts_with("PY ") { *years.next().unwrap() } else { line });
        sandbox.write("shuffled.txt", lines.collect::<Vec<_>>().join("\n"));
        sandbox.call("reread run shuffled.txt");
        rows(&sandbox, "trends run").iter().any(|row| row["trend"] != "none")
    };
    assert!((0..20).filter(has_trend).count() <= 1);
}

#[test]
fn an_invented_export_is_read_whole_and_its_report_does_not_depend_on_threads() {
    let sandbox = Sandbox::new();
    sandbox.call("generate --papers 120 -o invented.txt --truth invented.truth");
    assert_eq!(sandbox.call("generate --papers 120"), sandbox.read("invented.txt"));
    sandbox.call("run invented.txt --dir run --effort survey");
    let countries = rows(&sandbox, "diversity run --by country");
    assert!(papers(&countries) == 120.0 && countries.iter().all(|row| row["group"].is_string()));
    assert!(sandbox.read("invented.truth").lines().count() >= 6);
    let report =
        |threads| sandbox.command(&words("report run -o -")).env("RAYON_NUM_THREADS", threads).output().unwrap();
    assert!(report("1").status.success() && report("1").stdout == report("3").stdout);
}

//! A file of DOIs, PMIDs or OpenAlex ids: a plain list, or a table with a column of them.

use crate::fetch::id::Id;

/// Names of columns, in lower case without punctuation. The first that has a value in a row counts.
const COLUMNS: [&str; 10] =
    ["id", "openalex", "openalexid", "doi", "dois", "di", "pmid", "pmids", "pubmedid", "idspmid"];
/// How many rows of titles may stand above a header.
const TITLE_ROWS: usize = 5;
const MISSING: [&str; 8] = ["", "-", "na", "n/a", "#n/a", "nan", "null", "none"];

#[derive(Debug, Default, PartialEq)]
pub struct List {
    /// Sorted and distinct.
    pub ids: Vec<Id>,
    pub rows_without_id: u64,
}

/// A line's number, and what is wrong there.
type Fault = (u64, String);

pub fn parse(text: &str) -> Result<List, Fault> {
    let mut list = b"\t;,|".iter().find_map(|&delimiter| table(text, delimiter)).unwrap_or_else(|| plain(text))?;
    list.ids.sort_unstable();
    list.ids.dedup();
    Ok(list)
}

fn no_id(line: u64, text: &str) -> Fault {
    let start: String = text.chars().take(60).collect();
    (line, format!("\"{start}\" is no DOI, PMID or OpenAlex id; give one a line, or a table with a column DOI or PMID"))
}

/// `None` unless this delimiter shows a header.
fn table(text: &str, delimiter: u8) -> Option<Result<List, Fault>> {
    let mut reader = csv::ReaderBuilder::new();
    let reader = reader.has_headers(false).flexible(true).delimiter(delimiter);
    // Web of Science does not quote its titles, which may begin with a quote.
    let reader = reader.quoting(delimiter != b'\t' || text.starts_with('"')).from_reader(text.as_bytes());
    // Rows of any length from a text cannot fail.
    let rows = reader.into_records().flatten().filter(|row| row.iter().any(|cell| !cell.trim().is_empty()));
    // A title may start with a hashtag, and a column may be called `#`.
    let mut rows = rows.filter(|row| !(row[0].starts_with("# ") || row[0].starts_with('#') && row.len() == 1));
    let key = |name: &str| name.to_lowercase().replace(|c: char| c.is_whitespace() || "\"._-".contains(c), "");
    let names = |row: csv::StringRecord| row.iter().map(key).collect::<Vec<_>>();
    let is_header = |names: &Vec<String>| {
        names.iter().any(|name| COLUMNS[1..].contains(&&**name) || name == "id" && text.contains("openalex.org/W"))
    };
    let header = rows.by_ref().take(TITLE_ROWS + 1).map(names).find(is_header)?;
    let columns: Vec<_> =
        COLUMNS.iter().filter_map(|&name| Some((name, header.iter().position(|own| own == name)?))).collect();

    let mut list = List::default();
    for row in rows {
        let line = row.position().map_or(0, csv::Position::line);
        if row.iter().skip(header.len()).any(|cell| !cell.trim().is_empty()) {
            return Some(Err((line, "the row has more cells than the header".into())));
        }
        if row.get(0).is_some_and(|first| matches!(&*key(first), "total" | "sum")) {
            continue;
        }
        let cells = columns.iter().filter_map(|&(name, at)| Some((name, row.get(at)?.trim().trim_matches('"'))));
        // A column `id` mostly holds a database's own numbers, which would pass for PMIDs.
        let mut cells = cells.filter(|&(name, cell)| name != "id" || cell.contains("openalex.org/W"));
        match cells.find(|(_, cell)| !MISSING.contains(&&*cell.to_lowercase())) {
            None => list.rows_without_id += 1,
            Some((name, cell)) if key(cell) == name => {}
            Some((name, cell)) => {
                let takes_pmids = name.contains("pmid") || name == "pubmedid" || header.len() == 1;
                match Id::parse(cell).filter(|id| takes_pmids || !id.0.starts_with("pmid")) {
                    Some(id) => list.ids.push(id),
                    None => return Some(Err(no_id(line, cell))),
                }
            }
        }
    }
    Some(Ok(list))
}

fn plain(text: &str) -> Result<List, Fault> {
    let parse = |word: &str| Id::parse(word.trim_matches(['"', '\'', ',', ';', ' ', '\t']));
    let mut list = List::default();
    for (number, line) in (1..).zip(text.lines().map(str::trim)).filter(|(_, line)| !line.starts_with('#')) {
        let words = line.split([' ', '\t', ',', ';']).filter(|word| !word.trim_matches('"').is_empty());
        // Several on a line must be of one kind, or a year beside a DOI would pass for a PMID.
        let has_thousands = words.clone().count() > 1 && words.clone().all(|word| (1..=3).contains(&word.len()));
        let several = words.map(parse).collect::<Option<Vec<_>>>().filter(|_| !has_thousands);
        let several = several.filter(|ids| ids.iter().all(|id| id.filter().0 == ids[0].filter().0));
        list.ids.extend(several.or_else(|| Some(vec![parse(line)?])).ok_or_else(|| no_id(number, line))?);
    }
    Ok(list)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn ids(text: &str) -> String {
        parse(text).unwrap().ids.into_iter().map(|id| id.0).collect::<Vec<_>>().join(" ")
    }

    #[test]
    fn lists_and_tables_give_their_identifiers() {
        assert_eq!(
            ids("# mine\n10.1000/B\n\n\"10.1000/a,1;2\",\nPMID: 7\n10.1000/b"),
            "doi:10.1000/a,1;2 doi:10.1000/b pmid:7"
        );
        assert_eq!(ids("1007, 1008;1009\n"), "pmid:1007 pmid:1008 pmid:1009");
        assert_eq!(ids(",pmid,\n0,7.0,\nTotal,7,\n"), "pmid:7");
        assert_eq!(ids("My list\n\nID;Year;DOI;PubMed ID\n1;2020;10.1000/a;5\n2;2021;NA;6\n"), "doi:10.1000/a pmid:6");
        assert_eq!(ids("\"id\",\"doi\"\n\"https://openalex.org/W1\",\"10.1000/a\"\n"), "W1");
        assert_eq!(ids("# title, doi\nTitle,DOI\n#Moss,10.1000/a\n#note\n# B,10.1000/b\n"), "doi:10.1000/a");
        assert_eq!(ids("#,DOI\n1,10.1000/a\n"), "doi:10.1000/a");
        assert_eq!(parse("Title,DOI\nA,\nB,10.1000/b\n").unwrap().rows_without_id, 1);
    }

    #[test]
    fn what_is_no_identifier_is_refused_with_its_line() {
        for text in ["10.1000/a\n10.1000/b 2020\n", "7\n1,234,567\n", "Year,DOI\n1,2020\n", "A,DOI\nb,10.1000/c,d\n"] {
            assert_eq!(parse(text).unwrap_err().0, 2, "{text}");
        }
    }
}

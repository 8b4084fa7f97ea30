//! The labels that a user has given to topics, as a text with an id and a label on each line.

use std::collections::BTreeMap;

use crate::search::CommunityId;

/// As many digits of an id as tables show, and as it has.
const ID_DIGITS: std::ops::RangeInclusive<usize> = 6..=16;

const INTRODUCTION: &str = "# One topic a line: its id, a space or a tab, and the label that it is to have.\n";

/// By the first digits of an id, in lower case.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Renaming(BTreeMap<String, Given>);

#[derive(Clone, Debug, PartialEq)]
struct Given {
    line: usize,
    label: String,
}

#[derive(Debug, PartialEq, thiserror::Error)]
pub enum RenamingError {
    #[error("line {line}: {found:?} is no topic's id; expected 6 to 16 hex digits, as `nodecut show` prints them")]
    NoId { line: usize, found: String },
    #[error("line {line}: the id {id} is followed by no label")]
    NoLabel { line: usize, id: String },
    #[error("line {line}: the topic {id} has another label in line {earlier}")]
    Twice { line: usize, earlier: usize, id: String },
}

/// The id and the label of a line, whether it was typed or saved by a spreadsheet. `None` for a comment or a header.
fn fields(line: &str) -> Option<(&str, String)> {
    let is_separator = |c: char| c.is_whitespace() || c == ',' || c == ';';
    let line = line.trim_matches(is_separator);
    let (id, label) = line.split_once(is_separator).unwrap_or((line, ""));
    let (id, label) = (id.trim_matches('"'), label.trim_start_matches(is_separator));
    // Further columns are the user's own.
    let label = label.split('\t').next().unwrap_or(label).trim_end();
    let quoted = label.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
    let quoted = quoted.filter(|inside| !inside.replace("\"\"", "").contains('"'));
    let label = quoted.map_or_else(|| label.to_owned(), |inside| inside.trim().replace("\"\"", "\""));
    (!id.is_empty() && !id.starts_with('#') && !id.eq_ignore_ascii_case("id")).then_some((id, label))
}

fn abbreviations(id: CommunityId) -> impl Iterator<Item = String> {
    let digits = id.to_string();
    ID_DIGITS.rev().map(move |count| digits[..count].to_owned())
}

impl Renaming {
    pub fn parse(text: &str) -> Result<Self, RenamingError> {
        let mut labels = BTreeMap::<String, Given>::new();
        for (line, (id, label)) in (1..).zip(text.lines()).filter_map(|(line, text)| Some((line, fields(text)?))) {
            if !ID_DIGITS.contains(&id.len()) || !id.bytes().all(|digit| digit.is_ascii_hexdigit()) {
                return Err(RenamingError::NoId { line, found: id.chars().take(40).collect() });
            }
            let id = id.to_ascii_lowercase();
            if label.is_empty() {
                return Err(RenamingError::NoLabel { line, id });
            }
            let is_same_topic = |other: &str| other.starts_with(&id) || id.starts_with(other);
            if let Some((_, earlier)) =
                labels.iter().find(|(other, given)| is_same_topic(other) && given.label != label)
            {
                return Err(RenamingError::Twice { line, earlier: earlier.line, id });
            }
            labels.insert(id, Given { line, label });
        }
        Ok(Self(labels))
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn label(&self, id: CommunityId) -> Option<&str> {
        abbreviations(id).find_map(|digits| self.0.get(&digits)).map(|given| given.label.as_str())
    }

    /// The lines and labels that belong to none of these ids, in the order of the lines.
    pub fn unused(&self, ids: impl Iterator<Item = CommunityId>) -> Vec<(usize, &str)> {
        let mut unused: BTreeMap<&String, &Given> = self.0.iter().collect();
        for digits in ids.flat_map(abbreviations) {
            unused.remove(&digits);
        }
        let mut unused: Vec<_> = unused.into_values().map(|given| (given.line, given.label.as_str())).collect();
        unused.sort_unstable();
        unused
    }

    /// The text with one topic's label replaced, or removed if the new one is blank. All other lines stay as they are.
    pub fn edited(text: &str, id: CommunityId, label: &str) -> String {
        let is_about = |line: &str| {
            fields(line).is_some_and(|(own, _)| abbreviations(id).any(|digits| digits.eq_ignore_ascii_case(own)))
        };
        let text = if text.is_empty() { INTRODUCTION } else { text };
        let mut edited: String = text.lines().filter(|line| !is_about(line)).flat_map(|line| [line, "\n"]).collect();
        let label = label.split_whitespace().collect::<Vec<_>>().join(" ");
        if !label.is_empty() {
            let plain = format!("{id}\t{label}\n");
            let reads_back = fields(&plain).is_some_and(|(_, read)| read == label);
            edited += &if reads_back { plain } else { format!("{id}\t\"{}\"\n", label.replace('"', "\"\"")) };
        }
        edited
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const ID: CommunityId = CommunityId(0x7f3a_2100_0000_0001);

    #[test]
    fn a_label_is_read_as_typed_or_as_a_spreadsheet_saves_it() {
        for text in [
            "7f3a21 drives, \"new\"",
            "# mine\n\n 7F3A2100\tdrives, \"new\" \r\n",
            "id,label\n\"7f3a210000000001\",\"drives, \"\"new\"\"\",,\n,,",
            "7f3a21\tdrives, \"new\"\tchecked",
            "7f3a21;drives, \"new\"\n7f3a210 drives, \"new\"",
        ] {
            assert_eq!(Renaming::parse(text).unwrap().label(ID), Some("drives, \"new\""), "{text}");
        }
        assert_eq!(Renaming::parse("7f3a22 other").unwrap().label(ID), None);
    }

    #[test]
    fn faults_name_their_line() {
        let fault = |text| Renaming::parse(text).unwrap_err().to_string();
        assert!(fault("\nT2.7 drives").starts_with("line 2: \"T2.7\" is no topic's id"));
        assert_eq!(fault("7f3a21\t"), "line 1: the id 7f3a21 is followed by no label");
        assert_eq!(fault("7f3a21 a\n7f3a2100 b"), "line 2: the topic 7f3a2100 has another label in line 1");
    }

    #[test]
    fn an_edit_reads_back_and_keeps_the_other_lines() {
        let before = "# mine\n7f3a21 old\nabcdef other";
        for label in ["new", "\"quoted\"", "; odd,", "# one"] {
            let after = Renaming::edited(before, ID, label);
            assert!(after.starts_with("# mine\nabcdef other\n"));
            assert_eq!(Renaming::parse(&after).unwrap().label(ID), Some(label));
        }
        assert_eq!(Renaming::edited(before, ID, " "), "# mine\nabcdef other\n");
    }
}

//! The sentences of the methods paragraph that tell of the input and of the topics.

use crate::graph::Graph;
use crate::input::fetched::Retrieval;
use crate::input::{Exports, InputFacts, NetworkKind};
use crate::results::topics::Levels;
use crate::search::{State, TopicLevels};
use crate::text::{counted, listed, thousands};

/// How the files became a network. Each sentence ends with a space.
pub fn input_in_words(input: &InputFacts) -> String {
    let mut text = input.exports.as_ref().map_or_else(String::new, exports_in_words);
    let is_told = |flag: &&String| {
        ["--min-citations", "--direct-citations", "--weighted", "--network"].iter().any(|told| flag.starts_with(told))
    };
    let flags: Vec<_> = input.flags.iter().filter(|flag| !is_told(flag)).cloned().collect();
    if !flags.is_empty() {
        text += &format!("The input was read with {}. ", listed(&flags));
    }
    text
}

fn exports_in_words(exports: &Exports) -> String {
    let from =
        if exports.databases.is_empty() { String::new() } else { format!(" from {}", listed(&exports.databases)) };
    let (papers, sources) = (counted(exports.papers, "paper"), counted(exports.sources, exports.network.role().noun()));
    let network = match exports.min_citations {
        None => format!("Only the citations among these records were kept, which link {papers}."),
        Some(0 | 1) => format!("Each record was linked to all works that it cites, which left {papers} and {sources}."),
        Some(least) => format!(
            "Each record was linked to the other records that it cites and to its sources that at least {least} \
             records cite, which left {papers} and {sources}."
        ),
    };
    let (records, references) = (counted(exports.records, "record"), counted(exports.references, "cited reference"));
    let repeats = Some(exports.repeated_records).filter(|&count| count > 0);
    let repeats = repeats.map(|count| format!(" after merging {}", counted(count, "repeat"))).unwrap_or_default();
    let vague = Some(exports.unidentified_references).filter(|&count| count > 0);
    let vague = vague.map(|count| format!(", of which {} identified no work", thousands(count))).unwrap_or_default();
    let retrievals: String = exports.retrievals.iter().map(retrieval_in_words).collect();
    let data = format!("{retrievals}The data were {records}{from}{repeats}");
    match exports.network {
        NetworkKind::Citations => format!("{data}, with {references}{vague}. {network} "),
        _ => format!("{data}. {} This left {papers} and {sources}. ", terms_in_words(exports)),
    }
}

/// How papers were linked to their keywords or authors.
fn terms_in_words(exports: &Exports) -> String {
    let least = exports.min_citations.filter(|&least| least > 1);
    let shared = least.map(|least| format!(" that at least {least} records share")).unwrap_or_default();
    let linked = format!("Each record was linked to its {}{shared}", exports.network.role().nouns());
    if exports.network == NetworkKind::Authors {
        return format!("{linked}; authors were identified by their names.");
    }
    let names: Vec<String> = exports.ubiquitous_keywords.iter().map(|keyword| format!("“{keyword}”")).collect();
    let frequent = (!names.is_empty())
        .then(|| format!(", and so was what is frequent in all parts of the data: {}", listed(&names)));
    format!(
        "{linked}, after spelling variants, plurals and abbreviations were merged. Index tags that name no subject were \
         left out{}.",
        frequent.unwrap_or_default()
    )
}

fn retrieval_in_words(retrieval: &Retrieval) -> String {
    let [first, last] = [retrieval.first_day, retrieval.last_day].map(|day| day.strftime("%-d %B %Y").to_string());
    let days = if first == last { format!("on {first}") } else { format!("between {first} and {last}") };
    let query = &retrieval.query;
    if retrieval.is_of_export {
        format!("The sources cited in {query} were looked up in OpenAlex {days}. ")
    } else {
        format!("OpenAlex was queried {days} for the works that match {query}. ")
    }
}

/// How the topics were made and which are reported, if there are any. Each sentence begins with a space.
pub fn topics_in_words(topics: &TopicLevels, asked: Option<Levels>) -> String {
    let Some(default) = topics.default_level() else { return String::new() };
    let at = if let Some(Levels::One(number)) = asked { number.get() as usize - 1 } else { default };
    let sizes: Vec<_> = topics.levels().iter().map(|level| thousands(level.topics.len())).collect();
    let mut text = format!(
        " The topics are nodecut's addition and no part of that method: the network was divided repeatedly with the \
         Leiden algorithm (Traag, Waltman and van Eck 2019), and the links of each part that recurred were changed \
         one by one until they were a connected local minimum of Ψ. This gave {} of {} topics, which may overlap and \
         need not be accepted communities.",
        counted(sizes.len(), "level"),
        listed(&sizes),
    );
    if let Some(level) = topics.levels().get(at) {
        text += &format!(
            " {} is level {}, with {} from {}; two halves of these divisions agree at {:.2} (the mean Jaccard index \
             of their topics' best matches, weighted by size).",
            if matches!(asked, Some(Levels::One(_) | Levels::Default)) {
                "The level reported"
            } else {
                "The main level"
            },
            at + 1,
            counted(level.topics.len(), "topic"),
            counted(level.divisions, "division"),
            level.agreement,
        );
        if let Some(verdict) = topics.verdict(at) {
            text += &format!(" Of its topics, {} beyond chance.", count_with_verb(verdict.beyond_chance as usize));
        }
    }
    text
}

fn count_with_verb(count: usize) -> String {
    match count {
        0 => "none is".into(),
        1 => "one is".into(),
        _ => format!("{} are", thousands(count)),
    }
}

/// How the results were tested against chance, if they were. Each sentence begins with a space.
pub fn test_in_words(graph: &Graph, state: &State) -> String {
    let Some(beyond) = state.accepted_beyond_chance(graph) else { return String::new() };
    format!(
        " As a test of chance, the same descents, probes and evolutions searched {} with the same degrees, made by \
         swapping the ends of links at random. A set counts as beyond chance if its Ψ is below the lowest that they \
         reached there within a factor of two in size. Of the accepted communities, {} beyond chance.{}",
        counted(state.chance().networks, "shuffled network"),
        count_with_verb(beyond),
        if state.has_structure(graph) == Some(false) {
            " The network showed no more structure than shuffled ones."
        } else {
            ""
        },
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_input_is_told_with_its_database_records_and_threshold() {
        let databases = vec!["Web of Science".into(), "Scopus".into()];
        let exports = Exports {
            databases,
            records: 2499,
            papers: 2460,
            min_citations: Some(3),
            repeated_records: 2,
            unidentified_references: 7,
            ..Exports::default()
        };
        let flags = vec!["--min-citations 3".into(), "--thesaurus merged.txt".into()];
        let text = input_in_words(&InputFacts { flags, exports: Some(exports) });
        for part in [
            "2,499 records from Web of Science and Scopus after merging 2 repeats",
            "of which 7",
            "at least 3 records",
            "2,460 papers",
        ] {
            assert!(text.contains(part), "{text}");
        }
        assert!(text.ends_with("The input was read with --thesaurus merged.txt. "), "{text}");
        assert_eq!(input_in_words(&InputFacts::default()), "");
    }
}

//! Which keywords a record has, and which of their spellings are one keyword.

use std::cmp::Reverse;

use rustc_hash::FxHashMap;

use super::general::is_index_tag;
use super::spelling::{bare, definition, key};
use crate::input::bibliography::thesaurus::Thesaurus;
use crate::input::bibliography::work::{Details, Work};
use crate::input::network_kind::KeywordChoice;

/// Those of all copies of a record.
pub fn of_record<'a>(copies: &[&'a Work], choice: Option<KeywordChoice>) -> Vec<&'a str> {
    let listed = |list: fn(&Details) -> &str| {
        copies.iter().filter_map(|work| work.details.as_deref()).flat_map(|details| list(details).lines()).collect()
    };
    let own = copies.iter().flat_map(|work| &work.keywords).map(|keyword| &**keyword).collect();
    let [own, mesh, index]: [Vec<&str>; 3] = [own, listed(|it| &it.mesh), listed(|it| &it.index_terms)];
    let mut keywords = match choice {
        None if !own.is_empty() || !mesh.is_empty() => [own, mesh].concat(),
        None => index,
        Some(KeywordChoice::Authors) => own,
        Some(KeywordChoice::Index) => [mesh, index].concat(),
        Some(KeywordChoice::All) => [own, mesh, index].concat(),
    };
    keywords.retain(|keyword| bare(keyword).contains(char::is_alphanumeric));
    keywords
}

/// The keyword that each spelling stands for. It is empty where the thesaurus excludes it.
pub fn merged<'a>(counts: &FxHashMap<&'a str, u32>, thesaurus: Option<&'a Thesaurus>) -> FxHashMap<&'a str, &'a str> {
    let keys = Keys::new(counts);
    let mut uses: FxHashMap<String, u32> = FxHashMap::default();
    counts.iter().for_each(|(spelling, count)| *uses.entry(written_out(spelling).to_lowercase()).or_default() += count);
    let mut spellings: Vec<(&str, String)> = counts.keys().map(|&spelling| (spelling, keys.of(spelling))).collect();
    // The first spelling of a keyword is the one shown.
    spellings.sort_by_cached_key(|&(spelling, _)| {
        let text = written_out(spelling);
        // Capitals count half, as some databases write nothing else.
        let weight = counts[spelling] * (1 + u32::from(text.contains(char::is_lowercase)));
        (Reverse(uses[&text.to_lowercase()]), Reverse(weight), Reverse(text.len()), spelling)
    });
    let mut shown: FxHashMap<String, &str> = FxHashMap::default();
    let show = |(spelling, key): (&'a str, String)| (spelling, *shown.entry(key).or_insert(written_out(spelling)));
    let mut keywords: Vec<(&str, &str)> = spellings.into_iter().map(show).collect();

    let Some(thesaurus) = thesaurus else { return keywords.into_iter().collect() };
    for (spelling, keyword) in &mut keywords {
        *keyword = thesaurus.follow(spelling, keyword, |text| shown.entry(keys.of(text)).or_insert(text));
    }
    // A keyword takes the spelling that the thesaurus has for it.
    let texts = keywords.iter().filter_map(|(spelling, _)| thesaurus.replacement(spelling));
    let chosen: FxHashMap<String, &str> = texts.rev().map(|text| (keys.of(text), text)).collect();
    let respelt = |keyword: &'a str| chosen.get(&keys.of(keyword)).copied().filter(|_| !keyword.is_empty());
    keywords.into_iter().map(|(spelling, keyword)| (spelling, respelt(keyword).unwrap_or(keyword))).collect()
}

fn written_out(spelling: &str) -> &str {
    definition(bare(spelling)).map_or(bare(spelling), |(long, _)| long)
}

/// Knows what the abbreviations mean that the corpus itself defines.
struct Keys {
    long_forms: FxHashMap<String, String>,
}

impl Keys {
    fn new(counts: &FxHashMap<&str, u32>) -> Self {
        let mut meanings: FxHashMap<String, FxHashMap<String, u32>> = FxHashMap::default();
        for (spelling, count) in counts {
            if let Some((long, short)) = definition(bare(spelling)) {
                *meanings.entry(key(short)).or_default().entry(key(long)).or_default() += count;
            }
        }
        let clear = |(short, longs): (String, FxHashMap<String, u32>)| {
            let all: u32 = longs.values().sum();
            Some((short, longs.into_iter().find(|(_, count)| 4 * count >= 3 * all)?.0))
        };
        Self { long_forms: meanings.into_iter().filter_map(clear).collect() }
    }

    fn of(&self, spelling: &str) -> String {
        let key = key(written_out(spelling));
        // The tag `Child` is on any paper with a young patient, but an author's `children` is a subject.
        if is_index_tag(bare(spelling)) {
            format!("tag {key}")
        } else {
            self.long_forms.get(&key).cloned().unwrap_or(key)
        }
    }
}

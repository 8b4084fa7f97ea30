//! Which letters of a word are capitals, as far as titles in sentence case, in title case and in capitals tell.

use std::cmp::Reverse;

use super::words::Gap;

/// How much an occurrence says about a word's own capitals.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Evidence {
    /// It stands among words in capitals.
    None,
    /// Its first letter may be a capital only because of where it stands.
    Weak,
    Strong,
}

impl Evidence {
    /// Of each word of a title, or of all keywords of a paper.
    pub fn of(words: &[(Gap, &str)]) -> impl Iterator<Item = Self> {
        let has_lower_case =
            words.iter().any(|(_, word)| word.contains(|c: char| c.is_alphabetic() && !c.is_uppercase()));
        // Title case leaves short words in lower case.
        let long = || words.iter().filter(|(gap, word)| !gap.binds() && is_long(word));
        let lower = long().filter(|(_, word)| word.starts_with(char::is_lowercase)).count();
        let is_in_sentence_case = 3 * lower > long().count();
        let is_capitals = |word: &str| is_long(word) && word.chars().all(char::is_uppercase);
        let is_shouted = move |at: usize| {
            let mut pairs = words[at.saturating_sub(1)..words.len().min(at + 2)].windows(2);
            pairs.any(|pair| pair[1].0 == Gap::Space && pair.iter().all(|(_, word)| is_capitals(word)))
        };
        words.iter().enumerate().map(move |(at, &(gap, word))| match () {
            () if !has_lower_case || is_shouted(at) => Self::None,
            () if word.starts_with(char::is_lowercase) || is_in_sentence_case && gap != Gap::Break => Self::Strong,
            () => Self::Weak,
        })
    }
}

fn is_long(word: &str) -> bool {
    word.chars().nth(4).is_some()
}

/// The forms in which a word was met, with how often.
#[derive(Default)]
pub struct Spellings(Vec<(Box<str>, Evidence, u32)>);

impl Spellings {
    pub fn count(&mut self, word: &str, evidence: Evidence, times: u32) {
        match self.0.iter_mut().find(|(form, own, _)| **form == *word && *own == evidence) {
            Some((.., count)) => *count += times,
            None => self.0.push((word.into(), evidence, times)),
        }
    }

    pub fn add(&mut self, other: Self) {
        other.0.iter().for_each(|(word, evidence, times)| self.count(word, *evidence, *times));
    }

    /// Whether it was met only where any word might have a capital.
    pub fn is_unsure(&self) -> bool {
        self.0.iter().all(|&(_, evidence, _)| evidence != Evidence::Strong)
    }

    /// The commonest of the best attested forms.
    pub fn usual(&self) -> String {
        let best = self.0.iter().max_by_key(|(form, evidence, count)| (evidence, count, Reverse(form)));
        match best {
            // Short words in capitals are mostly abbreviations.
            Some((form, Evidence::None, _)) if is_long(form) && form.chars().all(char::is_alphabetic) => {
                form.chars().take(1).chain(form.chars().skip(1).flat_map(char::to_lowercase)).collect()
            }
            _ => best.map_or_else(String::new, |(form, ..)| form.to_string()),
        }
    }
}

/// A word with a capital first letter, or without one. An abbreviation such as "mRNA" stays as it is.
pub fn with_capital(word: String, capital: bool) -> String {
    let mut letters = word.chars();
    match letters.next().filter(|_| !letters.as_str().contains(char::is_uppercase)) {
        Some(first) if capital => first.to_uppercase().chain(letters).collect(),
        Some(first) => first.to_lowercase().chain(letters).collect(),
        None => word,
    }
}

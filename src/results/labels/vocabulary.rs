//! The phrases that recur in titles and keywords and could name a field.
//!
//! No grammar is needed to tell them. A phrase that authors give as a keyword is a name. So is one that often ends
//! where a noun would, before punctuation or a function word, as adjectives, verbs and given names hardly do.

use std::ops::Range;

use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use super::language::Kind;
use super::lexicon::{Lexicon, PIECE, Token, Tokens, Word};
use super::spelling::with_capital;
use super::texts::Text;
use super::translations::Translations;
use super::words::{Gap, are_akin};
use crate::landscape::scramble;

/// A phrase has up to so many words. Linking words count half, and so do those of a script without spaces, where a
/// term that the dictionary lacks falls into single characters.
const MOST_WORDS: usize = 4;
const MOST_TOKENS: usize = 6;

/// The least share of a name's occurrences at which it ends where a noun would.
const ENDINGS: f32 = 0.2;

/// The least share at which one that starts with a single character begins where a noun would.
const BEGINNINGS: f32 = 0.5;

/// The least share of a keyword's occurrences at which it is a whole one.
const KEYWORDS: f32 = 0.05;

/// The least share of a name's occurrences that are not part of a longer compound.
const UNBOUND: f32 = 0.3;

/// Threads count the phrases of one bin each.
const BINS: usize = 64;

#[derive(Default)]
pub struct Phrase {
    /// The number of texts that have it.
    pub texts: u32,
    occurrences: u32,
    /// Of the occurrences: those as a whole keyword, and those with no other word of a name on either side.
    keywords: u32,
    alone: u32,
    beginnings: u32,
    endings: u32,
    unbound: u32,
    /// The form that most of its endings have, if there is one, and its lead in Boyer and Moore's majority vote.
    form: Vec<Token>,
    lead: u32,
    /// Whether only forms in the nominative take part in that vote.
    is_nominative: bool,
    /// For each word, the sum of [`Tokens::capitals`]: "Stone Age" has capitals although "stone" has none.
    capitals: [i32; MOST_TOKENS],
}

impl Phrase {
    /// From 0 to 1: how often it stands on its own, as "Neolithic" does and "Age" does not.
    pub fn independence(&self) -> f64 {
        (f64::from(self.alone) + 0.5) / (f64::from(self.occurrences) + 2.0)
    }

    pub fn is_keyword(&self) -> bool {
        self.keywords > 1 && self.keywords as f32 >= KEYWORDS * self.occurrences as f32
    }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Place {
    text: u32,
    start: u16,
    end: u16,
}

/// The key of a run of words, and where it stands.
type Occurrence = (u64, Place);

struct Recurring {
    phrase: Phrase,
    first: Place,
    texts: Vec<u32>,
}

pub struct Vocabulary {
    words: Lexicon,
    translations: Translations,
    /// The names, in the order in which they first occur.
    phrases: Vec<Phrase>,
    of_text: Vec<Vec<u32>>,
}

impl Vocabulary {
    /// No phrase with one of the user's stop words is a name.
    pub fn new(texts: &[Text], stop_words: &[String]) -> Self {
        let (words, tokens) = Lexicon::read(texts);
        let (translations, texts) = (Translations::new(texts, &words), tokens);
        let key = |text: &String| words.stems_of(text).iter().fold(0, |key, stem| extended(key, stem));
        let stopped: FxHashSet<u64> = stop_words.iter().map(key).collect();
        let vocabulary = Self { words, translations, phrases: Vec::new(), of_text: Vec::new() };
        let occurrences = |(piece, texts): (usize, &[Tokens])| vocabulary.occurrences(piece * PIECE, texts);
        let pieces: Vec<_> = texts.par_chunks(PIECE).enumerate().map(occurrences).collect();
        let of_bin = |bin: usize| {
            let mut names = vocabulary.recurring(pieces.iter().flat_map(|bins| &bins[bin]), &texts);
            names.retain(|own| vocabulary.is_name(&own.phrase) && !vocabulary.has_any(&own.phrase, &stopped));
            names
        };
        let mut names: Vec<Recurring> = (0..BINS).into_par_iter().flat_map_iter(of_bin).collect();
        names.par_sort_unstable_by_key(|name| name.first);
        let mut of_text = vec![Vec::new(); texts.len()];
        for (number, name) in (0..).zip(&names) {
            name.texts.iter().for_each(|&text| of_text[text as usize].push(number));
        }
        Self { phrases: names.into_iter().map(|name| name.phrase).collect(), of_text, ..vocabulary }
    }

    /// Of some texts in a row, in their order, divided among the bins by their keys.
    fn occurrences(&self, first_text: usize, texts: &[Tokens]) -> Vec<Vec<Occurrence>> {
        let mut bins = vec![Vec::new(); BINS];
        for (text, tokens) in (first_text as u32..).zip(texts) {
            for (key, run) in self.runs(&tokens.all) {
                let place = Place { text, start: run.start as u16, end: run.end as u16 };
                bins[scramble(key) as usize % BINS].push((key, place));
            }
        }
        bins.iter_mut().for_each(Vec::shrink_to_fit);
        bins
    }

    /// The runs of words that several texts have. Most occur once, and are not worth more than a count.
    fn recurring<'a>(&self, all: impl Iterator<Item = &'a Occurrence> + Clone, texts: &[Tokens]) -> Vec<Recurring> {
        // The first text with a key, and whether another has it too.
        let mut seen = FxHashMap::<u64, (u32, bool)>::default();
        for &(key, Place { text, .. }) in all.clone() {
            let (first, recurs) = seen.entry(key).or_insert((text, false));
            *recurs |= *first != text;
        }
        let mut found = FxHashMap::<u64, Recurring>::default();
        for &(key, place) in all.filter(|(key, _)| seen[key].1) {
            let new = || Recurring { phrase: Phrase::default(), first: place, texts: Vec::new() };
            let Recurring { phrase, texts: own, .. } = found.entry(key).or_insert_with(new);
            if own.last() != Some(&place.text) {
                own.push(place.text);
                phrase.texts += 1;
            }
            self.count(phrase, &texts[place.text as usize], place.start.into()..place.end.into());
        }
        found.into_values().collect()
    }

    pub fn phrase_count(&self) -> usize {
        self.phrases.len()
    }

    pub fn text_count(&self) -> usize {
        self.of_text.len()
    }

    /// The names that a text has, each once.
    pub fn of_text(&self, text: usize) -> &[u32] {
        &self.of_text[text]
    }

    pub fn phrase(&self, phrase: u32) -> &Phrase {
        &self.phrases[phrase as usize]
    }

    /// A phrase's words, but for function words.
    fn words(&self, phrase: u32) -> impl Iterator<Item = &Word> + Clone {
        self.phrase(phrase).form.iter().map(|&token| self.word(token)).filter(|word| !word.kind.is_function())
    }

    pub fn stems(&self, phrase: u32) -> impl Iterator<Item = &str> + Clone {
        self.words(phrase).map(|word| &*word.stem)
    }

    /// Whether two phrases have a word in common, in any form or language.
    pub fn share_a_word(&self, a: u32, b: u32) -> bool {
        let is_same = |a: &Word, b: &Word| are_akin(&a.stem, &b.stem) || self.translations.are_synonyms(a, b);
        self.words(a).any(|a| self.words(b).any(|b| is_same(a, b)))
    }

    /// A phrase as it is usually written.
    pub fn spelled(&self, phrase: u32) -> String {
        let Phrase { form, capitals, .. } = self.phrase(phrase);
        // Where only title case has a phrase, "National Interest" is better than "national Interest".
        let is_unsure = |&token: &Token| token.gap == Gap::Space && self.word(token).spellings.is_unsure();
        let is_title_case = *capitals == [0; MOST_TOKENS] && form.iter().any(is_unsure);
        let spelled = |(at, &token): (usize, &Token)| {
            let usual = self.word(token).spellings.usual();
            let word = match capitals[at] {
                0 if is_title_case && !self.word(token).kind.is_function() => with_capital(usual, true),
                0 => usual,
                sum => with_capital(usual, sum > 0),
            };
            // A single letter, as in "A-to-I", is no article.
            let is_letter = word.len() == 1 && self.word(token).kind != Kind::Linking;
            let is_letter = is_letter && (token.gap != Gap::Space || at + 1 == form.len());
            token.gap.text().to_owned() + &if is_letter { word.to_uppercase() } else { word }
        };
        form.iter().enumerate().map(spelled).collect()
    }

    fn word(&self, token: Token) -> &Word {
        self.words.word(token)
    }

    /// The runs of words that could be phrases, with their keys.
    fn runs(&self, tokens: &[Token]) -> Vec<(u64, Range<usize>)> {
        let is_function = |at: usize| self.word(tokens[at]).kind.is_function();
        let mut runs = Vec::new();
        for start in 0..tokens.len().min(usize::from(u16::MAX) - MOST_TOKENS) {
            if is_function(start) && !tokens.get(start + 1).is_some_and(|next| next.gap.binds()) {
                continue;
            }
            let (mut key, mut tells, mut halves) = (0, false, 0);
            let ends = (start..tokens.len()).take(MOST_TOKENS);
            for last in ends.take_while(|&last| last == start || tokens[last].gap != Gap::Break) {
                let word = self.word(tokens[last]);
                halves += if word.is_unspaced || word.kind == Kind::Linking { 1 } else { 2 };
                if halves > 2 * MOST_WORDS {
                    break;
                }
                key = extended(key, &word.stem);
                tells |= word.kind == Kind::Telling || last > start && word.is_character();
                if tells && !is_function(last) {
                    runs.push((key, start..last + 1));
                }
            }
        }
        runs
    }

    fn count(&self, phrase: &mut Phrase, tokens: &Tokens, run: Range<usize>) {
        let (first, next) = (tokens.all[run.start], tokens.all.get(run.end).filter(|next| next.gap != Gap::Break));
        let is_function = |&token: &Token| self.word(token).kind.is_function() && !token.gap.binds();
        let is_first = matches!(first.gap, Gap::Break | Gap::Elision);
        let begins = is_first || !first.gap.binds() && is_function(&tokens.all[run.start - 1]);
        // Chinese and Japanese titles join "study" or "analysis" to their subject.
        let is_closing = |word: &Word| word.is_unspaced && word.kind == Kind::Bland && !word.is_character();
        let ends =
            next.is_none_or(|next| is_function(next) || next.gap == Gap::Possessive || is_closing(self.word(*next)));
        let is_keyword = run.start >= tokens.first_keyword && first.gap == Gap::Break && next.is_none();
        phrase.occurrences += 1;
        phrase.keywords += u32::from(is_keyword);
        phrase.alone += u32::from(begins && ends && next.is_none_or(|&next| self.word(next).kind != Kind::Linking));
        phrase.beginnings += u32::from(begins);
        phrase.endings += u32::from(ends);
        phrase.unbound += u32::from(!first.gap.binds() && !next.is_some_and(|next| next.gap.binds()));
        let rest = &tokens.all[run.start + 1..run.end];
        let form = || [first.at_start()].into_iter().chain(rest.iter().copied());
        // A keyword, or the beginning of a title, is in the nominative.
        let is_nominative = self.word(first).language.has_cases() && first.gap == Gap::Break;
        if ends && is_nominative >= phrase.is_nominative {
            if phrase.lead == 0 || is_nominative != phrase.is_nominative {
                // "Non-coding" and "noncoding" have their words in different places.
                if phrase.form.len() != run.len() {
                    phrase.capitals = Default::default();
                }
                (phrase.form, phrase.lead, phrase.is_nominative) = (form().collect(), 0, is_nominative);
            }
            phrase.lead = if form().eq(phrase.form.iter().copied()) { phrase.lead + 1 } else { phrase.lead - 1 };
        }
        if phrase.form.len() == run.len() {
            phrase.capitals.iter_mut().zip(&tokens.capitals[run]).for_each(|(sum, &own)| *sum += i32::from(own));
        }
    }

    fn is_name(&self, phrase: &Phrase) -> bool {
        let (Some(&first), Some(&last)) = (phrase.form.first(), phrase.form.last()) else { return false };
        let share = |count: u32| count as f32 / phrase.occurrences as f32;
        let is_loose =
            |&token: &Token| matches!(token.gap, Gap::Space | Gap::Joined) && self.word(token).kind == Kind::Function;
        let (first, last) = (self.word(first), self.word(last));
        // "Análisis de sentimientos" is a name, and "análisis de la pobreza" is none.
        let is_article = |word: &Word| word.kind == Kind::Linking && !["de", "di", "d"].contains(&&*word.stem);
        let is_padded = last.is_unspaced && last.kind == Kind::Bland && !last.is_character()
            || first.kind == Kind::Bland && phrase.form.iter().any(|&token| is_article(self.word(token)));
        // A single character is mostly the end of the word before.
        let is_cut = first.is_character() && share(phrase.beginnings) < BEGINNINGS;
        let is_noun = share(phrase.endings) >= ENDINGS && !phrase.form.iter().any(is_loose) && !is_padded && !is_cut;
        share(phrase.unbound) >= UNBOUND && (phrase.is_keyword() || is_noun)
    }

    /// Whether some of its words in a row have one of these keys.
    fn has_any(&self, phrase: &Phrase, keys: &FxHashSet<u64>) -> bool {
        let from = |start: usize| {
            phrase.form[start..].iter().scan(0, |key, &token| {
                *key = extended(*key, &self.word(token).stem);
                Some(*key)
            })
        };
        !keys.is_empty() && (0..phrase.form.len()).flat_map(from).any(|key| keys.contains(&key))
    }
}

/// The key of a run of words with one more. Keys ignore gaps, so "knock-out" and "knockout" have the same.
fn extended(key: u64, stem: &str) -> u64 {
    stem.bytes().fold(key, |key, byte| (key ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3))
}

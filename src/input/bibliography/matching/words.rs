//! Titles and names of journals as plain words, and whether two of them are the same but for abbreviation.

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

/// The Web of Science cuts names to 20 characters, so a name of nearly that length may go on.
const CUT_LENGTH: usize = 16;

/// A text without accents, and without the apostrophes that databases drop.
pub fn unaccented(text: &str) -> String {
    let mut plain = String::with_capacity(text.len());
    for letter in text.nfkd().filter(|&c| !is_combining_mark(c) && !matches!(c, '\'' | '’')) {
        match letter {
            'ß' => plain.push_str("ss"),
            'æ' => plain.push_str("ae"),
            'ø' => plain.push('o'),
            'Ø' => plain.push('O'),
            'ł' => plain.push('l'),
            'Ł' => plain.push('L'),
            'ı' => plain.push('i'),
            other => plain.push(other),
        }
    }
    plain
}

/// The words of a text in lower case, without accents or punctuation, joined by `separator`.
fn joined(text: &str, separator: &str, keep: impl Fn(&str) -> bool) -> String {
    let plain = if text.is_ascii() { text.replace('\'', "") } else { unaccented(text) }.to_lowercase();
    let words = plain.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty() && keep(word));
    words.collect::<Vec<_>>().join(separator)
}

/// A text as one word, for a node's name.
pub fn slug(text: &str) -> String {
    joined(text, "-", |_| true)
}

/// The words that abbreviations keep, with a space between them.
pub fn content_words(text: &str) -> String {
    joined(text, " ", |word| !is_stop_word(word))
}

#[rustfmt::skip]
fn is_stop_word(word: &str) -> bool {
    matches!(word,
        "a" | "an" | "and" | "as" | "at" | "by" | "for" | "from" | "in" | "into" | "is" | "its" | "of" | "on" | "the"
        | "to" | "with" | "das" | "dem" | "den" | "der" | "des" | "die" | "ein" | "eine" | "einer" | "fur" | "im"
        | "uber" | "und" | "vom" | "von" | "zu" | "zum" | "zur" | "au" | "dans" | "de" | "del" | "della" | "di" | "du"
        | "el" | "en" | "et" | "la" | "las" | "le" | "les" | "los" | "sur" | "un" | "une" | "y")
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Likeness {
    Different,
    /// One is a short start of the other, as `Nature` is of `Nature Methods`.
    Start,
    Same,
}

/// Compares two results of [`content_words`].
pub fn likeness(a: &str, b: &str) -> Likeness {
    if a.is_empty() || b.is_empty() {
        return Likeness::Different;
    }
    if a.bytes().filter(|&byte| byte != b' ').eq(b.bytes().filter(|&byte| byte != b' ')) {
        return Likeness::Same;
    }
    if !a.split(' ').zip(b.split(' ')).all(|(a, b)| is_same_word(a, b)) {
        return if is_misspelt(a, b) { Likeness::Same } else { Likeness::Different };
    }
    let [words_a, words_b] = [a, b].map(|name| name.split(' ').count());
    let shorter = if words_a < words_b { a } else { b };
    if words_a == words_b || shorter.len() >= CUT_LENGTH { Likeness::Same } else { Likeness::Start }
}

/// Numbers tell the parts of a series apart, so they must be equal.
fn is_number(word: &str) -> bool {
    word.bytes().all(|byte| byte.is_ascii_digit()) || word.bytes().all(|byte| b"ivx".contains(&byte))
}

fn is_same_word(a: &str, b: &str) -> bool {
    let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    if is_number(short) && is_number(long) {
        return short == long;
    }
    // A contraction such as `natl` or `hdb` has letters of the word in their order.
    let mut letters = long.chars();
    let is_contraction = short.len() + 2 <= long.len()
        && short.len() <= 6
        && short.chars().next() == long.chars().next()
        && short.chars().all(|letter| letters.any(|other| other == letter));
    long.starts_with(short) || is_contraction || short.len() >= 6 && differ_by_a_letter(short, long)
}

pub fn differ_by_a_letter(a: &str, b: &str) -> bool {
    a.len().abs_diff(b.len()) <= 1 && a.len() < 40 && strsim::osa_distance(a, b) <= 1
}

/// Whether two long titles have the same numbers, and all but a tenth of their words in common.
fn is_misspelt(a: &str, b: &str) -> bool {
    if a.len().min(b.len()) < 40 || a.len().max(b.len()) > 400 {
        return false;
    }
    let lacking = |from: &str, to: &str| {
        let words = from.split(' ').filter(|word| !to.split(' ').any(|other| other == *word));
        words.map(|word| if is_number(word) { from.len() } else { word.len() }).sum::<usize>()
    };
    10 * (lacking(a, b) + lacking(b, a)) <= a.len() + b.len()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn abbreviations_cuts_and_hyphens_make_no_difference() {
        let cases = [
            ("The History of Damp Walls", "HIST DAMP WALLS", Likeness::Same),
            ("Handbook of national roofs: a survey", "HDB NATL ROOFS SURVE", Likeness::Same),
            ("Sub-surface moss", "Subsurface Moss", Likeness::Same),
            ("Roofs", "Roofs and Walls", Likeness::Start),
            ("Damp walls I", "Damp walls II", Likeness::Different),
            ("Damp walls", "Damp roofs", Likeness::Different),
        ];
        for (a, b, expected) in cases {
            assert_eq!(likeness(&content_words(a), &content_words(b)), expected, "{a}");
        }
    }
}

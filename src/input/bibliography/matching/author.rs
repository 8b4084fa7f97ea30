//! A first author's name, in the many ways in which references write it.

use super::words::{differ_by_a_letter, unaccented};

#[rustfmt::skip]
const PARTICLES: [&str; 24] = [
    "al", "ben", "da", "de", "del", "della", "den", "der", "des", "di", "do", "dos", "du", "el", "la", "le", "mac",
    "mc", "san", "st", "ten", "ter", "van", "von",
];

/// All in lower case and without punctuation.
#[derive(Debug, PartialEq, Eq, Hash)]
pub struct Author {
    /// The first word with its particles, as no mark tells a second surname from a given name.
    pub surname: String,
    /// The words after it. Each initial is a word.
    rest: Vec<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Agreement {
    Same,
    /// A letter of the surname differs, or an initial.
    Near,
    Different,
}

impl Author {
    /// `None` for an anonymous work.
    pub fn new(name: &str) -> Option<Self> {
        let name = unaccented(name);
        let letters = |word: &str| word.chars().filter(|c| c.is_alphanumeric()).collect::<String>().to_lowercase();
        let words: Vec<&str> = name.split([' ', ',']).filter(|word| word.contains(char::is_alphanumeric)).collect();
        let particles = words.iter().take_while(|word| PARTICLES.contains(&&*letters(word))).count();
        // `Du J` and `Le Quoc` have no particle.
        let is_surname = |at: usize| at + 1 < words.len() && !is_initials(words[at], &name) || at == 0;
        let last = (0..=particles).rev().find(|&at| is_surname(at))?;
        let surname = letters(&words.get(..=last)?.concat());
        let rest = words[last + 1..].iter().flat_map(|word| given_names(word, &name)).collect();
        let is_nobody = ["anonymous", "anon", "undefined", "unknown", "null"].contains(&&*surname)
            || name.starts_with("[No ")
            || name == "NA";
        (!is_nobody).then_some(Self { surname, rest })
    }

    /// Such as `vanabc-d`.
    pub fn key(&self) -> String {
        self.initials().next().map_or(self.surname.clone(), |initial| format!("{}-{initial}", self.surname))
    }

    pub fn initials(&self) -> impl Iterator<Item = char> {
        self.rest.iter().filter_map(|word| word.chars().next())
    }

    pub fn agreement(&self, other: &Self) -> Agreement {
        if self.surname == other.surname {
            let mut pairs = self.rest.iter().zip(&other.rest);
            let fit = pairs.all(|(a, b)| a.starts_with(b.as_str()) || b.starts_with(a.as_str()));
            if fit { Agreement::Same } else { Agreement::Near }
        } else if self.is_split_form_of(other) || other.is_split_form_of(self) {
            Agreement::Same
        } else if self.has_surname_of(other) || other.has_surname_of(self) || self.is_misspelt(other) {
            Agreement::Near
        } else {
            Agreement::Different
        }
    }

    /// `Abc Def G` for `Abc-Def G`.
    fn is_split_form_of(&self, other: &Self) -> bool {
        let tail = other.surname.strip_prefix(&self.surname);
        tail.is_some_and(|tail| tail.len() > 1 && self.rest.concat().starts_with(tail))
    }

    /// `Gina Abc` for `Abc G`, and `Def G` for `Abc-Def G`.
    fn has_surname_of(&self, other: &Self) -> bool {
        let is_part = self.surname.starts_with(&other.surname) || self.surname.ends_with(&other.surname);
        let same_initial = self.initials().next() == other.initials().next();
        other.surname.len() > 3 && (is_part && same_initial || self.rest.concat().contains(&other.surname))
            || self.rest.contains(&other.surname)
    }

    fn is_misspelt(&self, other: &Self) -> bool {
        self.surname.len() > 4
            && self.initials().next() == other.initials().next()
            && differ_by_a_letter(&self.surname, &other.surname)
    }
}

/// In a name that is all capitals, a longer word is a given name.
fn is_initials(word: &str, name: &str) -> bool {
    let most = if name.contains(char::is_lowercase) { 4 } else { 3 };
    !word.contains(char::is_lowercase) && word.matches(char::is_alphabetic).count() <= most
}

/// Splits `AB`, `A.-B.`, `Anna-Berta` and `AnnaB.`.
fn given_names(word: &str, name: &str) -> Vec<String> {
    let capitals_start_names = is_initials(word, name) || word.contains(char::is_lowercase);
    let mut names = Vec::new();
    for piece in word.split(|c: char| !c.is_alphanumeric()) {
        for (at, letter) in piece.char_indices() {
            if at == 0 || capitals_start_names && letter.is_uppercase() {
                names.push(String::new());
            }
            names.last_mut().into_iter().for_each(|name| name.extend(letter.to_lowercase()));
        }
    }
    names
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn spellings_of_one_name_agree() {
        let cases = [
            ("van Abc, D.E.", "VANABC DE", Agreement::Same),
            ("Van Abc Dora", "VAN ABC D", Agreement::Same),
            ("Äbc-Def GinaH.", "ABC DEF G", Agreement::Same),
            ("Du JX", "Du Jia", Agreement::Same),
            ("Gina Abcde", "Abcde G", Agreement::Near),
            ("Abc DE", "Abc DF", Agreement::Near),
            ("Abc D", "Def D", Agreement::Different),
        ];
        for (a, b, expected) in cases {
            assert_eq!(Author::new(a).unwrap().agreement(&Author::new(b).unwrap()), expected, "{a}");
        }
        assert!(["[Anonymous]", "", "*"].into_iter().all(|name| Author::new(name).is_none()));
    }
}

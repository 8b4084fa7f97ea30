//! The distinct words of a collection, and its texts as sequences of them.

use indexmap::IndexMap;
use rayon::prelude::*;
use rustc_hash::FxBuildHasher;

use super::language::{Kind, Language, languages_of};
use super::script::Script;
use super::spelling::{Evidence, Spellings};
use super::texts::Text;
use super::words::{Gap, split};

/// Threads take texts in pieces of this length.
pub const PIECE: usize = 4096;

type Forms = IndexMap<String, Spellings, FxBuildHasher>;

pub struct Word {
    pub language: Language,
    pub stem: String,
    pub kind: Kind,
    /// Whether its script has no spaces.
    pub is_unspaced: bool,
    pub spellings: Spellings,
}

#[derive(Clone, Copy, PartialEq)]
pub struct Token {
    word: u32,
    pub gap: Gap,
}

/// A title, followed by keywords.
pub struct Tokens {
    pub all: Vec<Token>,
    /// For each, 1 if it shows that its word begins with a capital, -1 if that it does not, and else 0.
    pub capitals: Vec<i8>,
    pub first_keyword: usize,
}

/// By their form in lower case.
pub struct Lexicon(IndexMap<String, Word, FxBuildHasher>);

impl Word {
    /// Whether it is one character of a script without spaces, and no function word.
    pub fn is_character(&self) -> bool {
        self.is_unspaced && self.kind == Kind::Bland && self.stem.chars().nth(1).is_none()
    }
}

impl Token {
    pub fn at_start(self) -> Self {
        Self { gap: Gap::Break, ..self }
    }
}

/// The words of some texts, which are numbered as they first occur.
fn read_piece(texts: &[Text]) -> (Forms, Vec<Tokens>) {
    let mut forms = Forms::default();
    let read = |Text { title, keywords, .. }: &Text| {
        let (title, keywords) = (split(title), keywords.iter().flat_map(|keyword| split(keyword)).collect());
        let words = [&title, &keywords].into_iter().flat_map(|words| words.iter().zip(Evidence::of(words)));
        let token = |(&(gap, form), evidence): (&(Gap, &str), Evidence)| {
            let entry = forms.entry(form.to_lowercase());
            let word = entry.index() as u32;
            entry.or_default().count(form, evidence, 1);
            let capital = if form.starts_with(char::is_uppercase) { 1 } else { -1 };
            (Token { word, gap }, if evidence == Evidence::Strong { capital } else { 0 })
        };
        let (all, capitals) = words.map(token).unzip();
        Tokens { all, capitals, first_keyword: title.len() }
    };
    let texts = texts.iter().map(read).collect();
    (forms, texts)
}

impl Lexicon {
    pub fn read(texts: &[Text]) -> (Self, Vec<Tokens>) {
        let pieces: Vec<_> = texts.par_chunks(PIECE).map(read_piece).collect();
        let (mut forms, mut texts) = (Forms::default(), Vec::new());
        for (own_forms, mut own_texts) in pieces {
            let number = |(form, spellings): (String, Spellings)| {
                let entry = forms.entry(form);
                let number = entry.index() as u32;
                entry.or_default().add(spellings);
                number
            };
            let numbers: Vec<u32> = own_forms.into_iter().map(number).collect();
            let tokens = own_texts.iter_mut().flat_map(|text| &mut text.all);
            tokens.for_each(|token| token.word = numbers[token.word as usize]);
            texts.extend(own_texts);
        }
        let title = |text: &Tokens| text.all[..text.first_keyword].iter().map(|token| token.word).collect();
        let titles: Vec<Vec<u32>> = texts.par_iter().map(title).collect();
        let languages = languages_of(&forms.keys().map(String::as_str).collect::<Vec<_>>(), &titles);
        let word = |((form, spellings), language): ((String, Spellings), Language)| {
            let (stem, is_unspaced) = (language.stem(&form), !Script::of_word(&form).has_spaces());
            let word = Word { language, kind: language.kind(&form, &stem), stem, is_unspaced, spellings };
            (form, word)
        };
        let words: Vec<_> = Vec::from_iter(forms).into_par_iter().zip(languages).map(word).collect();
        (Self(words.into_iter().collect()), texts)
    }

    pub fn word(&self, token: Token) -> &Word {
        &self.0[token.word as usize]
    }

    /// Of any text. A word that the collection lacks in this form is taken for the usual language of its script.
    pub fn stems_of(&self, text: &str) -> Vec<String> {
        let stem = |(_, form): (Gap, &str)| {
            let form = form.to_lowercase();
            let language = self.0.get(&form).map(|word| word.language);
            language.unwrap_or_else(|| Language::usual_in(Script::of_word(&form))).stem(&form)
        };
        split(text).into_iter().map(stem).collect()
    }
}

//! The phrases that set some texts apart from the others.

use std::cell::Cell;

use rustc_hash::{FxBuildHasher, FxHashMap};

use super::vocabulary::Vocabulary;
use crate::results::Tallies;
use crate::results::first_in_order::first_in_order;

/// So many of the best phrases are looked at.
const CANDIDATES: usize = 60;

/// So much of the weightiest text with a phrase is discounted, as one text says little about a group.
const CHANCE: f64 = 0.7;

/// A phrase gives way to a longer one that has this share of its weight: "drive" to "gene drive".
const COMPLETION: f64 = 0.5;

/// A phrase with a lower share of the best one's score is an aside.
const ASIDE: f64 = 0.25;

/// The scores of phrases of several words, and of authors' keywords, are raised by these factors.
const SEVERAL_WORDS: f64 = 1.3;
const KEYWORD: f64 = 1.3;

/// A phrase that stands on its own less often than this is likely a fragment, and loses in proportion.
const INDEPENDENT: f64 = 0.3;

/// What a phrase's score owes to the whole collection.
struct Rating {
    quality: f64,
    /// The share of all texts that have it.
    overall: f64,
}

pub struct RatedPhrases {
    vocabulary: Vocabulary,
    ratings: Vec<Rating>,
}

#[derive(Clone, Copy, Default, PartialEq)]
struct Use {
    weight: f64,
    weightiest: f64,
}

/// How much some weighted texts use each phrase.
pub struct Profile<'a> {
    phrases: &'a RatedPhrases,
    uses: Vec<(u32, Use)>,
    weight: f64,
}

/// The shares of the phrases that a parent uses more than all texts do.
pub struct Background(FxHashMap<u32, f64>);

#[derive(Clone, Copy)]
struct Candidate {
    phrase: u32,
    share: f64,
    score: f64,
}

/// A phrase that is chosen for a label.
pub struct Chosen {
    pub text: String,
    /// Whether it says far less than the first.
    pub is_aside: bool,
}

impl RatedPhrases {
    pub fn new(vocabulary: Vocabulary) -> Self {
        let rating = |phrase: u32| {
            let about = vocabulary.phrase(phrase);
            let several = if vocabulary.stems(phrase).count() > 1 { SEVERAL_WORDS } else { 1.0 };
            let keyword = if about.is_keyword() { KEYWORD } else { 1.0 };
            Rating {
                quality: several * keyword * (about.independence() / INDEPENDENT).min(1.0),
                overall: f64::from(about.texts) / vocabulary.text_count() as f64,
            }
        };
        Self { ratings: (0..vocabulary.phrase_count() as u32).map(rating).collect(), vocabulary }
    }
}

impl<'a> Profile<'a> {
    /// The weights must be positive.
    pub fn new(phrases: &'a RatedPhrases, texts: impl Iterator<Item = (usize, f64)>) -> Self {
        thread_local!(static USES: Cell<Tallies<Use>> = Cell::default());
        Tallies::with_kept(&USES, phrases.ratings.len(), |uses| {
            let mut whole = 0.0;
            for (text, weight) in texts {
                whole += weight;
                for &phrase in phrases.vocabulary.of_text(text) {
                    let used = uses.at(phrase as usize);
                    *used = Use { weight: used.weight + weight, weightiest: used.weightiest.max(weight) };
                }
            }
            Self { phrases, uses: uses.drain().collect(), weight: whole }
        })
    }

    pub fn into_background(self) -> Background {
        let mut shares = FxHashMap::with_capacity_and_hasher(self.uses.len(), FxBuildHasher);
        let all = self.uses.iter().map(|&(phrase, used)| (phrase, used.weight / self.weight));
        shares.extend(all.filter(|&(phrase, share)| share > self.phrases.ratings[phrase as usize].overall));
        Background(shares)
    }

    /// The score is p·ln(p/q), where p is the phrase's share here, and q that in all texts or, given a parent, a mean of
    /// the two. `None` unless it is positive and at least `least`.
    fn candidate(&self, (phrase, used): (u32, Use), parent: Option<&Background>, least: f64) -> Option<Candidate> {
        let Rating { quality, overall } = self.phrases.ratings[phrase as usize];
        let (factor, share) =
            (quality * ((used.weight - CHANCE * used.weightiest) / self.weight), used.weight / self.weight);
        // Most phrases fail whatever the parent has, and ln x is below √x.
        let most = share / overall;
        if factor * most.sqrt() < least || factor * most.ln() < least {
            return None;
        }
        let expected = parent.map_or(overall, |Background(shares)| {
            overall.powf(0.6) * shares.get(&phrase).unwrap_or(&overall).powf(0.4)
        });
        let excess = share / expected;
        // The last factor keeps out the words that all of a collection use, and this part only a little more.
        let score = factor * excess.ln() * (1.0 - 1.0 / excess).max(0.0);
        (score > 0.0 && score >= least).then_some(Candidate { phrase, share, score })
    }

    /// The best first.
    fn candidates(&self, parent: Option<&Background>) -> Vec<Candidate> {
        let order = |a: &Candidate, b: &Candidate| b.score.total_cmp(&a.score).then(a.phrase.cmp(&b.phrase));
        let (mut best, mut least) = (Vec::new(), 0.0);
        for &used in &self.uses {
            best.extend(self.candidate(used, parent, least));
            if best.len() == 2 * CANDIDATES {
                least = best.select_nth_unstable_by(CANDIDATES - 1, order).1.score;
                best.truncate(CANDIDATES);
            }
        }
        first_in_order(best.into_iter(), CANDIDATES, order)
    }

    /// Up to `count` phrases, the most telling first, of which none repeats another.
    pub fn distinctive(&self, parent: Option<&Background>, count: usize) -> Vec<Chosen> {
        let best = self.candidates(parent);
        let (mut taken, mut chosen) = (Vec::new(), Vec::new());
        for candidate in &best {
            if chosen.len() == count {
                break;
            }
            let phrase = self.completed(candidate, &best);
            if !taken.iter().any(|&other| self.repeat(phrase, other)) {
                taken.push(phrase);
                let is_aside = candidate.score < ASIDE * best[0].score;
                chosen.push(Chosen { text: self.phrases.vocabulary.spelled(phrase), is_aside });
            }
        }
        chosen
    }

    /// The longest of the candidates that most uses of a phrase are part of.
    fn completed(&self, own: &Candidate, candidates: &[Candidate]) -> u32 {
        let stems = |candidate: &Candidate| self.phrases.vocabulary.stems(candidate.phrase);
        let length = stems(own).count();
        let completes = |longer: &&Candidate| {
            longer.share >= COMPLETION * own.share
                && stems(longer).count() > length
                && stems(own).all(|stem| stems(longer).any(|other| other == stem))
        };
        candidates.iter().rev().filter(completes).max_by_key(|longer| stems(longer).count()).unwrap_or(own).phrase
    }

    /// Whether two phrases share a word, or one abbreviates the other.
    fn repeat(&self, a: u32, b: u32) -> bool {
        let stems = |phrase| self.phrases.vocabulary.stems(phrase);
        let abbreviates = |short, long| {
            let initials: String = stems(long).filter_map(|stem| stem.chars().next()).collect();
            // As "pXRF" does "portable XRF".
            let with_last = |last: &str| initials.chars().take(stems(long).count() - 1).chain(last.chars()).collect();
            let forms = [stems(long).last().map(with_last).unwrap_or_default(), initials.clone()];
            let is_form = |stem: &str| forms.iter().any(|form| stem == form || form.len() > 2 && stem.ends_with(form));
            stems(long).count() > 1 && stems(short).any(is_form)
        };
        a == b || self.phrases.vocabulary.share_a_word(a, b) || abbreviates(a, b) || abbreviates(b, a)
    }
}

//! Numbers node names in the order in which they turn up.
//!
//! Looking names up takes most of the loading time, and most of that is cache misses. So each kind of name has the
//! table that touches the least memory for it.

use std::borrow::Cow;

use rustc_hash::FxHashMap;
use unicode_normalization::UnicodeNormalization;

/// Names that are numbers below this may be found by their value.
const SMALL: usize = 1 << 24;
const UNKNOWN: u32 = u32::MAX;

/// The bytes of a name, padded, and last its length.
type ShortName = [u8; 16];

#[derive(Default)]
pub struct Names {
    /// All names, one after the other.
    text: String,
    ends: Vec<usize>,
    by_number: Vec<u32>,
    short: FxHashMap<ShortName, u32>,
    long: FxHashMap<Box<str>, u32>,
}

/// One spelling for what looks the same: an accented letter as one character or two, and a space that may not break.
pub fn composed(name: &str) -> Cow<'_, str> {
    if name.is_ascii() { name.into() } else { name.nfc().map(|c| if c == '\u{a0}' { ' ' } else { c }).collect() }
}

impl Names {
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    pub fn name(&self, index: u32) -> &str {
        let index = index as usize;
        let start = if index == 0 { 0 } else { self.ends[index - 1] };
        &self.text[start..self.ends[index]]
    }

    pub fn iter(&self) -> impl Iterator<Item = &str> {
        (0..self.len() as u32).map(|index| self.name(index))
    }

    pub fn contains(&self, name: &str) -> bool {
        let by_number = small_number(name).and_then(|number| self.find_number(number));
        by_number.or_else(|| self.find_hashed(&composed(name))).is_some()
    }

    /// The index of a name, which is added if it is new.
    #[inline]
    pub fn index(&mut self, name: &str) -> u32 {
        let number = small_number(name);
        if let Some(index) = number.and_then(|number| self.find_number(number)) {
            return index;
        }
        let name = composed(name);
        self.find_hashed(&name).unwrap_or_else(|| self.add(&name, number))
    }

    /// A quick look for the name that spells this number. It may miss one that came before the table had grown.
    #[inline]
    pub fn find_number(&self, number: usize) -> Option<u32> {
        self.by_number.get(number).copied().filter(|&index| index != UNKNOWN)
    }

    fn find_hashed(&self, name: &str) -> Option<u32> {
        match short_name(name) {
            Some(short) => self.short.get(&short).copied(),
            None => self.long.get(name).copied(),
        }
    }

    fn add(&mut self, name: &str, number: Option<usize>) -> u32 {
        let index = self.len() as u32;
        self.text.push_str(name);
        self.ends.push(self.text.len());
        // The table of numbers grows with the names, so a few large numbers cost nothing.
        if let Some(number) = number.filter(|&number| number <= 1024 * (self.len() + 64)) {
            self.by_number.resize(self.by_number.len().max(number + 1), UNKNOWN);
            self.by_number[number] = index;
        } else if let Some(short) = short_name(name) {
            self.short.insert(short, index);
        } else {
            self.long.insert(name.into(), index);
        }
        index
    }
}

fn short_name(name: &str) -> Option<ShortName> {
    let mut short = ShortName::default();
    let (length, bytes) = short.split_last_mut()?;
    bytes.get_mut(..name.len())?.copy_from_slice(name.as_bytes());
    *length = name.len() as u8;
    Some(short)
}

/// The value of a name that is the usual spelling of a small number: `7`, but not `07` or `+7`.
#[inline]
fn small_number(name: &str) -> Option<usize> {
    let is_usual = matches!(name.as_bytes(), [b'0'] | [b'1'..=b'9', ..]);
    if is_usual { name.parse().ok().filter(|&number| number < SMALL) } else { None }
}

#[cfg(test)]
mod tests {
    use indexmap::IndexSet;
    use rand::{RngExt, SeedableRng};
    use rand_chacha::ChaCha8Rng;

    use super::*;

    #[test]
    fn the_three_tables_agree_with_one_plain_set() {
        let mut rng = ChaCha8Rng::seed_from_u64(1);
        let (mut fast, mut plain) = (Names::default(), IndexSet::new());
        for _ in 0..20_000 {
            let number = rng.random_range(0..40u64) * [1, 5_000, 1 << 22, 1 << 40][rng.random_range(0..4)];
            let before = ["", "", "0", "+", "n", "a longer one "][rng.random_range(0..6)];
            let name = format!("{before}{number}{}", ["", "", "\0", "ä"][rng.random_range(0..4)]);
            assert_eq!(fast.contains(&name), plain.contains(&name), "{name}");
            assert_eq!(fast.index(&name) as usize, plain.insert_full(name).0);
        }
        assert!(fast.iter().eq(&plain));
    }
}

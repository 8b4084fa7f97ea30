//! Millions of short texts without an allocation for each.

use std::ops::Range;

use rayon::prelude::*;

/// The texts of one piece of an [`Arena`]. The allocator keeps blocks of a few KiB in the same kind of page as single
/// names, so their memory serves again for the graph.
const PIECE: usize = 128;

/// Texts one after the other, each with a value.
pub struct Texts<T> {
    text: String,
    /// With the end of each text.
    values: Vec<(usize, T)>,
}

impl<T> Default for Texts<T> {
    fn default() -> Self {
        Self { text: String::new(), values: Vec::new() }
    }
}

impl<T> Texts<T> {
    pub fn len(&self) -> usize {
        self.values.len()
    }

    pub fn push(&mut self, text: &str, value: T) {
        self.text.push_str(text);
        self.values.push((self.text.len(), value));
    }

    #[inline]
    fn span(&self, index: usize) -> Range<usize> {
        index.checked_sub(1).map_or(0, |before| self.values[before].0)..self.values[index].0
    }

    pub fn get(&self, index: usize) -> (&str, &T) {
        (&self.text[self.span(index)], &self.values[index].1)
    }

    pub fn iter(&self) -> impl Iterator<Item = (&str, &T)> {
        (0..self.len()).map(|index| self.get(index))
    }

    /// Copies all, as the allocator shrinks no block that is half full.
    fn compact(&mut self) {
        let mut values = Vec::with_capacity(self.len());
        values.append(&mut self.values);
        *self = Self { text: self.text.as_str().into(), values };
    }
}

/// Texts with values, in pieces that never move and can be written side by side.
pub struct Arena<T>(Vec<Texts<T>>);

impl<T> Default for Arena<T> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<T: Send> Arena<T> {
    /// `write` gives the value of an index, and puts its text into an empty string. What else it finds, it adds to a
    /// yield, of which there is one for each piece.
    pub fn new<Y: Default + Send>(
        count: usize,
        write: impl Fn(usize, &mut String, &mut Y) -> T + Sync,
    ) -> (Self, Vec<Y>) {
        let piece = |number: usize| {
            let (mut texts, mut text, mut found) = (Texts::default(), String::new(), Y::default());
            for index in number * PIECE..count.min((number + 1) * PIECE) {
                text.clear();
                let value = write(index, &mut text, &mut found);
                texts.push(&text, value);
            }
            texts.compact();
            (texts, found)
        };
        let (pieces, yields) = (0..count.div_ceil(PIECE)).into_par_iter().map(piece).unzip();
        (Self(pieces), yields)
    }

    pub fn push(&mut self, text: &str, value: T) {
        if self.len().is_multiple_of(PIECE) {
            self.0.last_mut().into_iter().for_each(Texts::compact);
            self.0.push(Texts::default());
        }
        self.0.last_mut().expect("a piece was added").push(text, value);
    }

    pub fn len(&self) -> usize {
        self.0.last().map_or(0, |last| (self.0.len() - 1) * PIECE + last.len())
    }

    pub fn get(&self, index: usize) -> (&str, &T) {
        self.0[index / PIECE].get(index % PIECE)
    }

    /// A text that has not been looked at, as [`Self::get`] does to check its ends.
    #[inline]
    pub fn bytes(&self, index: usize) -> &[u8] {
        let piece = &self.0[index / PIECE];
        &piece.text.as_bytes()[piece.span(index % PIECE)]
    }
}

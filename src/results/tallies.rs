//! Sums for a few of many numbered things, which are cleared at the cost of what was added.

use std::cell::Cell;
use std::thread::LocalKey;

#[derive(Default)]
pub struct Tallies<T> {
    values: Vec<T>,
    /// The first `count` are the numbers that have a value. There is always room for one more.
    used: Vec<u32>,
    count: usize,
}

impl<T: Copy + Default + PartialEq> Tallies<T> {
    /// For the numbers below `end`.
    pub fn new(end: usize) -> Self {
        Self { values: vec![T::default(); end], used: vec![0; end + 1], count: 0 }
    }

    /// Lends empty tallies that a thread keeps from one call to the next.
    pub fn with_kept<R>(kept: &'static LocalKey<Cell<Self>>, end: usize, work: impl FnOnce(&mut Self) -> R) -> R {
        let mut tallies = Some(kept.take()).filter(|kept| kept.values.len() >= end).unwrap_or_else(|| Self::new(end));
        let result = work(&mut tallies);
        tallies.drain().for_each(drop);
        kept.set(tallies);
        result
    }

    pub fn get(&self, number: usize) -> T {
        self.values[number]
    }

    /// The caller must leave a value other than the default.
    #[inline]
    pub fn at(&mut self, number: usize) -> &mut T {
        let value = &mut self.values[number];
        // No branch, since it could not be predicted.
        self.used[self.count] = number as u32;
        self.count += usize::from(*value == T::default());
        value
    }

    /// Makes `drain` go by ascending numbers, and not by their first use.
    pub fn sort(&mut self) {
        if self.count < self.values.len() / 10 {
            return self.used[..self.count].sort_unstable();
        }
        self.count = 0;
        (0..self.values.len()).for_each(|number| {
            self.used[self.count] = number as u32;
            self.count += usize::from(self.values[number] != T::default());
        });
    }

    /// The caller must take all.
    pub fn drain(&mut self) -> impl Iterator<Item = (u32, T)> {
        let used = &self.used[..std::mem::take(&mut self.count)];
        used.iter().map(|&number| (number, std::mem::take(&mut self.values[number as usize])))
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;

    use rand::{RngExt, SeedableRng};
    use rand_chacha::ChaCha8Rng;

    use super::*;

    #[test]
    fn kept_tallies_agree_with_a_new_map() {
        thread_local!(static KEPT: Cell<Tallies<u32>> = Cell::default());
        let mut rng = ChaCha8Rng::seed_from_u64(1);
        for _ in 0..200 {
            let end = rng.random_range(1..400);
            let numbers: Vec<u32> = (0..rng.random_range(0..80)).map(|_| rng.random_range(0..end)).collect();
            let mut plain = BTreeMap::<u32, u32>::new();
            numbers.iter().for_each(|&number| *plain.entry(number).or_default() += 1);
            Tallies::with_kept(&KEPT, end as usize, |tallies| {
                numbers.iter().for_each(|&number| *tallies.at(number as usize) += 1);
                tallies.sort();
                assert!(tallies.drain().eq(plain));
                *tallies.at(0) += 1;
            });
        }
    }
}

//! The references of all papers. Reading only stores each distinct text once, and it is parsed later on any thread.

use std::ptr::fn_addr_eq;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use hashbrown::HashTable;
use rayon::prelude::*;
use xxhash_rust::xxh3::xxh3_64;

use super::ahead::{load_ahead, touch_texts};
use super::arena::Arena;
use super::cited::Parse;
use super::work::Work;

/// So many that threads seldom wait for each other.
const SHARDS: usize = 256;
/// Ends a packed reference's own text, and each of its fields.
const SEPARATOR: &str = "\0";

pub struct Citations {
    /// All threads that read one corpus share them.
    shards: Arc<[Mutex<Shard>]>,
    /// Each a paper and the key of a text: its index in its shard times [`SHARDS`], plus the shard's number. Keys depend
    /// on which thread comes first, so nothing else may depend on them.
    pairs: Vec<[u32; 2]>,
}

#[derive(Default)]
struct Shard {
    texts: Arena<Parse>,
    /// Each with a part of its text's hash, so that the table can grow without a look at the texts.
    indices: HashTable<(u32, u32)>,
}

/// Distinct references in the order of their texts.
#[derive(Default)]
pub struct References {
    shards: Vec<Arena<Parse>>,
    keys: Vec<u32>,
}

struct Entry<'a> {
    /// The first bytes, which settle most comparisons without a look at the text.
    start: u64,
    text: &'a str,
    key: u32,
}

impl Default for Citations {
    fn default() -> Self {
        Self { shards: (0..SHARDS).map(|_| Mutex::default()).collect(), pairs: Vec::new() }
    }
}

impl Citations {
    /// Further ones, to be read on another thread and appended.
    pub fn branch(&self) -> Self {
        Self { shards: self.shards.clone(), pairs: Vec::new() }
    }

    pub fn len(&self) -> usize {
        self.pairs.len()
    }

    fn shard(&self, number: usize) -> MutexGuard<'_, Shard> {
        self.shards[number].lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Stores a text unless it is known, and gives its key.
    pub fn key(&self, text: &str, parse: Parse) -> u32 {
        let hash = xxh3_64(text.as_bytes());
        let (number, part) = ((hash >> 32) as usize % SHARDS, hash as u32);
        // The table uses the bits at both ends.
        let spread = |part: u32| u64::from(part) << 32 | u64::from(part);
        let Shard { texts, indices } = &mut *self.shard(number);
        let is_same = |&(index, _): &(u32, u32)| {
            let (known, &known_parse) = texts.get(index as usize);
            known == text && fn_addr_eq(known_parse, parse)
        };
        let entry = indices.entry(spread(part), |known| known.1 == part && is_same(known), |known| spread(known.1));
        let (index, _) = *entry.or_insert((texts.len() as u32, part)).get();
        if index as usize == texts.len() {
            texts.push(text, parse);
        }
        index * SHARDS as u32 + number as u32
    }

    pub fn push(&mut self, paper: u32, key: u32) {
        self.pairs.push([paper, key]);
    }

    /// Adds a reference that the file has in fields, with a text that stands for it.
    pub fn push_work(&mut self, paper: u32, text: &str, work: &Work) {
        let (ids, dois) = (work.ids.join("\n"), work.dois.join("\n"));
        let year = work.year.map(|year| year.to_string()).unwrap_or_default();
        let Work { label, author, title, venue, volume, page, .. } = work;
        let fields: [&str; 10] = [text, &ids, &dois, &year, label, author, title, venue, volume, page];
        self.push(paper, self.key(&fields.map(|field| field.replace(SEPARATOR, " ")).join(SEPARATOR), unpack));
    }

    /// Adds those of a branch, whose papers now have numbers that are higher by `shift`.
    pub fn append(&mut self, branch: Self, shift: u32) {
        self.pairs.extend(branch.pairs.into_iter().map(|[paper, key]| [paper + shift, key]));
    }

    /// The references, and for each citation its paper and the index of its reference.
    pub fn distinct(mut self) -> (References, Vec<[u32; 2]>) {
        let shards = (0..SHARDS).map(|number| std::mem::take(&mut *self.shard(number)).texts).collect();
        let mut references = References { shards, keys: Vec::new() };
        let key_count = SHARDS * references.shards.iter().map(Arena::len).max().unwrap_or_default();
        let keys = (0..key_count).filter(|key| key / SHARDS < references.shards[key % SHARDS].len());
        let entry = |key: u32| {
            let text = references.by_key(key).0;
            let start = std::array::from_fn(|at| text.as_bytes().get(at).copied().unwrap_or_default());
            Entry { start: u64::from_be_bytes(start), text, key }
        };
        let keys: Vec<u32> = keys.map(|key| key as u32).collect();
        let mut entries: Vec<Entry> = keys.into_par_iter().map(entry).collect();
        entries.par_sort_unstable_by(|a, b| a.start.cmp(&b.start).then_with(|| a.text.cmp(b.text)));

        let is_new = |at: usize| {
            load_ahead(at, entries.len(), |batch| {
                touch_texts(entries[batch].iter().map(|entry| entry.text.as_bytes()))
            });
            at == 0 || shown(entries[at - 1].text) != shown(entries[at].text)
        };
        let are_new: Vec<bool> = (0..entries.len()).into_par_iter().map(is_new).collect();
        let (mut keys, mut indices) = (Vec::with_capacity(entries.len()), vec![0; key_count]);
        for (Entry { key, .. }, is_new) in entries.into_iter().zip(are_new) {
            // One text may stand in the lists of two databases, or for different fields. Their order must not decide.
            let rivals = keys.pop_if(|_| !is_new).map(|last| [last, key].map(|key| (references.parsed(key), key)));
            keys.push(rivals.map_or(key, |[a, b]| a.max(b).1));
            indices[key as usize] = keys.len() as u32 - 1;
        }
        references.keys = keys;
        self.pairs.par_iter_mut().for_each(|[_, key]| *key = indices[*key as usize]);
        (references, self.pairs)
    }
}

fn shown(text: &str) -> &str {
    text.split_once('\0').map_or(text, |(shown, _)| shown)
}

fn unpack(text: &str) -> Work {
    let mut fields = text.split(SEPARATOR).skip(1);
    let [ids, dois, year, label, author, title, venue, volume, page] =
        std::array::from_fn(|_| Box::<str>::from(fields.next().unwrap_or_default()));
    let [ids, dois] = [ids, dois].map(|list| list.lines().map(Into::into).collect());
    Work { ids, dois, year: year.parse().ok(), label, author, title, venue, volume, page, ..Work::default() }
}

impl References {
    pub fn len(&self) -> usize {
        self.keys.len()
    }

    fn by_key(&self, key: u32) -> (&str, &Parse) {
        self.shards[key as usize % SHARDS].get(key as usize / SHARDS)
    }

    fn parsed(&self, key: u32) -> Work {
        let (text, parse) = self.by_key(key);
        parse(text)
    }

    pub fn load(&self, indices: impl Iterator<Item = usize>) {
        let keys = indices.map(|index| self.keys[index] as usize);
        touch_texts(keys.map(|key| self.shards[key % SHARDS].bytes(key / SHARDS)));
    }

    /// As the file has it.
    pub fn text(&self, index: usize) -> &str {
        shown(self.by_key(self.keys[index]).0)
    }

    pub fn parse(&self, index: usize) -> Work {
        self.parsed(self.keys[index])
    }
}

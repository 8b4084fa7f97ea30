//! Collects records and their references as they are read.

use std::borrow::Cow;

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::citations::{Citations, References};
use super::cited;
use super::fetched::Fetched;
use super::record::{Field, Record};
use super::work::{Kind, Work};
use crate::input::database::Database;
use crate::input::error::{Result, refuse};
use crate::input::limits;
use crate::input::summary::Log;

/// Records wait until they have so many bytes, and are then taken apart on all threads.
const BATCH: usize = 1 << 20;

#[derive(Default)]
pub struct Corpus {
    papers: Vec<Work>,
    /// The records that follow `papers`, and their size.
    waiting: Vec<(Database, Record)>,
    waiting_bytes: usize,
    /// The paper that each text in a citation index stands for.
    citing: FxHashMap<Box<str>, u32>,
    citations: Citations,
    pub fetched: Fetched,
}

/// Distinct works in an order that does not depend on that of files and records: the papers, then the references.
pub struct Works {
    /// The records come first.
    pub papers: Vec<Work>,
    pub records: usize,
    references: References,
    pub fetched: Fetched,
}

pub struct Sorted {
    pub works: Works,
    /// Pairs of a citing and a cited work.
    pub citations: Vec<[u32; 2]>,
    /// How many references each record has that was read, also a repeated one.
    pub list_lengths: Vec<u32>,
}

impl Corpus {
    pub(super) fn without_references(self) -> Self {
        Self { citations: Citations::default(), ..self }
    }

    /// Adds a record with its list of references, and gives its work unless it is skipped as bad.
    pub(super) fn add(&mut self, database: Database, record: Record, log: &mut Log) -> Result<Option<u32>> {
        log.note_database(database);
        let Some(()) = log.unless_bad(record.check(database))? else { return Ok(None) };
        log.contents.add(record.contents());
        let paper = (self.papers.len() + self.waiting.len()) as u32;
        self.waiting_bytes += record.bytes();
        self.waiting.push((database, record));
        if self.waiting_bytes >= BATCH {
            self.flush()?;
        }
        Ok(Some(paper))
    }

    /// Takes the waiting records apart. Each file must end with this.
    pub(in crate::input) fn flush(&mut self) -> Result<()> {
        let take_apart = |(database, record): &(Database, Record)| {
            let mut keys = Vec::new();
            for (field, by_lines) in [(Field::References, false), (Field::ReferenceLines, true)] {
                let (references, parse) = cited::split(*database, record.get(field), by_lines);
                let references = references.into_iter().map(str::trim).filter(|text| !text.is_empty());
                keys.extend(references.map(|text| self.citations.key(text, parse)));
            }
            (record.work(*database), keys)
        };
        for (work, keys) in self.waiting.par_iter().map(take_apart).collect::<Vec<_>>() {
            keys.into_iter().for_each(|key| self.citations.push(self.papers.len() as u32, key));
            self.papers.push(work);
        }
        (self.waiting, self.waiting_bytes) = Default::default();
        self.check_size()
    }

    /// The paper that a text in a citation index stands for. Where its rows differ, their order must not decide.
    pub(super) fn citing(&mut self, text: &str, work: Work) -> u32 {
        let work = Work { kind: Kind::Citing, text: text.into(), ..work };
        let paper = *self.citing.entry(text.into()).or_insert(self.papers.len() as u32);
        match self.papers.get_mut(paper as usize) {
            Some(known) if *known >= work => {}
            Some(known) => *known = work,
            None => self.papers.push(work),
        }
        paper
    }

    /// Adds a reference that is not part of a record's list.
    pub(super) fn cite(&mut self, paper: u32, text: &str, parse: impl FnOnce(&str) -> Work) -> Result<()> {
        if !text.trim().is_empty() {
            self.citations.push_work(paper, text.trim(), &parse(text.trim()));
        }
        self.check_size()
    }

    /// A further part, to be read on another thread and appended.
    pub fn branch(&self) -> Self {
        Self {
            papers: Vec::new(),
            waiting: Vec::new(),
            waiting_bytes: 0,
            citing: FxHashMap::default(),
            citations: self.citations.branch(),
            fetched: Fetched::default(),
        }
    }

    pub fn append(&mut self, branch: Self) -> Result<()> {
        let Self { mut papers, citations, fetched, .. } = branch;
        self.fetched.append(fetched);
        self.citations.append(citations, self.papers.len() as u32);
        self.papers.append(&mut papers);
        self.check_size()
    }

    fn check_size(&self) -> Result<()> {
        if self.citations.len().max(self.papers.len()) > limits::LINKS {
            refuse!("{}", limits::too_many("references"));
        }
        Ok(())
    }

    pub(super) fn sorted(self) -> Sorted {
        let Self { papers: mut read, citations, fetched, .. } = self;
        let (references, mut citations) = citations.distinct();
        let mut lengths = vec![0; read.len()];
        citations.iter().for_each(|&[paper, _]| lengths[paper as usize] += 1);
        let list_lengths = read.iter().zip(lengths).filter_map(|(work, length)| work.is_record().then_some(length));
        let list_lengths = list_lengths.collect();

        let mut order: Vec<usize> = (0..read.len()).collect();
        order.par_sort_unstable_by_key(|&paper| &read[paper]);
        let (mut papers, mut places) = (Vec::<Work>::with_capacity(read.len()), vec![0; read.len()]);
        for paper in order {
            let work = std::mem::take(&mut read[paper]);
            papers.pop_if(|last| *last == work || work.kind == Kind::Citing && last.text == work.text);
            places[paper] = papers.len() as u32;
            papers.push(work);
        }
        for citation in &mut citations {
            *citation = [places[citation[0] as usize], papers.len() as u32 + citation[1]];
        }
        let records = papers.partition_point(Work::is_record);
        Sorted { works: Works { papers, records, references, fetched }, citations, list_lengths }
    }
}

impl Works {
    pub fn len(&self) -> usize {
        self.papers.len() + self.references.len()
    }

    pub fn kind(&self, work: usize) -> Kind {
        match work {
            _ if work < self.records => Kind::Record,
            _ if work < self.papers.len() => Kind::Citing,
            _ => Kind::Reference,
        }
    }

    /// Frees the references, which must not be asked for again.
    pub fn keep_only_papers(&mut self) {
        self.references = References::default();
    }

    /// As the file has it. A record has none.
    pub fn text(&self, work: usize) -> &str {
        self.papers.get(work).map_or_else(|| self.references.text(work - self.papers.len()), |paper| &paper.text)
    }

    /// Brings the references among some works into the processor's cache.
    pub fn load(&self, works: impl Iterator<Item = usize>) {
        self.references.load(works.filter_map(|work| work.checked_sub(self.papers.len())));
    }

    /// A reference is parsed anew each time.
    pub fn get(&self, work: usize) -> Cow<'_, Work> {
        let reference = || self.fetched.following_merge(self.references.parse(work - self.papers.len()));
        self.papers.get(work).map_or_else(|| Cow::Owned(reference()), Cow::Borrowed)
    }

    /// With what was fetched about it, which the matching must not see.
    pub fn described(&self, work: usize) -> Cow<'_, Work> {
        let work = self.get(work);
        self.fetched.description(&work).map_or(work, Cow::Owned)
    }
}

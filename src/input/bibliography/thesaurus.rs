//! The user's corrections of the matching, in the form of VOSviewer's thesaurus: the columns `label` and `replace by`.

use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering};

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::corpus::Works;
use super::matching::{Fate, Matching, Publication, slug};
use super::work::{Kind, tidy};
use crate::input::error::{Fault, InputError, Result, quoted, refuse};
use crate::input::summary::{Dropped, Log};
use crate::input::table::Table;
use crate::input::text::Text;
use crate::text::counted;

/// Rules may form a chain, or even a circle.
const LONGEST_CHAIN: usize = 8;

struct Rule {
    line: u64,
    label: Box<str>,
    /// Empty to leave the source out.
    replacement: Box<str>,
    is_used: AtomicBool,
}

pub struct Thesaurus {
    path: String,
    rules: Vec<Rule>,
    by_label: FxHashMap<String, usize>,
}

/// Case and blanks do not matter, nor the apostrophe that keeps a spreadsheet from taking a text for a formula.
fn key(text: &str) -> String {
    tidy(text.trim_start_matches('\'')).to_lowercase()
}

impl Thesaurus {
    pub fn read(path: &Path) -> std::result::Result<Self, InputError> {
        let rules = Text::open(path).and_then(|mut text| rules(&mut text));
        let rules = rules.map_err(|fault| fault.in_file(path.display()))?;
        let by_label = rules.iter().enumerate().map(|(index, rule)| (key(&rule.label), index)).collect();
        Ok(Self { path: path.display().to_string(), rules, by_label })
    }

    /// What replaces a keyword or a name in the records. It is empty to leave that out.
    pub fn replacement(&self, name: &str) -> Option<&str> {
        let rule = &self.rules[*self.by_label.get(&key(name))?];
        rule.is_used.store(true, Ordering::Relaxed);
        Some(&rule.replacement)
    }

    /// What the rules make of a spelling that is shown as `name`. `shown` gives the name for a text in a rule.
    pub fn follow<'a>(
        &'a self,
        spelling: &str,
        mut name: &'a str,
        mut shown: impl FnMut(&'a str) -> &'a str,
    ) -> &'a str {
        let mut replacement = self.replacement(spelling).or(self.replacement(name));
        for _ in 0..LONGEST_CHAIN {
            let Some(text) = replacement else { break };
            name = if text.is_empty() { text } else { shown(text) };
            replacement = self.replacement(text).or(self.replacement(name)).filter(|next| *next != text);
        }
        name
    }

    /// Lets the rules that have excluded something exclude nothing more.
    pub fn retire_exclusions(&mut self) {
        let is_spent = |rule: &Rule| rule.replacement.is_empty() && rule.is_used.load(Ordering::Relaxed);
        self.by_label.retain(|_, index| !is_spent(&self.rules[*index]));
    }

    pub fn apply(&self, works: &Works, matching: &mut Matching) -> std::result::Result<(), InputError> {
        let mut editor = Editor::new(&self.rules, works, matching);
        editor.apply(&self.rules).map_err(|fault| fault.in_file(&self.path))
    }

    pub fn remark_unused(&self, remarks: &mut Vec<String>) {
        let unused: Vec<_> = self.rules.iter().filter(|rule| !rule.is_used.load(Ordering::Relaxed)).collect();
        if let [first, ..] = unused[..] {
            let (count, label) = (counted(unused.len(), "label"), quoted(&first.label));
            remarks.push(format!("{}: the export lacks {count}, such as {label} on line {}", self.path, first.line));
        }
    }
}

fn rules(text: &mut Text) -> Result<Vec<Rule>> {
    let table = Table::new(text.head(), None, |_, header, _| header.has(&["label"]) && header.has(&["replace by"]));
    let Some(header) = &table.header else {
        refuse!("a thesaurus starts with a header that has the columns \"label\" and \"replace by\"")
    };
    let [label, replacement] = ["label", "replace by"].map(|name| header.column(&[name]));
    let (mut rules, mut earlier) = (Vec::new(), FxHashMap::default());
    table.each_row(table.rows(text), &mut Log::new(&mut Dropped::default(), false), |row, _| {
        let (Some(label), true) = (row.value(label), row.width() <= header.row.width()) else {
            refuse!("{} is not a label and what replaces it; separate the two by a tab", row.quoted())
        };
        let replacement = row.value(replacement).unwrap_or_default();
        match earlier.insert(key(label), (key(replacement), row.line)) {
            None => rules.push(Rule {
                line: row.line,
                label: label.into(),
                replacement: replacement.into(),
                is_used: false.into(),
            }),
            Some((other, _)) if other == key(replacement) => {}
            Some((_, line)) => refuse!("{} is replaced by something else on line {line}", quoted(label)),
        }
        Ok(())
    })?;
    Ok(rules)
}

struct Editor<'a> {
    works: &'a Works,
    matching: &'a mut Matching,
    /// For each text in the thesaurus, the works that it names: by a name, by their text, and by their label.
    named: FxHashMap<String, [Vec<usize>; 3]>,
    /// The publication that each was merged into.
    merged_into: FxHashMap<usize, usize>,
}

impl<'a> Editor<'a> {
    fn new(rules: &[Rule], works: &'a Works, matching: &'a mut Matching) -> Self {
        let texts = rules.iter().flat_map(|rule| [&rule.label, &rule.replacement]).filter(|text| !text.is_empty());
        let mut named: FxHashMap<String, [Vec<usize>; 3]> = texts.map(|text| (key(text), Default::default())).collect();
        let hit =
            |text: &str, way: usize, work: usize| Some((key(text), way, work)).filter(|hit| named.contains_key(&hit.0));
        let by_name = matching.publications.par_iter().filter_map(|known| hit(&known.name, 0, known.leading));
        let by_text =
            |work| [hit(works.text(work), 1, work), hit(&works.described(work).label, 2, work)].into_iter().flatten();
        let hits: Vec<_> = by_name.chain((0..works.len()).into_par_iter().flat_map_iter(by_text)).collect();
        hits.into_iter().for_each(|(text, way, work)| named.entry(text).or_default()[way].push(work));
        Self { works, matching, named, merged_into: FxHashMap::default() }
    }

    /// The works that a text names, in the first way in which it names any.
    fn works_named(&self, text: &str) -> Vec<usize> {
        self.named
            .get(&key(text))
            .and_then(|ways| ways.iter().find(|works| !works.is_empty()))
            .cloned()
            .unwrap_or_default()
    }

    fn publication_of(&self, work: usize) -> usize {
        self.last_of(self.matching.of_work[work] as usize)
    }

    fn last_of(&self, mut publication: usize) -> usize {
        while let Some(&next) = self.merged_into.get(&publication) {
            publication = next;
        }
        publication
    }

    fn apply(&mut self, rules: &[Rule]) -> Result<()> {
        let used: Vec<_> = rules.iter().filter(|rule| !self.works_named(&rule.label).is_empty()).collect();
        for rule in &used {
            rule.is_used.store(true, Ordering::Relaxed);
            [&rule.label, &rule.replacement]
                .into_iter()
                .try_for_each(|text| self.check_unique(text))
                .map_err(|fault| fault.at(rule.line))?;
        }
        used.iter().for_each(|rule| self.detach(&rule.label));
        let mut renamed = FxHashMap::default();
        for rule in used.iter().filter(|rule| !rule.replacement.is_empty()) {
            let works = self.works_named(&rule.label);
            let target = match self.works_named(&rule.replacement).first() {
                Some(&work) => work,
                None => {
                    *renamed.entry(key(&rule.replacement)).or_insert_with(|| self.rename(works[0], &rule.replacement))
                }
            };
            works
                .into_iter()
                .try_for_each(|work| self.merge(work, target))
                .map_err(|fault: Fault| fault.at(rule.line))?;
        }
        for rule in used.iter().filter(|rule| rule.replacement.is_empty()) {
            for work in self.works_named(&rule.label) {
                let publication = self.publication_of(work);
                self.matching.publications[publication].fate = Fate::Excluded;
            }
        }
        self.matching.of_work = (0..self.works.len()).map(|work| self.publication_of(work) as u32).collect();
        Ok(())
    }

    fn check_unique(&self, text: &str) -> Result<()> {
        let publications =
            self.works_named(text).into_iter().map(|work| &self.matching.publications[self.publication_of(work)]);
        let mut names = publications
            .filter(|publication| publication.fate == Fate::Identified)
            .map(|publication| &publication.name);
        let Some(first) = names.next() else { return Ok(()) };
        match names.find(|name| *name != first) {
            Some(second) => refuse!("{} fits both {first} and {second}; give one of these names instead", quoted(text)),
            None => Ok(()),
        }
    }

    /// A source's name or leading form stands for all of it. Any other variant is taken out, and stands for itself.
    fn detach(&mut self, label: &str) {
        let works = self.works_named(label);
        if works.iter().any(|&work| self.matching.publications[self.publication_of(work)].leading == work) {
            return;
        }
        let Some(&leading) = works.iter().find(|&&work| self.works.kind(work) == Kind::Reference) else { return };
        let (name, label) = (slug(label).into(), self.works.described(leading).label.clone());
        works.iter().for_each(|&work| self.matching.of_work[work] = self.matching.publications.len() as u32);
        self.matching.publications.push(Publication { name, label, doi: None, leading, fate: Fate::Identified });
    }

    fn rename(&mut self, work: usize, label: &str) -> usize {
        let publication = self.publication_of(work);
        self.matching.publications[publication].label = tidy(label);
        work
    }

    fn merge(&mut self, work: usize, target: usize) -> Result<()> {
        let (from, into) = (self.publication_of(work), self.publication_of(target));
        let publications = &mut self.matching.publications;
        let is_paper = |publication: usize| self.works.kind(publications[publication].leading) != Kind::Reference;
        let (from, into) = match (is_paper(from), is_paper(into)) {
            (true, true) if from != into => {
                refuse!(
                    "{} and {} are two records, which a thesaurus does not merge",
                    publications[from].name,
                    publications[into].name
                )
            }
            (true, false) => (into, from),
            _ => (from, into),
        };
        publications[into].fate = Fate::Identified;
        self.merged_into.extend((from != into).then_some((from, into)));
        Ok(())
    }
}

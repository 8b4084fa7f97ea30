//! Joins each reference that no identifier places to the publication that its description fits best.
//!
//! The references take turns, and each joins one publication at most, so a vague one never bridges two. A turn depends only
//! on the works that fit the reference, directly or through others, so each such family has a thread to itself.

use std::cmp::Reverse;

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::author::Agreement;
use super::by_identifier::{Identified, Standing};
use super::candidates::{self, Stage, Turn};
use super::evidence::{ENOUGH, points};
use super::form::Form;
use super::forms::Forms;
use super::groups::Groups;
use super::lacking_dois;
use super::lists::{Lists, map_blocks};
use crate::graph::DisjointSets;

const MOST_FORMS_COMPARED: usize = 12;
/// Of publications that fit equally well, one is chosen only if it is cited so many times as often as all the others.
const DOMINANCE: u32 = 3;

struct Publication<'a> {
    /// One of its works.
    work: usize,
    /// The leading one first.
    forms: Vec<Form<'a>>,
    weight: u32,
    /// Its forms come from identifiers, so they may differ without ruling a match out.
    settled_forms: usize,
}

pub fn join(forms: &Forms, weights: &[u32], identified: &Identified, groups: &mut Groups) {
    let turns = turns(forms, weights, identified, groups);
    // References that say the same stay together, even where that is too little to choose a publication.
    let (mut equals, mut first_turns) = (candidates::equals(forms, &turns), turns.clone());
    equals.iter().for_each(|&[work, _]| first_turns[work as usize] = None);
    let mut pairs = candidates::fitting(forms, &first_turns);
    lacking_dois::join(forms, &turns, identified, &pairs, groups);
    pairs.retain(|&[work, _]| turns[work as usize].is_some_and(|turn| turn.stage >= Stage::Open));
    pairs.append(&mut equals);

    let roots = groups.roots(forms.len());
    let (families, earlier) =
        rayon::join(|| families(&roots, &pairs, identified), || Lists::new(forms.len(), pairs.iter().copied()));
    let family = |work: usize| turns[work].and(families[work]).map(u64::from);
    let joins =
        map_blocks(forms.len(), 1, &family, &|works| candidates::load(forms, &turns, works), &|works, joins| {
            works.sort_by_key(|&work| turns[work]);
            // A settled work is known by its root.
            let (mut publications, mut of_root) = (Vec::<Publication>::new(), FxHashMap::<u32, usize>::default());
            for &work in &*works {
                let (form, standing) = (forms.get(work), identified.standings[work]);
                let mut fitting =
                    earlier.get(work).iter().filter_map(|&other| of_root.get(&roots[other as usize]).copied());
                let chosen = match standing {
                    Standing::Settled => of_root.get(&roots[work]).copied(),
                    _ if first_turns[work].is_none() => fitting.next(),
                    _ => best_fit(&form, fitting.collect(), &publications),
                };
                // One paper may have garbled a reference. Where several agree, it is the DOI that is wrong.
                if let (None, Standing::Doubted(meant), 1) = (chosen, standing, weights[work]) {
                    joins.push([work as u32, meant]);
                    continue;
                }
                let index = chosen.unwrap_or(publications.len());
                publications.extend(chosen.is_none().then(|| Publication {
                    work,
                    forms: Vec::new(),
                    weight: 0,
                    settled_forms: 0,
                }));
                publications[index].add(form, weights[work], standing == Standing::Settled);
                of_root.insert(roots[work], index);
                joins.extend(chosen.map(|index| [work as u32, publications[index].work as u32]));
            }
        });
    joins.into_iter().for_each(|[work, other]| _ = groups.join(work as usize, other as usize));
}

/// A work whose description identifies nothing has no turn.
fn turns(forms: &Forms, weights: &[u32], identified: &Identified, groups: &mut Groups) -> Vec<Option<Turn>> {
    let (roots, mut has_doi) = (groups.roots(forms.records), vec![false; forms.records]);
    (0..forms.records).for_each(|record| has_doi[roots[record] as usize] |= !forms.dois.of(record).is_empty());
    let turn = |work: usize| {
        let form = Some(forms.get(work)).filter(Form::identifies)?;
        let is_short = |&doi: &u32| forms.dois.is_start(doi) && identified.meaning_for(work, doi).is_some();
        let stage = match identified.standings[work] {
            Standing::Open => Stage::Open,
            Standing::Doubted(_) => Stage::Doubted,
            _ if forms.is_record(work) && !has_doi[roots[work] as usize] => Stage::NoDoi,
            _ if forms.dois.of(work).iter().any(is_short) => Stage::ShortDoi,
            _ => Stage::Settled,
        };
        let vagueness = if stage < Stage::Open { u8::from(!forms.is_record(work)) } else { form.vagueness() };
        Some(Turn { stage, vagueness, weight: Reverse(weights[work]), lacks_place: !form.has_volume_and_page() })
    };
    (0..forms.len()).into_par_iter().map(turn).collect()
}

/// For each work its family, unless there is nothing to decide in that.
fn families(roots: &[u32], pairs: &[[u32; 2]], identified: &Identified) -> Vec<Option<u32>> {
    let (mut sets, mut is_open) = (DisjointSets::new(roots.len()), vec![false; roots.len()]);
    pairs.iter().for_each(|&[work, other]| _ = sets.unite(roots[work as usize], roots[other as usize]));
    let doubted = (0..).zip(&identified.standings).filter(|(_, standing)| matches!(standing, Standing::Doubted(_)));
    for work in pairs.iter().map(|pair| pair[0]).chain(doubted.map(|(work, _)| work)) {
        is_open[sets.root(roots[work as usize]) as usize] = true;
    }
    roots.iter().map(|&root| Some(sets.root(root)).filter(|&family| is_open[family as usize])).collect()
}

fn best_fit(form: &Form, mut candidates: Vec<usize>, publications: &[Publication]) -> Option<usize> {
    candidates.sort_unstable();
    candidates.dedup();
    let fit = |index: usize| Some((publications[index].fit(form)?, publications[index].weight, index));
    let fitting: Vec<(i32, u32, usize)> = candidates.into_iter().filter_map(fit).collect();
    let &(most, weight, index) = fitting.iter().max()?;
    let rivals = fitting.iter().filter(|fit| fit.0 == most && fit.2 != index);
    (weight >= DOMINANCE.saturating_mul(rivals.map(|fit| fit.1.max(1)).sum())).then_some(index)
}

impl<'a> Publication<'a> {
    fn add(&mut self, form: Form<'a>, weight: u32, is_settled: bool) {
        self.weight += weight;
        if self.forms.len() < MOST_FORMS_COMPARED && self.forms.iter().all(|known| known.wording() != form.wording()) {
            self.forms.push(form);
            self.settled_forms += usize::from(is_settled);
        }
    }

    /// The points of the form that fits best, unless another rules the match out.
    fn fit(&self, form: &Form) -> Option<i32> {
        let mut best = None;
        for (at, known) in self.forms.iter().enumerate() {
            let points = points(form, known);
            if at >= self.settled_forms && (points.is_none() || points < Some(ENOUGH) && is_by_namesake(form, known)) {
                return None;
            }
            // A form that was itself matched on little, such as one without an author, must not draw others in.
            if at == 0 || known.vagueness() <= form.vagueness() {
                best = best.max(points);
            }
        }
        best.filter(|&points| points >= ENOUGH)
    }
}

/// `Abc D` fits both `Abc DE` and `Abc DF`, but must not bring them together where no page does.
fn is_by_namesake(a: &Form, b: &Form) -> bool {
    let authors = a.author.zip(b.author).filter(|(a, b)| a.surname == b.surname);
    let is_bare = |form: &Form| !form.volume.is_empty() && form.page.is_empty() && form.own_name().is_empty();
    is_bare(a) && is_bare(b) && authors.is_some_and(|(a, b)| a.agreement(&b) == Agreement::Near)
}

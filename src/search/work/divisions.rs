//! A round of divisions, which gives some levels their next version.

use rayon::prelude::*;

use super::context::{Context, Use};
use crate::landscape::{Cancelled, Work};
use crate::search::change::Round;
use crate::topics::{Divider, Level};

/// The divisions in a level's batch, and Leiden's iterations in each. The first version is a quick one.
const FIRST_BATCH: (usize, u32) = (2, 1);
const LATER_BATCH: (usize, u32) = (8, 2);

/// The most links that the divisions of a batch have together, and those of a round. Both bound a round's time.
const BATCH_LINKS: usize = 5_000_000;
const DIVIDED_LINKS: usize = 12_000_000;

pub(super) fn divide(context: Context, round: &mut Round) -> Result<(), Cancelled> {
    let (graph, control) = (context.graph, context.executor.control);
    let divider = context.divider.get_or_init(|| Divider::new(graph));
    let mut levels = context.state.topics.levels();
    let planned: Vec<Level>;
    if round.schedule.batches.is_none() {
        planned = divider.densities(graph, control)?.into_iter().map(Level::new).collect();
        round.levels = (0..).zip(planned.iter().cloned()).collect();
        levels = &planned;
        // Passes that a run has made in format 1 count for nothing.
        (round.schedule.passes_made, round.schedule.exhausted) = (0, false);
    }
    let batches = round.schedule.batches.get_or_insert_with(|| vec![0; levels.len()]);
    let Some(&made) = batches.iter().min() else { return Ok(()) };
    let (count, iterations) = if made == 0 { FIRST_BATCH } else { LATER_BATCH };
    // An even number, as they go to two halves.
    let count = count.min(BATCH_LINKS / graph.link_count()).max(2) / 2 * 2;
    let behind = (0..levels.len()).filter(|&index| batches[index] == made);
    let due: Vec<usize> = behind.take((DIVIDED_LINKS / (count * graph.link_count())).max(1)).collect();

    let advance = |&index: &usize| {
        let level = &levels[index];
        let divide = |number: usize| {
            let number = (index as u64) << 32 | (u64::from(level.divisions) + number as u64);
            divider.divide(level.density, iterations, context.rng(Use::Division, number), control)
        };
        let batch: Vec<_> = (0..count).into_par_iter().with_max_len(1).map(divide).collect::<Result<_, _>>()?;
        let dividing = batch.iter().map(|division| Work::serial(division.work)).fold(Work::default(), Work::beside);
        let (next, choosing) = level.with(&batch, context.executor)?;
        Ok((next, dividing.then(choosing)))
    };
    let advanced: Vec<_> = due.par_iter().with_max_len(1).map(advance).collect::<Result<_, Cancelled>>()?;
    round.schedule.tally.count(advanced.iter().fold(Work::default(), |sum, &(_, work)| sum.beside(work)));
    for (index, (level, _)) in due.into_iter().zip(advanced) {
        batches[index] += 1;
        round.levels.push((index as u32, level));
    }
    Ok(())
}

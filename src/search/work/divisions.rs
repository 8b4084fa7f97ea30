//! A round of divisions, which gives some levels their next version.

use rayon::prelude::*;

use super::context::{Context, Use};
use super::part::Part;
use crate::landscape::{Cancelled, Work};
use crate::topics::{Divider, Level};

/// The divisions in a level's batch, which go to two halves in turn, and Leiden's iterations in each. The first version is a quick one.
const FIRST_BATCH: (usize, u32) = (2, 1);
const LATER_BATCH: (usize, u32) = (8, 2);

/// The most links that the divisions of a round have together, which bounds its time, unless one batch has more.
const DIVIDED_LINKS: usize = 60_000_000;

/// The most batches of one level in a round, since their divisions are held in memory together.
const MOST_BATCHES: u32 = 8;

/// The most batches of all levels in a round, so that evolutions and progress move on between them.
const ROUND_BATCHES: u32 = 24;

pub(super) fn divide(context: Context) -> Result<Part, Cancelled> {
    let (graph, control) = (context.graph, context.executor.control);
    let divider = context.divider.get_or_init(|| Divider::new(graph));
    let (mut levels, mut due) = (context.state.topics.levels(), context.state.levels_due());
    let mut planned: Vec<Level> = Vec::new();
    let is_first = context.state.schedule.batches.is_none();
    if is_first {
        planned = divider.densities(graph, control)?.into_iter().map(Level::new).collect();
        (levels, due) = (&planned, (0..planned.len()).map(|index| (index, 1)).collect());
    }
    let mut made = context.state.schedule.batches.clone().unwrap_or_else(|| vec![0; levels.len()]);
    let (count, iterations) = if made.contains(&0) { FIRST_BATCH } else { LATER_BATCH };
    let mut room = (DIVIDED_LINKS / (count * graph.link_count())).max(1) as u32;
    if !made.contains(&0) {
        // The reader waits for the default level, and then for its communities and evolutions.
        due.truncate(if context.state.awaits_default_level() { 1 } else { usize::MAX });
        room = room.min(if context.state.schedule.tally.evolutions == 0 { MOST_BATCHES } else { ROUND_BATCHES });
    }
    let within_room = |(index, lacking): (usize, u32)| {
        let batches = lacking.min(room).min(MOST_BATCHES);
        room -= batches;
        (batches > 0).then_some((index, batches, batches == lacking))
    };
    let due: Vec<_> = due.into_iter().filter_map(within_room).collect();

    let advance = |&(index, batches, is_last): &(usize, u32, bool)| {
        let level = &levels[index];
        let divide = |number: usize| {
            let number = (index as u64) << 32 | (u64::from(level.divisions) + number as u64);
            divider.divide(level.density, iterations, context.rng(Use::Division, number), control)
        };
        let numbers = (0..batches as usize * count).into_par_iter().with_max_len(1);
        let divisions: Vec<_> = numbers.map(divide).collect::<Result<_, _>>()?;
        let dividing = divisions.iter().map(|own| Work::serial(own.work)).fold(Work::default(), Work::beside);
        let next = divisions.chunks(count).fold(level.clone(), |level, batch| level.counting(batch, graph));
        // Topics that the next round would replace are not worth choosing.
        let (next, choosing) = if is_last { next.with_new_topics(context.executor)? } else { (next, Work::default()) };
        Ok((next, dividing.then(choosing)))
    };
    let advanced: Vec<_> = due.par_iter().with_max_len(1).map(advance).collect::<Result<_, Cancelled>>()?;
    let work = advanced.iter().fold(Work::default(), |sum, &(_, work)| sum.beside(work));
    let mut versions: Vec<(u32, Level)> = (0..).zip(planned).collect();
    for ((index, batches, _), (level, _)) in due.into_iter().zip(advanced) {
        made[index] = made[index].saturating_add(batches);
        versions.push((index as u32, level));
    }
    Ok(Part::new(work, Vec::new(), move |round| {
        (round.levels, round.schedule.batches) = (versions, Some(made));
        if is_first {
            // Passes that a run has made in format 1 count for nothing.
            (round.schedule.passes_made, round.schedule.exhausted) = (0, false);
        }
    }))
}

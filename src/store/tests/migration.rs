//! A run of an earlier format goes on in the present format, and its engine dies at every file operation.

use super::faulty_disk::{Fault, FaultyDisk, promise};
use super::*;

/// In tests/fixtures. The finished ones have one checkpoint, and so none to fall back on.
const FIXTURES: [&str; 4] = ["runs/format-1", "runs/format-2", "finished-format-1", "finished-format-2"];
/// Each compaction replaces one of the two old checkpoints.
const COMPACTIONS: [usize; 2] = [1, 3];
const ROUNDS: usize = 6;

/// The stored run, and the rounds that follow it. `states[n]` follows `changes[..n]`.
struct Migration {
    image: Image,
    states: Vec<State>,
    changes: Vec<Change>,
}

impl Migration {
    fn of(fixture: &str) -> Self {
        let image = image_of(&Path::new("tests/fixtures").join(fixture));
        let (_folder, dir) = restore(&image);
        let run = dir.load().unwrap();
        let mut search = Search::new(run.graph, run.state);
        let (mut states, mut changes) = (vec![search.state().clone()], Vec::new());
        for _ in 0..ROUNDS {
            changes.push(search.next_round(&Control::default()).unwrap());
            search.commit(&changes[changes.len() - 1]);
            states.push(search.state().clone());
        }
        assert!(!states[0].chance().is_known() && states[ROUNDS].topics().has_structure().is_some());
        Self { image, states, changes }
    }

    /// Each fixture as it is, and as if the earlier version had been killed in the middle of a record.
    fn for_each(test: fn(&Self)) {
        for mut migration in FIXTURES.map(Self::of) {
            test(&migration);
            let (_folder, dir) = restore(&migration.image);
            let slot = dir.load().unwrap().cursor.slot;
            migration.image.get_mut(dir::CHECKPOINTS[slot]).unwrap().extend(b"torn");
            test(&migration);
        }
    }

    /// How many of the new rounds a run holds. It must hold them exactly.
    fn rounds_in(&self, run: &Run) -> usize {
        let rounds = (run.state.round() - self.states[0].round()) as usize;
        // A bond is measured when it is first asked for.
        for entry in [&run.state, &self.states[rounds]].into_iter().flat_map(|state| state.catalogue().entries()) {
            entry.bond(&run.graph);
        }
        assert!(run.state == self.states[rounds], "the state is not that after {rounds} rounds");
        rounds
    }

    /// Adds the rounds that the run lacks. `appended` counts those that the journal has taken.
    fn go_on(&self, dir: &RunDir, appended: &mut usize) -> Result<()> {
        let (mut journal, run) = open(dir)?;
        for round in self.rounds_in(&run)..ROUNDS {
            journal.append(Record::Round(&self.changes[round]))?;
            *appended = round + 1;
            if COMPACTIONS.contains(&round) {
                let snapshot = journal.compaction(&self.states[round + 1]).write()?;
                journal.switch_to(snapshot)?;
            }
            journal.sync().map(|()| promise(round + 1))?;
        }
        Ok(())
    }

    fn recover(&self, dir: &RunDir, at_least: usize, context: &str) {
        assert!(self.rounds_in(&dir.load().expect(context)) >= at_least, "{context}: rounds are lost");
        self.go_on(dir, &mut 0).expect(context);
        let mut run = dir.load().expect(context);
        run.check_previous_checkpoint().expect(context);
        assert_eq!((self.rounds_in(&run), run.warnings), (ROUNDS, vec![]), "{context}");
    }
}

#[test]
fn a_migration_that_dies_at_any_operation_loses_nothing() {
    Migration::for_each(die_at_each_operation);
}

fn die_at_each_operation(migration: &Migration) {
    for operation in 1.. {
        let ((_folder, dir), mut appended) = (restore(&migration.image), 0);
        let (outcome, disk) =
            FaultyDisk::failing_at(operation, Fault::Death).during(|| migration.go_on(&dir, &mut appended));
        migration.recover(&dir, appended, &format!("death at operation {operation}"));
        if disk.operations < operation {
            assert!(outcome.is_ok() && operation > 20, "{outcome:?} after {operation} operations");
            let format_of = |name| image_of(dir.path())[name][8];
            assert_eq!(dir::CHECKPOINTS.map(format_of), [frame::FORMAT as u8; 2]);
            break;
        }
    }
}

#[test]
fn a_power_cut_at_any_operation_of_a_migration_keeps_all_that_was_synced() {
    Migration::for_each(cut_power_at_each_operation);
}

fn cut_power_at_each_operation(migration: &Migration) {
    let (folder, dir) = restore(&migration.image);
    let (outcome, disk) = FaultyDisk::recording_power_cuts(folder.path()).during(|| migration.go_on(&dir, &mut 0));
    outcome.unwrap();
    assert!(disk.power_cuts.len() > 40);
    for (cut, (image, promised)) in disk.power_cuts.iter().enumerate() {
        let (_folder, dir) = restore(image);
        migration.recover(&dir, promised.unwrap_or(0), &format!("power cut {cut}"));
    }
}

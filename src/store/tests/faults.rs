//! A fault at every file operation of a small run.

use std::io::Write;

use super::faulty_disk::{Fault, FaultyDisk, promise};
use super::*;

/// A run's life: creation, rounds, syncs, a change of parameters, compactions that rounds overtake, and a restart after
/// a torn write. `appended` counts the steps that the journal has taken.
fn live_through(path: &Path, appended: &mut usize) -> Result<()> {
    let dir = create(path)?;
    promise(0);
    let (mut journal, _) = open(&dir)?;
    let mut snapshot = None;
    for step in 0..STEPS {
        journal.append(record(step))?;
        *appended = step + 1;
        match step {
            RETUNE_STEP => promise(step + 1),
            1 | 9 => journal.syncer()().map(|()| promise(step + 1))?,
            2 | 5 => snapshot = Some(journal.compaction(&RECORDING.states[step + 1]).write()?),
            3 => journal.catch_up()(snapshot.as_mut().unwrap())?,
            4 | 7 => journal.switch_to(snapshot.take().unwrap())?,
            8 => {
                drop(journal);
                let current = dir.file(dir::CHECKPOINTS[dir.load()?.cursor.slot]);
                fs::File::options().append(true).open(current).unwrap().write_all(b"torn").unwrap();
                journal = open(&dir)?.0;
            }
            _ => {}
        }
    }
    journal.sync().map(|()| promise(STEPS))
}

/// Before creation is complete there may be no run, but then nothing is in the way of a new one.
fn recover(path: &Path, at_least: Option<usize>, context: &str) {
    if !RunDir::holds_run(path) {
        assert_eq!(at_least, None, "{context}: the run is gone");
        create(path).unwrap();
    }
    let dir = RunDir::open(path).unwrap();
    assert!(Some(steps_in(&dir.load().expect(context))) >= at_least, "{context}: steps are lost");
    finish(&dir);
}

#[test]
fn a_fault_at_any_operation_is_reported_and_loses_no_appended_record() {
    for fault in [Fault::Failure, Fault::ShortWrite, Fault::Death] {
        for operation in 1.. {
            let (folder, mut appended) = (scratch(), 0);
            let path = folder.path().join("run");
            let (outcome, disk) =
                FaultyDisk::failing_at(operation, fault).during(|| live_through(&path, &mut appended));
            if disk.operations < operation {
                assert!(outcome.is_ok() && operation > 60, "{outcome:?} after {operation} operations");
                break;
            }
            let context = format!("{fault:?} at operation {operation}");
            match outcome {
                Ok(()) => assert!(disk.has_hit_removal, "{context} is not reported"),
                Err(error) => {
                    assert!(error.to_string().contains(folder.path().to_str().unwrap()), "{context}: {error}")
                }
            }
            recover(&path, (appended > 0).then_some(appended), &context);
        }
    }
}

#[test]
fn a_power_cut_at_any_operation_keeps_all_that_was_synced() {
    let folder = scratch();
    let (outcome, disk) =
        FaultyDisk::recording_power_cuts(folder.path()).during(|| live_through(folder.path(), &mut 0));
    outcome.unwrap();
    assert!(disk.power_cuts.len() > 120);
    for (cut, (image, promised)) in disk.power_cuts.iter().enumerate() {
        recover(restore(image).0.path(), *promised, &format!("power cut {cut}"));
    }
}

#[test]
fn a_journal_goes_on_after_any_passing_fault() {
    let attempt = |journal: &mut Journal, step: usize| {
        if journal.check_trusted().is_err() {
            journal.rewrite(&RECORDING.states[step])?;
        }
        if step % 4 == 3 {
            let snapshot = journal.compaction(&RECORDING.states[step]).write()?;
            journal.switch_to(snapshot)?;
        }
        journal.sync().and_then(|()| journal.append(record(step)))
    };
    for fault in [Fault::Failure, Fault::ShortWrite] {
        for operation in 1.. {
            let folder = scratch();
            let dir = create(folder.path()).unwrap();
            let (mut journal, _) = open(&dir).unwrap();
            let twice = |step| attempt(&mut journal, step).or_else(|_| attempt(&mut journal, step)).unwrap();
            let ((), disk) = FaultyDisk::failing_at(operation, fault).during(|| (0..STEPS).for_each(twice));
            let run = dir.load().unwrap();
            assert_eq!((steps_in(&run), run.warnings), (STEPS, vec![]), "{fault:?} at operation {operation}");
            if disk.operations < operation {
                break;
            }
        }
    }
}

//! A reader that follows the journal while it is written, compacted and mended.

use super::*;

#[test]
fn a_follower_crosses_compactions_and_restarts_without_reloading() {
    let folder = scratch();
    let dir = create(folder.path()).unwrap();
    let (mut eager, mut lazy) = (dir.load().unwrap(), dir.load().unwrap());
    for step in 0..STEPS {
        let (mut journal, _) = open(&dir).unwrap();
        journal.append(record(step)).unwrap();
        if step % 3 == 0 {
            compact(&mut journal);
        }
        assert!(matches!(eager.follow().unwrap(), Update::Advanced));
        assert!(matches!(eager.follow().unwrap(), Update::Unchanged));
        assert_eq!(steps_in(&eager), step + 1);
    }
    assert!(matches!(lazy.follow().unwrap(), Update::Reloaded));
    assert_eq!(steps_in(&lazy), STEPS);
}

#[test]
fn a_follower_waits_for_the_rest_of_a_record() {
    let folder = scratch();
    let path = whole_run(folder.path(), &[]).file("checkpoint-a");
    let whole = fs::read(&path).unwrap();
    fs::write(&path, &whole[..whole.len() / 2]).unwrap();
    let mut run = RunDir::open(folder.path()).unwrap().load().unwrap();
    for len in (whole.len() / 2..whole.len()).step_by(7).chain([whole.len()]) {
        fs::write(&path, &whole[..len]).unwrap();
        assert!(!matches!(run.follow().unwrap(), Update::Reloaded));
        assert_eq!(steps_in(&run) == STEPS, len == whole.len());
    }
}

#[test]
fn a_follower_goes_back_with_a_run_that_lost_records() {
    let folder = scratch();
    let dir = whole_run(folder.path(), &[]);
    let mut run = dir.load().unwrap();
    let whole = fs::read(dir.file("checkpoint-a")).unwrap();
    fs::write(dir.file("checkpoint-a"), &whole[..whole.len() - 1]).unwrap();
    drop(open(&dir).unwrap());
    assert!(matches!(run.follow().unwrap(), Update::Reloaded));
    assert_eq!(steps_in(&run), STEPS - 1);
    assert!(matches!(run.follow().unwrap(), Update::Unchanged));
}

#[test]
fn a_follower_is_told_of_a_record_in_a_newer_format() {
    let folder = scratch();
    let dir = create(folder.path()).unwrap();
    let mut run = dir.load().unwrap();
    open(&dir).unwrap().0.append(record(0)).unwrap();
    let newer = [frame::head(frame::FORMAT + 1, 0), vec![0; 4]].concat();
    disk::Output::append_to(dir.file("checkpoint-a")).unwrap().append(&newer).unwrap();
    assert!(matches!(run.follow(), Ok(Update::Advanced)));
    assert!(matches!(run.follow(), Err(StoreError::NewerFormat { .. })));
    assert!(matches!(dir.load(), Err(StoreError::NewerFormat { .. })));
}

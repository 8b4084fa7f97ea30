//! The store under faults and damage, against a recorded search.

mod damage;
mod faults;
pub mod faulty_disk;
mod following;
mod fuzz;
mod migration;
mod neighbours;

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;
use std::sync::{Arc, LazyLock};

use jiff::Timestamp;
use tempfile::TempDir;

use super::*;
use crate::graph::Graph;
use crate::input::Records;
use crate::landscape::Control;
use crate::search::{Change, Parameters, Search, State};

const STEPS: usize = 12;
const RETUNE_STEP: usize = 6;

/// A short search of a weighted graph, with one change of parameters. `states[n]` follows `changes[..n]`.
struct Recording {
    graph: Arc<Graph>,
    records: Records,
    states: Vec<State>,
    changes: Vec<Change>,
}

static RECORDING: LazyLock<Recording> = LazyLock::new(|| {
    let links = "ab bc ac cd de ce ef fg eg gh ah bh df".split(' ').map(|link| link.split_at(1));
    let weighted = links.zip([1.0, 2.0, 3.5].into_iter().cycle()).map(|((from, to), weight)| (from, to, weight));
    let graph = Arc::new(Graph::from_weighted_links(weighted).unwrap());
    let mut parameters = Parameters::default();
    parameters.set("effort", "night").unwrap();
    let mut search = Search::new(graph.clone(), State::new(parameters.clone(), Vec::new()));
    parameters.set("resolution", "1/3").unwrap();
    let (mut states, mut changes) = (vec![search.state().clone()], Vec::new());
    for step in 0..STEPS {
        let change = if step == RETUNE_STEP {
            search.retune(parameters.clone())
        } else {
            search.next_round(&Control::default()).unwrap()
        };
        search.commit(&change);
        states.push(search.state().clone());
        changes.push(change);
    }
    assert!(states[RETUNE_STEP].chance().is_known(), "the later snapshots are to hold a test of chance");
    Recording { records: Records::of_nodes(&graph, graph.nodes().collect()), graph, states, changes }
});

fn record(step: usize) -> Record<&'static Change> {
    let Recording { states, changes, .. } = &*RECORDING;
    if step != RETUNE_STEP {
        return Record::Round(&changes[step]);
    }
    let [before, after] = [step, step + 1].map(|at| states[at].parameters().clone());
    let (round, time) = (states[step].round(), Timestamp::UNIX_EPOCH);
    Record::Retune(&changes[step], ParameterChange { round, time, source: Source::Command(1), before, after })
}

/// How many steps of the recording the run holds. It must hold them exactly.
#[track_caller]
fn steps_in(run: &Run) -> usize {
    let steps = run.cursor.position.records as usize;
    assert!(run.state == RECORDING.states[steps], "the state is not that after {steps} steps");
    assert_eq!(run.history.changes.len(), usize::from(steps > RETUNE_STEP));
    steps
}

/// In memory if possible, where thousands of syncs take no time.
fn scratch() -> TempDir {
    tempfile::tempdir_in("/dev/shm").or_else(|_| tempfile::tempdir()).unwrap()
}

fn create(path: &Path) -> Result<RunDir> {
    let Recording { graph, records, states, .. } = &*RECORDING;
    NewRun {
        graph,
        creation: &Creation::new(graph, Vec::new()),
        records: Some(records),
        state: &states[0],
        scheduled: Vec::new(),
    }
    .create(path)
}

fn open(dir: &RunDir) -> Result<(Journal, Run)> {
    let claim = Arc::new(dir.claim()?);
    let mut run = dir.load()?;
    let journal = Journal::open(claim, &mut run)?;
    run.history = journal.history().clone();
    Ok((journal, run))
}

fn compact(journal: &mut Journal) {
    let snapshot = journal.compaction(&RECORDING.states[journal.records() as usize]).write().unwrap();
    journal.switch_to(snapshot).unwrap();
}

/// The whole recording, compacted after the given steps, with the status that an engine would have left.
fn whole_run(path: &Path, compactions: &[usize]) -> RunDir {
    let dir = create(path).unwrap();
    let (mut journal, _) = open(&dir).unwrap();
    for step in 0..STEPS {
        journal.append(record(step)).unwrap();
        if compactions.contains(&step) {
            compact(&mut journal);
        }
    }
    dir.publish_status(&dir.load().unwrap().status()).unwrap();
    dir
}

/// Opens the run as an engine would, appends what it lacks, and checks that it is then whole.
#[track_caller]
fn finish(dir: &RunDir) {
    let (mut journal, run) = open(dir).unwrap();
    (steps_in(&run)..STEPS).for_each(|step| journal.append(record(step)).unwrap());
    let mut run = dir.load().unwrap();
    run.check_previous_checkpoint().unwrap();
    assert_eq!(dir.records(&run.graph).unwrap().as_ref(), Some(&RECORDING.records));
    assert_eq!((steps_in(&run), run.warnings), (STEPS, vec![]));
}

/// The files directly in a folder.
type Image = BTreeMap<String, Vec<u8>>;

fn image_of(folder: &Path) -> Image {
    let entries = fs::read_dir(folder).into_iter().flatten().flatten();
    entries.filter_map(|entry| Some((entry.file_name().into_string().ok()?, fs::read(entry.path()).ok()?))).collect()
}

fn restore(image: &Image) -> (TempDir, RunDir) {
    let folder = scratch();
    image.iter().for_each(|(name, bytes)| fs::write(folder.path().join(name), bytes).unwrap());
    let dir = RunDir(folder.path().into());
    (folder, dir)
}

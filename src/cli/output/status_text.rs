//! A run's status in words.

use std::fmt::Display;

use jiff::Timestamp;

use super::streams::shell_word;
use crate::live::{Status, Throughput};
use crate::results::of_them_beyond_chance;
use crate::search::Parameters;
use crate::store::{Creation, RunState};
use crate::text::{counted, duration, fine_duration, thousands};

pub fn state(status: &Status) -> String {
    match (&status.reason, status.state) {
        (Some(reason), RunState::Stopped) => format!("stopped {reason}"),
        (Some(reason), state) => format!("{state}: {reason}"),
        (None, RunState::Interrupted) => "interrupted: its engine vanished".into(),
        (None, state) => state.to_string(),
    }
}

/// Such as `evolving (pass 2 of 4), 41%, about 3m20s left`.
pub fn stage(status: &Status) -> String {
    let mut text = status.phase.clone();
    match (status.pass, status.passes) {
        (0, _) => {}
        (pass, Some(passes)) => text += &format!(" (pass {pass} of {passes})"),
        (pass, None) => text += &format!(" (pass {pass})"),
    }
    if status.fraction.is_some() {
        text += &format!(", {}", share_done(status));
    }
    if let Some(seconds) = status.remaining_seconds {
        text += &format!(", about {} left", duration(seconds.ceil()));
    }
    text
}

pub fn share_done(status: &Status) -> String {
    status.fraction.map_or("-".into(), |fraction| format!("{}%", (100.0 * fraction).floor()))
}

/// One line on a run whose engine has ended.
pub fn ending(dir: impl Display, status: &Status) -> String {
    let (round, accepted) = (thousands(status.round), counted(status.accepted, "community"));
    let ending = format!(
        "{dir}: {}; round {round}, {accepted} accepted{}",
        state(status),
        of_them_beyond_chance(status.beyond_chance)
    );
    if status.is_finished_without_topics() { format!("{ending}; topics: {}", how_to_add_topics(dir)) } else { ending }
}

fn how_to_add_topics(dir: impl Display) -> String {
    format!("none, as an earlier version made this run. Add them with: nodecut resume {}", shell_word(dir))
}

pub fn how_to_go_on(dir: impl Display) -> String {
    format!("Go on with: nodecut resume {}", shell_word(dir))
}

/// The names and values that `status` shows.
pub fn rows(dir: impl Display, creation: &Creation, status: &Status) -> Vec<(&'static str, String)> {
    let mut rows = vec![("run", dir.to_string()), ("state", state(status))];
    if matches!(status.state, RunState::Stopped | RunState::Interrupted) {
        rows.push(("to go on", format!("nodecut resume {}", shell_word(&dir))));
    }
    if let Some(warning) = &status.warning {
        rows.push(("warning", warning.clone()));
    }
    if let Some(engine) = &status.engine {
        rows.push(("engine", format!("{engine}, {}", counted(status.threads, "thread"))));
    }
    if let Some(end) = status.stops_at {
        let seconds_left = end.duration_since(Timestamp::now()).as_secs_f64().max(0.0);
        rows.push(("time limit", format!("in {}", duration(seconds_left))));
    }
    rows.extend(status.caveats().into_iter().map(|sentence| ("note", sentence.into())));
    rows.push(("graph", graph(creation)));
    if status.state != RunState::Finished {
        rows.push(("progress", stage(status)));
    }
    if status.state == RunState::Running {
        rows.push(("speed", speed(status.throughput)));
    }
    let (elapsed, rounds) = (fine_duration(status.elapsed_seconds), counted(status.round, "round"));
    let saved = fine_duration(status.checkpoint_age().as_secs_f64());
    let (accepted, catalogued) = (counted(status.accepted, "community"), thousands(status.catalogued));
    rows.push(("searched", format!("{elapsed}, {rounds}, saved {saved} ago")));
    if status.is_finished_without_topics() {
        rows.push(("topics", how_to_add_topics(dir)));
    } else if status.is_finished_untested() {
        rows.push((
            "chance",
            format!("untested, as an earlier version made this run. Test with: nodecut resume {}", shell_word(dir)),
        ));
    }
    rows.extend(topics(status).map(|topics| ("topics", topics)));
    rows.push(("accepted", format!("{accepted}, of {catalogued} catalogued")));
    rows.extend(
        status.beyond_chance.map(|beyond| ("chance", format!("{} of the accepted are beyond it", thousands(beyond)))),
    );
    rows.extend(status.outlook().map(|outlook| ("outlook", outlook.sentence)));
    rows.push(("parameters", notable(&status.parameters)));
    rows
}

/// Shards have an agreement, but no topics in common until they are merged.
fn topics(status: &Status) -> Option<String> {
    let level = status.default_level.map(|(level, topics)| format!("{} at level {level}; ", thousands(topics)));
    Some(format!("{}agreement {:.2} over the leading levels", level.unwrap_or_default(), status.agreement?))
}

fn graph(creation: &Creation) -> String {
    let inputs = match creation.inputs.as_slice() {
        [first, others @ ..] if others.len() > 2 => format!("{first} and {} more", others.len()),
        inputs => inputs.join(", "),
    };
    format!("{inputs}: {}, {}", counted(creation.nodes, "node"), counted(creation.links, "link"))
}

fn speed(rates: Throughput) -> String {
    let [generations, adaptations, probes] =
        [rates.generations_per_second, rates.adaptations_per_second, rates.probes_per_second]
            .map(|rate| thousands(rate.round() as u64));
    format!("{generations} generations, {adaptations} adaptations and {probes} probes a second")
}

/// The two parameters that users tune most, and any other that is not at its default.
fn notable(parameters: &Parameters) -> String {
    let defaults = Parameters::default();
    let mut assignments = Vec::new();
    for parameter in Parameters::ALL {
        let (key, value) = (parameter.key, parameter.value_in(parameters));
        if ["resolution", "mutation-variance"].contains(&key) || value != parameter.value_in(&defaults) {
            assignments.push(format!("{key}={value}"));
        }
    }
    assignments.join(" ")
}

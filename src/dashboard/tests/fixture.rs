//! A made-up run in the middle of its night.

use std::time::Duration;

use jiff::tz::TimeZone;
use jiff::{SignedDuration, Timestamp};

use crate::dashboard::model::*;
use crate::dashboard::state::Dashboard;
use crate::dashboard::theme::Theme;
use crate::evolution::{Generation, Stage};
use crate::landscape::scramble;
use crate::results::Standing;
use crate::search::{CommunityId, Parameters};
use crate::store::{Happening, Kind, RunState};

const NOW: Timestamp = Timestamp::constant(1_800_000_000, 0);

pub fn run() -> Run {
    Run {
        name: "citations".into(),
        condition: RunState::Running,
        cause: None,
        engine: Some("pid 4711 on node07".into()),
        elapsed: Duration::from_secs(8040),
        phase: "evolving".into(),
        pass: 2,
        passes: Some(4),
        fraction: Some(0.42),
        remaining: Some(Duration::from_secs(11_100)),
        stops_at: None,
        round: 18_204,
        accepted: 300,
        adaptations: Counter { total: 9_120_044, per_second: 2140.0 },
        probes: Counter { total: 48_112, per_second: 0.0 },
        generations: Counter { total: 730_551, per_second: 412.0 },
        saved: NOW - SignedDuration::from_millis(100),
        parameters: Parameters::default(),
    }
}

pub fn seeds(numbers: impl Iterator<Item = u64>) -> Update {
    Update::Seeds { round: run().round, seeds: numbers.map(seed).collect() }
}

fn seed(number: u64) -> Seed {
    let (length, links) = (5 + number as u32 * 7 % 23, 40 + number as u32 * 977 % 12_000);
    let psi = |generation: u32| 0.1 + (number % 9) as f64 / 100.0 + 0.08 / f64::from(1 + generation / 3);
    let generation = |at: u32| Generation {
        stage: Stage::Nodes,
        best_psi: psi(at),
        offspring: 8,
        innovations: 7 - at % 8,
        renewed: at % 8 == 7,
    };
    let individual =
        |at: u32| Individual { psi: psi(length - 1) + f64::from(at) * 0.0007, links: links + at * 13 % 31 };
    Seed {
        number,
        stage: [Some(Stage::Nodes), Some(Stage::Links), Some(Stage::Nodes), None][(number / 3 % 4) as usize],
        age: length % 3,
        population: (0..8 - number as u32 % 3).map(individual).collect(),
        history: (0..length).map(generation).collect(),
    }
}

pub fn community(rank: u32) -> Community {
    let noise = scramble(rank.into());
    let links = 6 + 90_000 / (rank * rank / 8 + 2) + (noise % 9) as u32;
    Community {
        id: CommunityId(noise),
        rank,
        standing: if rank < 290 { Standing::Distinct } else { Standing::Variant },
        psi: 0.04 + f64::from(rank) / 900.0 + (noise % 100) as f64 / 1000.0,
        links,
        nodes: 4 + links / 5,
        nearest_lower: rank.is_multiple_of(3).then_some(links / 4 + 2),
        probed_to: if rank.is_multiple_of(5) { 0 } else { links / 10 },
        round: noise % 18_000,
    }
}

pub fn accepted(ranks: impl Iterator<Item = u32>) -> Update {
    Update::Accepted { round: run().round, communities: ranks.map(community).collect() }
}

pub fn detail(rank: u32) -> Detail {
    let member = |at: u32| Member {
        name: format!("W{}", 1000 + at),
        label: format!("Author {}, {}", char::from(b'A' + at as u8 % 26), 1990 + at),
        title: format!("Title number {at}"),
        inner_degree: 40 - at,
        degree: 40 - at + at / 3 * 2,
        is_found: false,
    };
    Detail { id: community(rank).id, origin: "evolution".into(), members: (0..30).map(member).collect() }
}

pub fn log(lines: u32) -> Update {
    let line = |at: u32| {
        let (kind, text) = match at % 20 {
            17 => (Kind::Retuned, "resolution 0.2 -> 0.1".to_owned()),
            0 => (Kind::Phase, "evolving".to_owned()),
            step if step % 3 == 0 => (Kind::Renewed, format!("seed {} renewed (innovation 3%)", 1100 + at)),
            step if step % 3 == 1 => (Kind::Accepted, format!("{} accepted (Ψ 0.1234)", community(at).id.short())),
            _ => (Kind::Replaced, format!("{} replaced", community(at).id.short())),
        };
        let time = NOW - SignedDuration::from_secs(200 * (40 - i64::from(at)));
        Happening {
            time,
            round: 450 * u64::from(at),
            elapsed_seconds: f64::from(200 * at),
            kind,
            count: 1 + u64::from(at % 4 / 3),
            text,
            accepted: (330 - 1650 / (at + 5)).into(),
        }
    };
    Update::Log(Vec::from_iter((0..lines).map(line)))
}

/// Before anything but the status has been read.
pub fn just_attached(run: Run) -> Dashboard {
    Dashboard::new(run, Theme { colour: true, unicode: true }, TimeZone::UTC, NOW)
}

pub fn dashboard() -> Dashboard {
    let mut dashboard = just_attached(run());
    let label = |rank: u32| (community(rank).id, format!("Author A{rank}, Author B{rank}, Author C{rank}"));
    dashboard.update(seeds(1188..1200));
    dashboard.update(accepted(1..=300));
    dashboard.update(Update::Labels((1..=300).map(label).collect()));
    dashboard.update(Update::Detail(detail(1)));
    dashboard.update(log(40));
    dashboard
}

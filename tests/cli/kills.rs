//! `kill -9` at random moments. `NODECUT_KILLS` sets how many; run with `--nocapture` to see where they landed.

use std::collections::BTreeMap;
use std::fs;
use std::io::Write;
use std::thread::sleep;
use std::time::{Duration, Instant};

use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::runs::{round, sandbox};
use crate::support::{Sandbox, wait_for, with_weights};

const KILLS_PER_RUN: usize = 5;
/// The runs take these in turn.
const INPUTS: [&str; 2] = ["g.edges", "w.edges --weighted"];
const CHANGES: [&str; 5] =
    ["resolution=1/3", "resolution=0.05", "resolution=8links", "mutation-variance=0.3", "population-size=4"];

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Aim {
    Creation,
    StartUp,
    Rounds,
    Compaction,
    LiveChange,
    IdleChange,
    Recovery,
}

struct Campaign {
    sandbox: Sandbox,
    rng: ChaCha8Rng,
    /// How long a call takes on this machine now, which scales the delays.
    call_time: Duration,
    acknowledged: Vec<String>,
    concluded_runs: usize,
}

/// Starts a run that never ends by itself.
fn start(input: &str, dir: &str) -> String {
    format!("run {input} --effort night --threads 1 --dir {dir}")
}

impl Campaign {
    fn input(&self) -> &'static str {
        INPUTS[self.concluded_runs % INPUTS.len()]
    }

    fn dawdle(&mut self, calls: f64) {
        sleep(self.call_time.mul_f64(calls * self.rng.random::<f64>()));
    }

    fn wait_until_up(&self) {
        self.sandbox.wait_for_status("a", "the engine", |status| status["state"] == "running");
    }

    /// Each change is unique, so that it can be counted in the log.
    fn change(&mut self) -> (String, String) {
        let mark = format!("max-age={}", self.rng.random_range(1000..10_000));
        (format!("set a {} {mark}", CHANGES.choose(&mut self.rng).unwrap()), mark)
    }

    /// Tells whether the kill met a living process.
    fn kill(&mut self, aim: Aim) -> bool {
        let (set, mark) = self.change();
        if aim == Aim::Recovery {
            let checkpoints = ["a/checkpoint-a", "a/checkpoint-b"].map(|name| self.sandbox.path(name));
            let newest = checkpoints.iter().max_by_key(|path| fs::metadata(path).and_then(|file| file.modified()).ok());
            fs::File::options().append(true).open(newest.unwrap()).unwrap().write_all(b"torn").unwrap();
        }
        let victim = self.sandbox.spawn(&match aim {
            Aim::Creation => start(self.input(), "a"),
            Aim::IdleChange => set.clone(),
            _ => format!("resume a --threads {}", self.rng.random_range(1..=2)),
        });
        let mut client = None;
        match aim {
            Aim::Creation | Aim::StartUp => self.dawdle(1.5),
            Aim::IdleChange => self.dawdle(0.4),
            Aim::Rounds => {
                self.wait_until_up();
                self.dawdle(20.0);
            }
            Aim::Compaction | Aim::Recovery => {
                let (next, began) = (self.sandbox.path("a/checkpoint.tmp"), Instant::now());
                for there in [false, true] {
                    while next.exists() != there && began.elapsed() < Duration::from_secs(5) {
                        sleep(Duration::from_micros(50));
                    }
                }
                self.dawdle(0.2);
            }
            Aim::LiveChange => {
                self.wait_until_up();
                client = Some(self.sandbox.spawn(&set));
                self.dawdle(2.0);
            }
        }
        let outcome = victim.kill();
        assert!(outcome.code.is_none() || (aim, outcome.code) == (Aim::IdleChange, Some(0)), "{aim:?}: {outcome:?}");
        if let Some(client) = client {
            let answer = client.outcome();
            assert_eq!(answer.code, Some(0), "{answer:?}");
        }
        if aim == Aim::LiveChange || outcome.code == Some(0) {
            self.acknowledged.push(mark);
        }
        outcome.code.is_none()
    }

    fn conclude_run(&mut self) {
        self.sandbox.assert_resumes_exactly_on(self.input(), "a");
        let log = self.sandbox.read("a/changes.log");
        for mark in self.acknowledged.drain(..) {
            assert_eq!(log.matches(&mark).count(), 1, "{mark} in {log}");
        }
        fs::remove_dir_all(self.sandbox.path("a")).unwrap();
        self.concluded_runs += 1;
    }
}

#[test]
fn kills_at_random_moments_never_change_the_result() {
    let kills = std::env::var("NODECUT_KILLS").map_or(15, |kills| kills.parse().unwrap());
    let sandbox = sandbox().with_env("NODECUT_COMPACT_BYTES", "1");
    sandbox.write("w.edges", with_weights(&sandbox.read("g.edges")));
    let began = Instant::now();
    sandbox.call(&format!("{} --max-rounds 0", start(INPUTS[0], "timed")));
    let (call_time, rng) = (began.elapsed(), ChaCha8Rng::seed_from_u64(9));
    let mut campaign = Campaign { sandbox, rng, call_time, acknowledged: Vec::new(), concluded_runs: 0 };
    let aims = [Aim::Rounds, Aim::LiveChange, Aim::Compaction, Aim::IdleChange, Aim::Recovery, Aim::StartUp];
    let (mut aims, mut landed, mut in_snapshots) = (aims.into_iter().cycle(), BTreeMap::new(), 0);

    while landed.values().sum::<usize>() < kills {
        let mut reached = 0;
        for kill in 0..KILLS_PER_RUN {
            let aim = if kill == 0 { Aim::Creation } else { aims.next().unwrap() };
            *landed.entry(aim).or_insert(0) += usize::from(campaign.kill(aim));
            let sandbox = &campaign.sandbox;
            in_snapshots += usize::from(sandbox.path("a/checkpoint.tmp").exists());
            if !sandbox.path("a").exists() {
                sandbox.call(&format!("{} --max-rounds 0", start(campaign.input(), "a")));
            }
            let status =
                wait_for("the lock to be free", || Some(sandbox.status("a")).filter(|status| status["pid"].is_null()));
            let published: serde_json::Value = serde_json::from_str(&sandbox.read("a/status.json")).unwrap();
            assert!(round(&status) >= reached.max(round(&published)), "{aim:?} lost rounds");
            reached = round(&status);
        }
        campaign.conclude_run();
    }
    let (runs, weighted) = (campaign.concluded_runs, campaign.concluded_runs / INPUTS.len());
    println!("{runs} runs, {weighted} weighted; kills by aim: {landed:?}; {in_snapshots} left a half-made checkpoint");
}

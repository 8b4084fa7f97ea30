//! Turns a run directory into the dashboard's [`Update`]s. Nothing else in the dashboard knows of the directory.
//!
//! Each job has a thread, so that a slow one holds up neither the screen nor the others. Each thread rests in
//! proportion to its routine work; their shares add up to 1.5% of a core, which leaves 0.5% for drawing.

mod analyst;
mod find;
mod follower;
mod pace;
mod pulse;

use std::sync::mpsc::{Sender, SyncSender, channel};
use std::thread;

use analyst::Job;
use follower::Follower;

use super::messages::Message;
use super::model::{Interest, Order, Run, Update};
use crate::store::RunDir;

/// The dashboard has closed, which ends each thread.
struct Gone;

#[derive(Clone)]
struct News(SyncSender<Message>);

impl News {
    fn tell(&self, update: Update) -> Result<(), Gone> {
        self.0.send(Message::Update(update)).map_err(|_| Gone)
    }
}

/// The dashboard's way to ask and to order. Answers come as updates.
pub struct Source {
    nudge: Sender<()>,
    jobs: Sender<Job>,
    orders: Sender<Order>,
}

impl Source {
    /// Returns with the run's present status. All else follows as it is read.
    pub fn of_directory(
        dir: &RunDir,
        carry_out: impl Fn(Order) -> anyhow::Result<String> + Send + 'static,
        messages: SyncSender<Message>,
    ) -> anyhow::Result<(Self, Run)> {
        let status = dir.status()?;
        let run = pulse::summary(&dir.name(), &status);
        let news = News(messages);
        let (nudge, nudges) = channel();
        let (jobs, waiting_jobs) = channel();
        let (orders, waiting_orders) = channel();

        let follower = Follower { dir: dir.clone(), news: news.clone(), nudges, analyst: jobs.clone() };
        thread::spawn(move || follower.keep());
        let (pulse_dir, pulse_news, pulse_nudge) = (dir.clone(), news.clone(), nudge.clone());
        thread::spawn(move || pulse::keep(&pulse_dir, &status, &pulse_news, &pulse_nudge));
        // Whatever is parallel in the results stays on this one thread, and leaves the other cores to the search.
        let (pool, analyst_news) = (rayon::ThreadPoolBuilder::new().num_threads(1).build()?, news.clone());
        thread::spawn(move || pool.install(move || analyst::keep(&waiting_jobs, &analyst_news)));
        let dir = dir.clone();
        thread::spawn(move || waiting_orders.into_iter().try_for_each(|order| report(carry_out(order), &dir, &news)));
        Ok((Self { nudge, jobs, orders }, run))
    }

    pub fn refresh(&self) {
        let _ = self.nudge.send(());
    }

    pub fn want(&self, interest: Interest) {
        let _ = self.jobs.send(Job::Answer(interest));
    }

    pub fn order(&self, order: Order) {
        let _ = self.orders.send(order);
    }
}

fn report(outcome: anyhow::Result<String>, dir: &RunDir, news: &News) -> Result<(), Gone> {
    // Ahead of the next poll, so that the next key already meets the new state.
    if let Some(status) = dir.status().ok().filter(|status| status.state.is_live()) {
        news.tell(Update::Run(pulse::summary(&dir.name(), &status).into()))?;
    }
    news.tell(Update::Answer(outcome.map_err(|error| format!("{error:#}"))))
}

/// Whether `now` differs from what was last told, which it then replaces.
fn is_news<T: Clone + PartialEq>(told: &mut Option<T>, now: Option<&T>) -> bool {
    let differs = told.as_ref() != now;
    if differs {
        *told = now.cloned();
    }
    differs
}

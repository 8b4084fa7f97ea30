//! Turns a run directory into the dashboard's [`Update`]s. Nothing else in the dashboard knows of the directory.
//!
//! Each job has a thread, so that a slow one holds up neither the screen nor the others. Each thread rests in
//! proportion to its routine work; their shares add up to 1.5% of a core, which leaves 0.5% for drawing.

mod details;
mod find;
mod follower;
mod news;
mod queries;
mod ranking;
mod seeds;
mod status_poller;
mod throttle;
mod topics;

use std::sync::mpsc::{Sender, SyncSender, channel};
use std::thread;

use follower::Follower;
use news::{Closed, News};
use queries::Job;

use super::messages::Message;
use super::model::{Interest, Order, Run, Update};
use crate::store::RunDir;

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
        let run = status_poller::summary(&dir.name(), &status);
        let news = News(messages);
        let (nudge, nudges) = channel();
        let (jobs, waiting_jobs) = channel();
        let (orders, waiting_orders) = channel();

        let follower = Follower { dir: dir.clone(), news: news.clone(), nudges, queries: jobs.clone() };
        thread::spawn(move || follower.run());
        let (poller_dir, poller_news, poller_nudge) = (dir.clone(), news.clone(), nudge.clone());
        thread::spawn(move || status_poller::run(&poller_dir, &status, &poller_news, &poller_nudge));
        // Whatever is parallel in the results stays on this one thread, and leaves the other cores to the search.
        let (pool, query_news) = (rayon::ThreadPoolBuilder::new().num_threads(1).build()?, news.clone());
        thread::spawn(move || pool.install(move || queries::run(&waiting_jobs, &query_news)));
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

fn report(outcome: anyhow::Result<String>, dir: &RunDir, news: &News) -> Result<(), Closed> {
    // Ahead of the next poll, so that the next key already meets the new state.
    if let Some(status) = dir.status().ok().filter(|status| status.state.is_live()) {
        news.tell(Update::Run(status_poller::summary(&dir.name(), &status).into()))?;
    }
    news.tell(Update::Answer(outcome.map_err(|error| format!("{error:#}"))))
}

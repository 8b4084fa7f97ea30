//! Lends subgraphs to jobs that run in parallel.

use std::sync::{Mutex, PoisonError};

use rayon::prelude::*;

use super::{Cancelled, Control, Subgraph, Workspace};
use crate::graph::Graph;

/// Idle workspaces of one graph; never more than there are threads.
#[derive(Default)]
pub struct Workspaces(Mutex<Vec<Workspace>>);

/// The work of some jobs.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Work {
    pub total: u64,
    /// The longest chain of jobs that had to wait for one another. `total / span` threads can be kept busy.
    pub span: u64,
}

impl Work {
    pub fn serial(work: u64) -> Self {
        Self { total: work, span: work }
    }

    pub fn beside(self, other: Self) -> Self {
        Self { total: self.total + other.total, span: self.span.max(other.span) }
    }

    pub fn then(self, other: Self) -> Self {
        Self { total: self.total + other.total, span: self.span + other.span }
    }
}

#[derive(Clone, Copy)]
pub struct Executor<'a> {
    pub graph: &'a Graph,
    pub control: &'a Control,
    pub workspaces: &'a Workspaces,
}

impl Executor<'_> {
    /// Does one job with an empty subgraph.
    pub fn run<T>(&self, job: impl FnOnce(&mut Subgraph) -> Result<T, Cancelled>) -> Result<(T, Work), Cancelled> {
        self.control.check()?;
        let idle = || self.workspaces.0.lock().unwrap_or_else(PoisonError::into_inner);
        let reused = idle().pop();
        let mut space = reused.unwrap_or_else(|| Workspace::new(self.graph));
        let mut subgraph = Subgraph::new(self.graph, &mut space, self.control);
        let outcome = job(&mut subgraph).map(|outcome| (outcome, Work::serial(subgraph.work())));
        idle().push(space);
        outcome
    }

    /// Does a job for each item, in parallel, and returns the outcomes in the items' order.
    pub fn map<I: Sync, T: Send>(
        &self,
        items: &[I],
        job: impl Fn(&mut Subgraph, &I) -> Result<T, Cancelled> + Sync,
    ) -> Result<(Vec<T>, Work), Cancelled> {
        let outcomes = items.par_iter().with_max_len(1).map(|item| self.run(|subgraph| job(subgraph, item)));
        let (outcomes, work): (Vec<T>, Vec<Work>) = outcomes.collect::<Result<_, _>>()?;
        Ok((outcomes, work.into_iter().fold(Work::default(), Work::beside)))
    }
}

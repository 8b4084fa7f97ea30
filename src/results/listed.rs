//! What exports and measures need alike of a community and of a topic.

use super::topics::Topic;
use super::{Ranked, Standing};
use crate::landscape::LinkSet;

#[derive(Clone, Copy)]
pub struct Listed<'a> {
    /// A community's rank, or a topic's number in its level.
    pub number: u32,
    pub links: &'a LinkSet,
    pub psi: f64,
    /// No topic is: however large, it is a part of its level.
    pub is_complement: bool,
}

impl<'a> From<&Ranked<'a>> for Listed<'a> {
    fn from(community: &Ranked<'a>) -> Self {
        let is_complement = community.standing == Standing::Complement;
        Self { number: community.rank, links: community.links(), psi: community.psi(), is_complement }
    }
}

impl<'a> From<&Topic<'a>> for Listed<'a> {
    fn from(topic: &Topic<'a>) -> Self {
        Self { number: topic.name.number, links: topic.links(), psi: topic.psi, is_complement: false }
    }
}

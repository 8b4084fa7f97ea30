//! The labels that a user has given to topics.

use std::collections::BTreeMap;

use crate::search::CommunityId;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Renaming(BTreeMap<CommunityId, String>);

impl Renaming {
    pub fn label(&self, id: CommunityId) -> Option<&str> {
        self.0.get(&id).map(String::as_str)
    }
}

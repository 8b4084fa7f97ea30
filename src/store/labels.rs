//! The file in which a user renames topics. No engine reads or writes it.

use std::path::PathBuf;

use super::dir::LABELS;
use super::{Result, RunDir, StoreError, disk};
use crate::input;
use crate::results::topics::Renaming;
use crate::search::CommunityId;

impl RunDir {
    pub fn labels_file(&self) -> PathBuf {
        self.file(LABELS)
    }

    fn labels_text(&self) -> Result<String> {
        let path = self.labels_file();
        if !path.metadata().is_ok_and(|file| file.len() > 0) {
            return Ok(String::new());
        }
        input::read_text(&path).map_err(|cause| StoreError::BadLabels(cause.to_string()))
    }

    /// The labels that the user has given to topics.
    pub fn renaming(&self) -> Result<Renaming> {
        let fault = |cause| StoreError::BadLabels(format!("{}, {cause}", self.labels_file().display()));
        Renaming::parse(&self.labels_text()?).map_err(fault)
    }

    /// A blank label restores the automatic one.
    pub fn rename_topic(&self, id: CommunityId, label: &str) -> Result<()> {
        disk::replace(&self.labels_file(), Renaming::edited(&self.labels_text()?, id, label))
    }
}

//! The records of a run's export. They have a file of their own, which no engine reads, so that a run can gain them later.

use super::dir::RECORDS;
use super::frame::{self, Frames, Magic};
use super::{Result, RunDir, StoreError, disk};
use crate::graph::Graph;
use crate::input::Records;

const MAGIC: &Magic = b"NODECUTR";

impl RunDir {
    pub fn write_records(&self, graph: &Graph, records: &Records) -> Result<()> {
        disk::replace_with(&self.file(RECORDS), |output| {
            output.append(MAGIC)?;
            frame::write(output, &(graph.checksum(), records), 0)?;
            output.sync()
        })?;
        disk::sync_directory(self.path())
    }

    /// `None` if the run was not made from an export, or by a version that kept no records.
    pub fn records(&self, graph: &Graph) -> Result<Option<Records>> {
        match self.read_records(graph) {
            Err(error) if error.is_missing_file() => Ok(None),
            Err(StoreError::Damaged { path, cause }) => {
                let cause =
                    format!("{cause}. The search is unharmed; `nodecut reread` restores this file from the export");
                Err(StoreError::Damaged { path, cause })
            }
            read => read.map(Some),
        }
    }

    fn read_records(&self, graph: &Graph) -> Result<Records> {
        let mut frames = Frames::open(self.file(RECORDS), MAGIC)?;
        match frames.expect::<(u64, Records)>()? {
            (checksum, records) if checksum == graph.checksum() && records.fit(graph) => Ok(records),
            _ => Err(frames.damage("it belongs to another graph")),
        }
    }
}

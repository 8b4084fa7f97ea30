//! The status of all shards.

use serde::Serialize;

use super::lookout;
use crate::cli::status_json::StatusJson;
use crate::cli::{print, print_json, status_text};
use crate::store::{Member, Provenance, Roster, Shards, Status, StoreError, shard_list};
use crate::text::{aligned, fields, fine_duration, thousands};

#[derive(Serialize)]
struct ShardsJson<'a> {
    #[serde(flatten)]
    whole: StatusJson<'a>,
    shards: Vec<MemberJson<'a>>,
    missing: Vec<String>,
    merged: Option<MemberJson<'a>>,
}

#[derive(Serialize)]
struct MemberJson<'a> {
    #[serde(flatten)]
    status: StatusJson<'a>,
    queued: bool,
}

impl<'a> MemberJson<'a> {
    fn new(member: &'a Member, provenance: &'a Provenance) -> Self {
        Self { status: StatusJson::new(&member.dir, provenance, &member.status), queued: member.is_queued() }
    }
}

/// That of the first run that has a readable one.
fn provenance(shards: &Shards, roster: &Roster) -> Result<Provenance, StoreError> {
    let readings = roster.members().map(|member| member.dir.provenance());
    readings.reduce(Result::or).unwrap_or_else(|| Err(StoreError::NotARun(shards.path().into())))
}

/// The search as if it were one run.
pub fn overview(shards: &Shards) -> Result<(Provenance, Status), StoreError> {
    let roster = lookout::roster(shards);
    Ok((provenance(shards, &roster)?, roster.whole()))
}

pub fn status(shards: &Shards, as_json: bool) -> anyhow::Result<()> {
    let roster = lookout::roster(shards);
    let (provenance, whole, missing) = (provenance(shards, &roster)?, roster.whole(), roster.missing());
    if as_json {
        return print_json(ShardsJson {
            whole: StatusJson::new(shards, &provenance, &whole),
            shards: roster.shards.iter().map(|member| MemberJson::new(member, &provenance)).collect(),
            missing: missing.iter().map(ToString::to_string).collect(),
            merged: roster.merged.as_ref().map(|member| MemberJson::new(member, &provenance)),
        });
    }
    let missing = if missing.is_empty() { String::new() } else { format!(" ({})", shard_list(&missing)) };
    let merge = match (&roster.merged, roster.merge_is_queued) {
        (Some(_), _) => "done",
        (None, true) => "queued; until then, a community counts in each shard that has found it",
        (None, false) => "not done; until then, a community counts in each shard that has found it",
    };
    let titles = ["run", "state", "done", "round", "accepted", "searched", ""];
    let table = aligned(titles, 2..6, roster.members().map(row));
    let mut head = status_text::rows(shards, &provenance, &whole);
    head.extend([("shards", format!("{}{missing}", roster.census())), ("merge", merge.into())]);
    print(format_args!("{}\n{table}", fields(head)))
}

fn row(member: &Member) -> [String; 7] {
    let status = &member.status;
    [
        member.name(),
        member.condition(),
        status_text::share_done(status),
        thousands(status.round),
        thousands(status.accepted),
        fine_duration(status.elapsed_seconds),
        member.remark(),
    ]
}

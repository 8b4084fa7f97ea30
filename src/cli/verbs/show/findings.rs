//! What a topic's page says about its years, its impact and who works on it.

use serde_json::{Value, json};

use crate::findings::{Breakdown, Groups, Papers, Study, Trends, facet_name, text};
use crate::input::Facet;
use crate::results::topics::Topic;
use crate::text::fields;

const FACETS: [Facet; 4] = [Facet::Author, Facet::Journal, Facet::Institution, Facet::Country];
const LEADING: usize = 5;

/// For each facet that the papers have, what `view` makes of its breakdown of one topic.
fn of_facets<T>(
    study: &Study,
    topic: usize,
    view: impl Fn(&Breakdown) -> T,
) -> impl Iterator<Item = (&'static str, T)> {
    let groups = FACETS.into_iter().filter_map(|facet| Some((facet, Groups::by_facet(study.papers, facet).ok()?)));
    groups.map(move |(facet, groups)| (facet_name(facet), view(&Breakdown::of(study, &groups, Some(topic)))))
}

/// Empty if the input tells none of it.
pub fn in_words(topic: Topic, papers: &Papers) -> String {
    let (study, at) = (Study::new(topic.tree().graph(), topic.level(), papers), topic.index());
    let years = Trends::new(&study, None).ok().and_then(|trends| text::trend_in_words(&trends, &trends.rows[at]));
    let impact = study.totals[at].impact().map(|impact| format!("{impact:.2} (1 is the mean of this corpus)"));
    let known = [("years", years.unwrap_or_default()), ("impact", impact.unwrap_or_default())];
    let leaders = of_facets(&study, at, |breakdown| text::leaders(breakdown, at, LEADING));
    match fields(known.into_iter().chain(leaders).filter(|(_, value)| !value.is_empty())) {
        lines if lines.is_empty() => lines,
        lines => format!(
            "\nWhen and who ({} {}s, counted by their shares)\n{lines}",
            text::amount(study.totals[at].papers),
            papers.noun()
        ),
    }
}

/// The topic's row of `nodecut trends`, and its leading rows of each breakdown.
pub fn as_json(topic: Topic, papers: &Papers) -> Value {
    let (study, at) = (Study::new(topic.tree().graph(), topic.level(), papers), topic.index());
    let rows = |breakdown: &Breakdown| breakdown.leading(at, LEADING).iter().map(|c| json!(breakdown.row(c))).collect();
    let leading: Value = of_facets::<Value>(&study, at, rows).collect();
    json!({ "trend": Trends::new(&study, None).ok().map(|trends| json!(trends.rows[at])), "leading": leading })
}

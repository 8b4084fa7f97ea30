//! The text that the Chinese Social Sciences Citation Index exports: one field a line, under a name in `【】`.

use unicode_normalization::UnicodeNormalization;

use super::tagged::{self, Fields};
use crate::input::bibliography::Corpus;
use crate::input::bibliography::record::Field::*;
use crate::input::bibliography::record::Record;
use crate::input::database::Database;
use crate::input::error::{Fault, Result};
use crate::input::summary::Log;
use crate::input::text::Text;

const TITLE: &str = "来源篇名";
const REFERENCES: &str = "参考文献";

fn split(line: &str) -> Option<(&str, &str)> {
    let (name, value) = line.trim_start().strip_prefix('【')?.split_once('】')?;
    // Short names are spaced out to the width of four characters.
    let is_spaced = |plain: &&str| name.chars().filter(|c| !c.is_whitespace()).eq(plain.chars());
    Some((["期刊", "关键词"].into_iter().find(is_spaced).unwrap_or(name), value))
}

pub fn recognises(head: &str) -> bool {
    tagged::starts_record(head, split, [TITLE, TITLE])
}

pub fn read(text: &mut Text, corpus: &mut Corpus, log: &mut Log) -> Result<()> {
    tagged::each_record(text, split, TITLE, |fields| {
        if fields.get(REFERENCES).is_some_and(|list| !list.contains("-----")) {
            return log.skip_bad(Fault::new("the record is cut short: the dashes after its references are missing"));
        }
        corpus.add(Database::Cssci, record(fields), log).map(drop)
    })
}

fn record(fields: &Fields) -> Record {
    let field = |name| fields.get(name).and_then(|value| value.lines().next()).unwrap_or_default();
    let mut record = Record::default();
    record.offer(Title, field(TITLE));
    record.offer(Authors, &field("来源作者").replace('/', ";"));
    record.offer(Venue, field("期刊"));
    record.offer(Keywords, &field("关键词").replace('/', ";"));

    // Such as `2020,12(010):3-19`.
    let place: String = field("年代卷期").nfkc().collect();
    record.offer(Year, &place);
    record.offer(Volume, place.split([',', '(', ':']).nth(1).unwrap_or_default());
    record.offer(Pages, place.split_once(':').unwrap_or_default().1);

    // Each is `[author]institution.department`.
    let institutions = field("机构名称").split('/').filter_map(|entry| entry.rsplit(']').next()?.split('.').next());
    record.offer(Institutions, &institutions.collect::<Vec<_>>().join(";"));

    let numbered = fields.get(REFERENCES).unwrap_or_default().lines().filter_map(|line| line.split_once('.'));
    let references = numbered.filter(|(number, _)| number.parse::<u32>().is_ok()).map(|(_, reference)| reference);
    record.offer(ReferenceLines, &references.collect::<Vec<_>>().join("\n"));
    record
}

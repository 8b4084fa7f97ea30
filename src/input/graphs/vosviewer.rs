//! VOSviewer's JSON. Its network files are edge lists or matrices, and its map files are node tables.

use crate::input::draft::Draft;
use crate::input::error::{Result, refuse};
use crate::input::json::{self, Outline, scalar};
use crate::input::text::Text;

const OUTLINE: Outline = Outline {
    wrappers: &["network"],
    lists: &["items", "links"],
    fields: &["id", "label", "source_id", "target_id", "strength"],
};

pub fn read(text: &mut Text, draft: &mut Draft) -> Result<()> {
    json::each_object(text, &OUTLINE, |container, object| {
        let field = |key| scalar(object.get(key));
        match (container, field("source_id"), field("target_id")) {
            ("links", Some(from), Some(to)) => draft.link_names(&from, &to, field("strength").as_deref()),
            ("links", ..) => refuse!("a link lacks its source_id or its target_id"),
            ("items", ..) => {
                let node = draft.node(&field("id").or_else(|| field("label")).unwrap_or_default())?;
                draft.label(node, field("label").as_deref())
            }
            _ => refuse!("this JSON is no VOSviewer network: it has no items and no links"),
        }
    })
}

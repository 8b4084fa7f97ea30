//! Users' text, made harmless to a spreadsheet.

use std::borrow::Cow;

/// Puts an apostrophe before text that a spreadsheet would take for a formula. Text that already has apostrophes there
/// gets one more, so that different names stay different.
pub fn inert(text: &str) -> Cow<'_, str> {
    let bare = text.trim_start_matches('\'');
    let is_number =
        bare.strip_prefix('-').is_some_and(|rest| !rest.is_empty() && rest.bytes().all(|b| b.is_ascii_digit()));
    let is_formula = bare.starts_with(['\t', '\r']) || bare.trim_start().starts_with(['=', '+', '-', '@']);
    if is_formula && !is_number { format!("'{text}").into() } else { text.into() }
}

#[cfg(test)]
mod tests {
    use super::inert;

    #[test]
    fn only_formulas_get_an_apostrophe() {
        for text in ["=1+1", "+A1", "-1+A1", "@SUM(A1)", " =1", "\t1", "'=1"] {
            assert_eq!(inert(text), format!("'{text}"));
        }
        for text in ["a=b", "-12", "'t Name", ""] {
            assert_eq!(inert(text), text);
        }
    }
}

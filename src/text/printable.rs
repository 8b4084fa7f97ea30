//! Users' text, made harmless to a terminal.

use std::borrow::Cow;

/// Escapes whatever could steer a terminal or reorder a line: control characters and bidirectional overrides.
pub fn printable(text: &str) -> Cow<'_, str> {
    let harmful = |c: char| c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    if !text.contains(harmful) {
        return text.into();
    }
    text.chars().map(|c| if harmful(c) { c.escape_default().to_string() } else { c.to_string() }).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn control_characters_are_escaped() {
        assert_eq!(printable("Gläser\x1b[2J\n\u{202e}"), r"Gläser\u{1b}[2J\n\u{202e}");
    }
}

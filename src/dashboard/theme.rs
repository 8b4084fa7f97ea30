//! Colours and glyphs. Panels draw in colour and Unicode; [`Theme::degrade`] then takes out what the terminal lacks.

use ratatui::buffer::Buffer;
use ratatui::style::{Color, Style};
use unicode_normalization::UnicodeNormalization;

// Mid-tones of the fixed 256-colour palette, each with a contrast of at least 3.5 against both black and white. The
// sixteen named colours depend on the user's scheme, where yellow vanishes on white and blue on black.
pub const ACCENT: Style = Style::new().fg(Color::Indexed(32));
pub const GOOD: Style = Style::new().fg(Color::Indexed(29));
pub const NOTABLE: Style = Style::new().fg(Color::Indexed(166));
pub const BAD: Style = Style::new().fg(Color::Indexed(196));
pub const TUNED: Style = Style::new().fg(Color::Indexed(133));
pub const FAINT: Style = Style::new().fg(Color::Indexed(244));
pub const STRONG: Style = Style::new().bold();

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Theme {
    pub colour: bool,
    pub unicode: bool,
}

impl Theme {
    pub fn of_environment() -> Self {
        Self::detect(|name| Some(std::env::var_os(name)?.to_string_lossy().into_owned()))
    }

    fn detect(variable: impl Fn(&str) -> Option<String>) -> Self {
        let set = |name: &str| variable(name).filter(|value| !value.is_empty());
        let locale = ["LC_ALL", "LC_CTYPE", "LANG"].into_iter().find_map(set).unwrap_or_default();
        Self { colour: set("NO_COLOR").is_none(), unicode: locale.to_lowercase().replace('-', "").contains("utf8") }
    }

    /// The stand-ins of Ψ and of the arrow are wider, so they must be chosen before the layout.
    pub fn psi(self) -> &'static str {
        if self.unicode { "Ψ" } else { "Psi" }
    }

    pub fn arrow(self) -> &'static str {
        if self.unicode { "→" } else { "->" }
    }

    pub fn degrade(self, buffer: &mut Buffer) {
        for cell in &mut buffer.content {
            // Under NO_COLOR crossterm turns a change of colour into a reset of bold and reverse, so send it none.
            if !self.colour {
                cell.set_fg(Color::Reset).set_bg(Color::Reset);
            }
            if !self.unicode && !cell.symbol().is_ascii() {
                cell.set_char(cell.symbol().nfd().next().map_or('?', ascii));
            }
        }
    }
}

fn ascii(glyph: char) -> char {
    match glyph {
        _ if glyph.is_ascii() => glyph,
        '─' | '–' | '·' => '-',
        '━' => '=',
        '│' | '┃' => '|',
        '╭' | '╮' | '╰' | '╯' | '┏' | '┓' | '┗' | '┛' => '+',
        '▁'..='█' => b"_.-=+*##"[glyph as usize - '▁' as usize].into(),
        '▲' | '↑' => '^',
        '▼' | '↓' => 'v',
        '←' => '<',
        '→' => '>',
        '▸' => '+',
        '▾' => '-',
        '◆' => 'O',
        '…' => '~',
        '\u{2800}'..='\u{28ff}' => {
            let dots = glyph as u32;
            match (dots & 0b0001_1011 != 0, dots & 0b1110_0100 != 0) {
                (true, true) => ':',
                (true, false) => '\'',
                (false, true) => '.',
                (false, false) => ' ',
            }
        }
        _ => '?',
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_first_locale_variable_that_is_set_decides() {
        let detect = |pairs: &[(&str, &str)]| {
            let theme = Theme::detect(|name| pairs.iter().find(|pair| pair.0 == name).map(|pair| pair.1.into()));
            (theme.colour, theme.unicode)
        };
        assert_eq!(detect(&[]), (true, false));
        assert_eq!(detect(&[("LANG", "de_DE.utf8"), ("LC_ALL", ""), ("NO_COLOR", "")]), (true, true));
        assert_eq!(detect(&[("LANG", "en_GB.UTF-8"), ("LC_ALL", "C"), ("NO_COLOR", "1")]), (false, false));
    }
}

//! What separates a table's columns.

/// What separates columns, in the order in which each is tried.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Delimiter {
    #[value(alias = "\t", alias = "\\t")]
    Tab,
    #[value(alias = ";")]
    Semicolon,
    #[value(alias = ",")]
    Comma,
    #[value(alias = "|")]
    Pipe,
    #[value(alias = " ")]
    Space,
}

impl Delimiter {
    pub const ALL: [Self; 5] = [Self::Tab, Self::Semicolon, Self::Comma, Self::Pipe, Self::Space];

    /// [`Self::Space`] stands for any run of spaces and tabs.
    #[inline]
    pub fn matches(self, byte: u8) -> bool {
        byte == b"\t;,| "[self as usize] || (self == Self::Space && byte == b'\t')
    }
}

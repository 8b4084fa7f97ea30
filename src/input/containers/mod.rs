//! What may stand between a file and its text: compression, archives and workbooks.

pub mod archive;
mod budget;
mod compression;
pub mod workbook;

use std::io::{self, Cursor, Read};

pub use budget::{Budget, Bytes};

/// What a file is, once it is no longer compressed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Text,
    /// An archive, or a workbook of Excel since 2007 or of LibreOffice.
    Zip,
    Tar,
    /// A workbook of Excel until 2003.
    Xls,
}

pub struct Content {
    pub kind: Kind,
    /// A copy of the first bytes.
    pub start: Vec<u8>,
    pub bytes: Bytes,
}

impl Content {
    /// Undoes any compression, and refuses the binary formats that are not read.
    pub fn new(bytes: Bytes, budget: &Budget) -> io::Result<Self> {
        let (mut start, mut bytes) = peek(bytes)?;
        // A download may be compressed a second time on its way.
        for _ in 0..2 {
            if let Some(method) = compression::Method::of(&start) {
                (start, bytes) = peek(budget.charged(method.decoder(bytes)))?;
            }
        }
        let kind = match start[..] {
            [b'P', b'K', 3, 4, ..] | [b'P', b'K', 5, 6, ..] => Kind::Zip,
            [0xd0, 0xcf, 0x11, 0xe0, ..] => Kind::Xls,
            _ if start.get(257..262) == Some(b"ustar") && start.contains(&0) => Kind::Tar,
            _ => match refusal(&start) {
                Some(cause) => return Err(io::Error::other(cause)),
                None => Kind::Text,
            },
        };
        Ok(Self { kind, start, bytes })
    }
}

fn peek(mut bytes: Bytes) -> io::Result<(Vec<u8>, Bytes)> {
    let mut start = Vec::new();
    bytes.by_ref().take(4096).read_to_end(&mut start)?;
    Ok((start.clone(), Box::new(Cursor::new(start).chain(bytes))))
}

fn refusal(start: &[u8]) -> Option<String> {
    const SAVE: &str = "save the links as CSV";
    const UNPACK: &str = "unpack it first";
    const GIVE: &str = "give the data instead";
    let formats: [(&[&[u8]], &str, &str); 17] = [
        (&[b"PAR1\x15"], "a Parquet file", SAVE),
        (&[b"ARROW1\0", b"FEA1\0"], "an Arrow or Feather file", SAVE),
        (&[b"\x89HDF"], "an HDF5 file", SAVE),
        (&[b"MATLAB 5.0 MAT", b"MATLAB 7.3 MAT"], "a MATLAB file", SAVE),
        (&[b"\x93NUMPY"], "a NumPy array", SAVE),
        (&[b"\x80\x02", b"\x80\x03", b"\x80\x04", b"\x80\x05"], "a Python pickle", SAVE),
        (&[b"RDX2\n", b"RDX3\n", b"X\n\0\0\0"], "an R data file", SAVE),
        (&[b"$FL2@", b"<stata_dta>"], "an SPSS or Stata file", SAVE),
        (&[b"SQLite format 3\0"], "an SQLite database", SAVE),
        (&["⛾ gt".as_bytes()], "a graph-tool file", "save the graph as GraphML"),
        (&[b"7z\xbc\xaf"], "a 7z archive", UNPACK),
        (&[b"Rar!\x1a"], "a RAR archive", UNPACK),
        (&[b"\x04\x22\x4d\x18", b"\x1f\x9d"], "compressed with lz4 or compress", UNPACK),
        (&[b"%PDF-"], "a PDF document", GIVE),
        (&[b"{\\rtf"], "an RTF document", "save it as plain text"),
        (&[b"\x89PNG", b"\xff\xd8\xff"], "a picture", GIVE),
        (&[b"\xff\xfe\0\0", b"\0\0\xfe\xff"], "text in UTF-32", "save it as UTF-8"),
    ];
    let (_, name, instead) = formats.iter().find(|(marks, ..)| marks.iter().any(|mark| start.starts_with(mark)))?;
    Some(format!("this is {name}, which is not read; {instead}"))
}

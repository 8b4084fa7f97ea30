//! Reads frames, and tells a file that ends early from a damaged one and from a newer one.

use std::fs::File;
use std::io::{BufReader, Read};
use std::path::{Path, PathBuf};

use serde::de::DeserializeOwned;

use super::{CHECKSUM, FORMAT, HEAD, Magic, PIECE, checksum, head};
use crate::store::{Result, StoreError};

/// Reads the frames that a file had when it was opened. After an error, go on only by [`Self::seek`].
pub struct Frames {
    reader: BufReader<File>,
    path: PathBuf,
    offset: u64,
    len: u64,
}

impl Frames {
    pub fn open(path: PathBuf, magic: &Magic) -> Result<Self> {
        let file = File::open(&path).map_err(StoreError::io("read", &path))?;
        let len = file.metadata().map_err(StoreError::io("read", &path))?.len();
        let mut frames = Self { reader: BufReader::new(file), path, offset: 0, len };
        if len < magic.len() as u64 || frames.array()? != *magic {
            return Err(frames.damage("it does not begin with its magic number"));
        }
        Ok(frames)
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    pub fn offset(&self) -> u64 {
        self.offset
    }

    pub fn len(&self) -> u64 {
        self.len
    }

    pub fn damage(&self, cause: impl ToString) -> StoreError {
        StoreError::Damaged { path: self.path.clone(), cause: cause.to_string() }
    }

    pub fn seek(&mut self, offset: u64) -> Result<()> {
        let distance = offset as i64 - self.offset as i64;
        self.offset = offset;
        self.reader.seek_relative(distance).map_err(StoreError::io("read", &self.path))
    }

    fn fill(&mut self, buffer: &mut [u8]) -> Result<()> {
        self.offset += buffer.len() as u64;
        self.reader.read_exact(buffer).map_err(StoreError::io("read", &self.path))
    }

    fn array<const N: usize>(&mut self) -> Result<[u8; N]> {
        let mut bytes = [0; N];
        self.fill(&mut bytes).map(|()| bytes)
    }

    /// The length of the next frame's payload, if the file holds all of the frame.
    fn whole_frame(&mut self) -> Result<Option<u64>> {
        let start = self.offset;
        let Some(room) = self.len.checked_sub(start + (HEAD + CHECKSUM) as u64) else { return Ok(None) };
        let (format, len) = (u32::from_le_bytes(self.array()?), u64::from_le_bytes(self.array()?));
        if !head(format, len).ends_with(&self.array::<CHECKSUM>()?) || format == 0 {
            return Err(self.damage(format_args!("the head at byte {start} fails its checksum")));
        }
        if format > FORMAT {
            return Err(StoreError::NewerFormat { path: self.path.clone(), found: format });
        }
        if len > room { self.seek(start).map(|()| None) } else { Ok(Some(len)) }
    }

    /// The format that the next frame claims, or the present one if the file ends. Reading the frame checks the claim.
    pub fn next_format(&mut self) -> Result<u32> {
        let start = self.offset;
        if self.len < start + HEAD as u64 {
            return Ok(FORMAT);
        }
        let format = u32::from_le_bytes(self.array()?);
        self.seek(start).map(|()| format)
    }

    /// The next value and its checksum, or `None` if the file ends before the frame does.
    pub fn next<T: DeserializeOwned>(&mut self, chain: u32) -> Result<Option<(T, u32)>> {
        let start = self.offset;
        let Some(len) = self.whole_frame()? else { return Ok(None) };
        let mut payload = vec![0; len as usize];
        self.fill(&mut payload)?;
        let checksum = self.confirm(checksum(chain, &payload), start)?;
        match postcard::take_from_bytes(&payload) {
            Ok((value, [])) => Ok(Some((value, checksum))),
            _ => Err(self.damage(format_args!("the data at byte {start} cannot be decoded"))),
        }
    }

    /// The next value, which must be there.
    pub fn expect<T: DeserializeOwned>(&mut self) -> Result<T> {
        self.next(0)?.map(|(value, _)| value).ok_or_else(|| self.cut_short())
    }

    pub fn cut_short(&self) -> StoreError {
        self.damage(format_args!("it is cut short after byte {}", self.offset))
    }

    /// Checks the next frame without decoding it, and gives its checksum.
    pub fn check(&mut self, chain: u32) -> Result<u32> {
        let start = self.offset;
        let mut left = self.whole_frame()?.ok_or_else(|| self.cut_short())? as usize;
        let (mut sum, mut buffer) = (chain, vec![0; left.min(PIECE)]);
        while left > 0 {
            let piece = &mut buffer[..left.min(PIECE)];
            self.fill(piece)?;
            (sum, left) = (checksum(sum, piece), left - piece.len());
        }
        self.confirm(sum, start)
    }

    fn confirm(&mut self, checksum: u32, start: u64) -> Result<u32> {
        if self.array()? != checksum.to_le_bytes() {
            return Err(self.damage(format_args!("the data at byte {start} fails its checksum")));
        }
        Ok(checksum)
    }

    /// Passes over the next frame, and gives the checksum that it claims.
    pub fn skip(&mut self) -> Result<u32> {
        let len = self.whole_frame()?.ok_or_else(|| self.cut_short())?;
        self.seek_past(self.offset + len + CHECKSUM as u64)
    }

    /// Goes to the end of a frame, and gives the checksum that it claims.
    pub fn seek_past(&mut self, end: u64) -> Result<u32> {
        self.seek(end - CHECKSUM as u64)?;
        self.array().map(u32::from_le_bytes)
    }
}

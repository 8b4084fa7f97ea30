//! Writes a value as a frame.

use serde::Serialize;

use super::{CHECKSUM, FORMAT, HEAD, PIECE, checksum, head};
use crate::store::Result;
use crate::store::disk::Output;

/// A frame as it was written.
pub struct Written {
    pub len: u64,
    pub checksum: u32,
}

/// Appends a frame. A small one takes a single write.
pub fn write(output: &Output, value: &impl Serialize, chain: u32) -> Result<Written> {
    let len = postcard::experimental::serialized_size(value).expect("stored types have a postcard form");
    let mut buffer = head(FORMAT, len as u64);
    buffer.reserve(len.min(2 * PIECE) + CHECKSUM);
    let pieces = Pieces { output, buffer, payload_start: HEAD, checksum: chain, outcome: Ok(()) };
    let checksum = postcard::serialize_with_flavor(value, pieces).expect("stored types have a postcard form")?;
    Ok(Written { len: (HEAD + len + CHECKSUM) as u64, checksum })
}

struct Pieces<'a> {
    output: &'a Output,
    buffer: Vec<u8>,
    /// The length of the frame's head, while that is in the buffer. The payload's checksum leaves it out.
    payload_start: usize,
    checksum: u32,
    outcome: Result<()>,
}

impl Pieces<'_> {
    fn sum(&mut self) {
        self.checksum = checksum(self.checksum, &self.buffer[self.payload_start..]);
    }

    fn flush(&mut self) {
        if self.outcome.is_ok() {
            self.outcome = self.output.append(&self.buffer);
        }
        self.buffer.clear();
        self.payload_start = 0;
    }
}

impl postcard::ser_flavors::Flavor for Pieces<'_> {
    type Output = Result<u32>;

    #[inline]
    fn try_push(&mut self, byte: u8) -> postcard::Result<()> {
        self.buffer.push(byte);
        Ok(())
    }

    #[inline]
    fn try_extend(&mut self, bytes: &[u8]) -> postcard::Result<()> {
        self.buffer.extend_from_slice(bytes);
        if self.buffer.len() >= PIECE {
            self.sum();
            self.flush();
        }
        Ok(())
    }

    fn finalize(mut self) -> postcard::Result<Self::Output> {
        self.sum();
        self.buffer.extend(self.checksum.to_le_bytes());
        self.flush();
        Ok(self.outcome.map(|()| self.checksum))
    }
}

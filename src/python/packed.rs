//! Columns of numbers cross to and from Python as bytes in the machine's order, which needs no NumPy.

pub fn integers(bytes: &[u8]) -> impl Iterator<Item = i64> {
    bytes.as_chunks().0.iter().map(|&chunk| i64::from_ne_bytes(chunk))
}

pub fn floats(bytes: &[u8]) -> impl Iterator<Item = f64> {
    bytes.as_chunks().0.iter().map(|&chunk| f64::from_ne_bytes(chunk))
}

/// Rows of unsigned 32-bit numbers, one after the other.
pub fn rows<const N: usize>(rows: impl Iterator<Item = [u32; N]>) -> Vec<u8> {
    let mut bytes = Vec::new();
    rows.for_each(|row| bytes.extend_from_slice(row.map(u32::to_ne_bytes).as_flattened()));
    bytes
}

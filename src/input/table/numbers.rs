//! Tells numbers from other cells.

pub fn is_plain_number(cell: &str) -> bool {
    cell.parse::<f64>().is_ok() && cell.bytes().any(|byte| byte.is_ascii_digit())
}

/// Whether a cell is a number, with a decimal point or comma.
pub fn is_number(cell: &str) -> bool {
    is_plain_number(cell) || cell.contains(',') && !cell.ends_with(',') && is_plain_number(&cell.replacen(',', ".", 1))
}

/// How statistics programs write a number that is not there.
pub fn is_missing(cell: &str) -> bool {
    ["na", "n/a", "nan", "null", "none", "inf", "-inf"].iter().any(|word| cell.eq_ignore_ascii_case(word))
}

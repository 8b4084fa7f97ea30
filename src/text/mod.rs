//! Counts, times and tables as text for people.

mod columns;
mod inert;
mod printable;
mod quantities;
pub mod xml;

pub use columns::{aligned, fields, fitted, limit_table_width, table_width};
pub use inert::inert;
pub use printable::{is_harmful, printable};
pub use quantities::{counted, duration, fine_duration, listed, round_duration, thousands};

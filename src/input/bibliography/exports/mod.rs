//! Readers of bibliographic exports, one for each kind of file. Each fills a [`Corpus`](super::Corpus).

pub mod bibtex;
pub mod json;
pub mod opencitations;
pub mod ris;
pub mod tables;
mod tagged;
pub mod wos_plain;

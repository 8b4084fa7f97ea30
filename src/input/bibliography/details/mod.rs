//! What a record says beyond what identifies it: all its authors, their institutions and countries, the times cited and
//! the type of document. [`collect`] makes [`Records`](crate::input::Records) of them.

mod addresses;
mod collect;
mod countries;
mod lists;
mod people;

pub use collect::{copies, list, names, records};
pub use countries::of_name as country_called;
use lists::{items, lines};

use super::work::Details;
use crate::input::database::Database;

/// A record's fields as its file has them.
pub struct Texts<'a> {
    pub authors: &'a str,
    pub addresses: &'a str,
    pub institutions: &'a str,
    pub countries: &'a str,
    pub times_cited: &'a str,
    pub document_type: &'a str,
}

impl Texts<'_> {
    pub fn details(&self, database: Database) -> Details {
        let addresses = addresses::split(self.addresses);
        let located: Vec<_> = addresses.iter().filter_map(|address| countries::of_address(address)).collect();
        let institutions = match self.institutions {
            "" => lines(addresses.iter().filter_map(|address| addresses::institution(address, database))),
            list => lines(items(list)),
        };
        let countries = match self.countries {
            "" => lines(&located),
            list => lines(items(list).filter_map(countries::of_name)),
        };
        let times_cited = self.times_cited.trim_end_matches(".0").parse().ok();
        Details {
            authors: lines(people::split(self.authors, database)),
            institutions,
            countries,
            // The Web of Science adds such as `Early Access`.
            document_type: lines(items(self.document_type).take(1)),
            times_cited,
            addresses: addresses.len() as u32,
            addresses_without_country: (addresses.len() - located.len()) as u32,
            ..Details::default()
        }
    }
}

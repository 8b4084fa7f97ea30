//! Notices of names that are valid, but probably not what their author meant.

use rustc_hash::FxHashMap;
use unicode_normalization::UnicodeNormalization;

use super::error::quoted;
use super::names::Names;
use super::table::is_plain_number;

/// How spreadsheets, data frames and databases write a value that is not there.
const GAPS: [&str; 10] = ["NA", "N/A", "n/a", "#N/A", "<NA>", "NaN", "nan", "NULL", "null", "\\N"];
/// Longer numbers may be equal as `f64` though they differ.
const EXACT_DIGITS: usize = 15;
/// With so many names, one or two that are no numbers stand out.
const MANY: usize = 20;

pub fn notices(names: &Names) -> Vec<String> {
    let notices: Vec<_> = [twins(names), gap(names)].into_iter().flatten().collect();
    if notices.is_empty() { stray(names).into_iter().collect() } else { notices }
}

fn is_digits(name: &str) -> bool {
    name.bytes().all(|byte| byte.is_ascii_digit())
}

/// What is left of a name without the differences that typing or a spreadsheet makes, unless that is the name itself.
fn plain_form(name: &str) -> Option<String> {
    let plain = if is_digits(name) && !name.starts_with('0') {
        return None;
    } else if name.len() <= EXACT_DIGITS && is_plain_number(name) {
        name.parse::<f64>().ok().filter(|number| number.is_finite())?.to_string()
    } else if name.is_ascii() {
        name.trim_end_matches('.').to_ascii_lowercase()
    } else {
        name.trim_end_matches('.').nfkc().flat_map(char::to_lowercase).collect()
    };
    (plain != name).then_some(plain)
}

/// Two names such as `7` and `7.0`, or `Valjean` and `VALJEAN`.
fn twins(names: &Names) -> Option<String> {
    let mut spelled_as = FxHashMap::default();
    for name in names.iter() {
        let Some(plain) = plain_form(name) else { continue };
        let twin =
            if names.contains(&plain) { Some(quoted(&plain)) } else { spelled_as.insert(plain, name).map(quoted) };
        if let Some(twin) = twin {
            let advice =
                if is_plain_number(name) { "save the ids as text or whole numbers" } else { "spell them alike" };
            return Some(format!("{twin} and {} are two nodes; if they are one, {advice}", quoted(name)));
        }
    }
    None
}

fn gap(names: &Names) -> Option<String> {
    let gap = GAPS.into_iter().find(|gap| names.contains(gap))?;
    Some(format!("{} was read as a node; if it marks a missing name, remove the rows that have it", quoted(gap)))
}

/// A name that is no number, if nearly all are: `Total`, say.
fn stray(names: &Names) -> Option<String> {
    let mut strays = names.iter().filter(|name| !is_digits(name));
    let first = strays.next()?;
    let stands_out = names.len() > MANY && strays.nth(1).is_none();
    stands_out.then(|| format!("{} was read as a node, though the other ids are numbers", quoted(first)))
}

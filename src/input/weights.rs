//! The weights of links, which serve only to drop the light ones.

use super::error::{Result, quoted, refuse};
use crate::text::counted;

#[derive(Default)]
pub struct Weights {
    threshold: Option<f64>,
    given: u64,
    missing: u64,
    pub too_light: u64,
}

impl Weights {
    pub fn new(threshold: Option<f64>) -> Self {
        Self { threshold, ..Self::default() }
    }

    /// Whether a link of this weight is kept. The weight is parsed only if there is a threshold.
    #[inline]
    pub fn admit(&mut self, weight: Option<&str>) -> Result<bool> {
        match weight {
            Some(_) => self.given += 1,
            None => self.missing += 1,
        }
        let Some(threshold) = self.threshold else { return Ok(true) };
        let is_light = weight.map_or(Ok(1.0), parse)? < threshold;
        self.too_light += u64::from(is_light);
        Ok(!is_light)
    }

    /// What the user should know once all links are read.
    pub fn notice(&self) -> Result<Option<String>> {
        Ok(match (self.threshold, self.given, self.missing) {
            (Some(_), 0, 1..) => refuse!("--min-weight finds no weights; in a table, name their column with --columns"),
            (Some(_), _, 1..) => Some(format!("took 1 as the missing weight of {}", counted(self.missing, "link"))),
            (None, 1.., _) => Some("weights are ignored; --min-weight drops the links below a threshold".into()),
            _ => None,
        })
    }
}

fn parse(text: &str) -> Result<f64> {
    let text = text.trim();
    if text.split_once(',').is_some_and(|(whole, rest)| rest.len() == 3 && !matches!(whole, "0" | "-0" | "")) {
        refuse!(
            "the comma in the weight {} may set off decimals or thousands; save the weights with a point",
            quoted(text)
        );
    }
    match text.replacen(',', ".", 1).parse::<f64>() {
        Ok(weight) if !weight.is_nan() => Ok(weight),
        _ => refuse!("the weight {} is not a number, so --min-weight cannot judge it", quoted(text)),
    }
}

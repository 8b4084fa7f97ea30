//! Which communities are worth a place in the catalogue.

use super::View;
use crate::landscape::{Place, TIE};

/// A community is worth keeping if it lowers the cover by this, summed over links and scales, plus this share of its
/// own cost. Without the threshold the catalogue fills with unions of stars and with near copies.
const LEAST_GAIN: f64 = 0.1;
const LEAST_RELATIVE_GAIN: f64 = 0.002;

impl View<'_> {
    pub(super) fn gain(&self, place: &Place) -> f64 {
        self.cover.gain(self.graph, self.territory, place)
    }

    /// Whether a gain in the cover makes up for one more community to store, to probe and to read.
    pub(super) fn is_worth_keeping(&self, place: &Place, gain: f64) -> bool {
        gain >= LEAST_GAIN + LEAST_RELATIVE_GAIN * place.psi * f64::from(place.links.len())
            || place.psi < self.lowest[place.links.component(self.graph).index()] - TIE
    }

    pub(super) fn is_promising(&self, place: &Place) -> bool {
        self.judge.find(place.links.fingerprint()).is_none() && self.is_worth_keeping(place, self.gain(place))
    }
}

//! A new value for one parameter, typed or stepped to.

use crate::dashboard::model::Order;
use crate::landscape::Resolution;
use crate::search::{Parameter, Parameters};

const RESOLUTIONS: &[&str] = &["0.01", "0.02", "0.05", "0.1", "0.15", "0.2", "0.25", "1/3", "0.5", "0.75", "1"];
const SHARES: &[&str] = &["0.01", "0.02", "0.05", "0.1", "0.15", "0.2", "0.3", "0.4", "0.5", "0.6", "0.75", "0.9"];
const EFFORTS: &[&str] = &["survey", "standard", "thorough", "night"];
const EVOLUTIONS: &[&str] = &["none", "nodes", "both"];

pub fn live_parameters() -> impl Iterator<Item = &'static Parameter> {
    Parameters::ALL.iter().filter(|parameter| parameter.live)
}

pub struct Editor {
    pub parameter: &'static Parameter,
    pub text: String,
    /// Whether the text was offered and not typed, so that typing replaces it.
    pub is_offered: bool,
    /// The parameters when editing began.
    pub before: Parameters,
}

impl Editor {
    pub fn new(parameter: &'static Parameter, before: Parameters) -> Self {
        Self { parameter, text: parameter.value_in(&before), is_offered: true, before }
    }

    /// The parameters that the text would give, or why the engine would refuse it.
    pub fn outcome(&self) -> Result<Parameters, String> {
        self.with(&self.text)
    }

    pub fn order(&self) -> Order {
        Order::Set { key: self.parameter.key, value: self.text.trim().to_owned() }
    }

    fn with(&self, text: &str) -> Result<Parameters, String> {
        let mut parameters = self.before.clone();
        parameters.tune(self.parameter.key, text).map_err(|error| error.to_string())?;
        Ok(parameters)
    }

    pub fn new_resolution(&self) -> Option<Resolution> {
        Some(self.outcome().ok()?.resolution).filter(|&resolution| resolution != self.before.resolution)
    }

    pub fn edit(&mut self, edit: impl FnOnce(&mut String)) {
        if std::mem::take(&mut self.is_offered) {
            self.text.clear();
        }
        edit(&mut self.text);
    }

    /// Moves to the next usual value, if there is one in that direction.
    pub fn step(&mut self, up: bool) {
        if let Some(text) = self.neighbour(up).filter(|text| self.with(text).is_ok()) {
            (self.text, self.is_offered) = (text, true);
        }
    }

    fn neighbour(&self, up: bool) -> Option<String> {
        let text = self.text.trim();
        let by = if up { 1 } else { -1 };
        let among_words = |words: &[&str]| {
            let at = words.iter().position(|word| *word == text)?;
            Some((*words.get(at.checked_add_signed(by)?)?).to_owned())
        };
        let among_shares = |shares: &[&str]| {
            let share = |text: &str| text.parse::<Resolution>().ok().map_or(Some(0.0), Resolution::share);
            let now = share(text)?;
            let next = match up {
                true => shares.iter().find(|other| share(other) > Some(now)),
                false => shares.iter().rfind(|other| share(other) < Some(now)),
            };
            next.map(|&next| next.to_owned())
        };
        let counted = |unit: &str| {
            let count: usize = text.strip_suffix(unit)?.trim().parse().ok()?;
            Some(format!("{}{unit}", count.checked_add_signed(by)?))
        };
        match self.parameter.key {
            "resolution" => counted("links").or_else(|| among_shares(RESOLUTIONS)),
            "mutation-variance" | "renewal-variance" | "renewal-innovation" => among_shares(SHARES),
            "effort" => among_words(EFFORTS).or_else(|| counted("")),
            "evolution" => among_words(EVOLUTIONS),
            _ => counted(""),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_live_parameter_can_be_stepped_from_its_default() {
        for parameter in live_parameters() {
            let mut editor = Editor::new(parameter, Parameters::default());
            editor.step(false);
            assert_eq!(editor.before.differences(&editor.outcome().unwrap()).len(), 1, "{}", parameter.key);
        }
    }

    #[test]
    fn steps_lead_to_the_next_usual_value_and_stop_at_the_limits() {
        let cases = [
            ("resolution", "12%", true, "0.15"),
            ("resolution", "1/3", false, "0.25"),
            ("resolution", "1", true, "1"),
            ("resolution", "25links", true, "26links"),
            ("resolution", "1links", false, "1links"),
            ("population-size", "2", false, "2"),
            ("effort", "thorough", true, "night"),
        ];
        for (key, from, up, to) in cases {
            let mut editor = Editor::new(Parameter::named(key).unwrap(), Parameters::default());
            editor.edit(|text| text.push_str(from));
            editor.step(up);
            assert_eq!(editor.text, to, "{key} from {from}");
        }
    }
}

//! Holds the search's events until they are written down, one line for all of a kind.

use crate::store::{Kind, LoggedEvent};

/// Two lines of discoveries of one kind lie half the time searched apart, within these bounds.
const DISCOVERY_SPACING_SECONDS: (f64, f64) = (60.0, 1200.0);

/// Some events of one kind.
#[derive(Debug, PartialEq)]
pub struct Summary {
    pub kind: Kind,
    pub count: u64,
    /// Describes the one with the highest weight, and of equals the last.
    pub text: String,
    pub weight: f64,
}

impl Summary {
    pub fn single(kind: Kind, text: impl ToString) -> Self {
        Self { kind, count: 1, text: text.to_string(), weight: 0.0 }
    }
}

#[derive(Default)]
pub struct PendingEvents(Vec<Summary>);

impl PendingEvents {
    pub fn add(&mut self, mut new: Summary) {
        if let Some(at) = self.0.iter().position(|pending| pending.kind == new.kind) {
            let old = self.0.remove(at);
            let count = old.count + new.count;
            new = Summary { count, ..if old.weight > new.weight { old } else { new } };
        }
        self.0.push(new);
    }

    /// The routine events, and the discoveries whose kind has had no line for long enough.
    pub fn take_due(&mut self, written: &[LoggedEvent], elapsed_seconds: f64) -> Vec<Summary> {
        let (least, most) = DISCOVERY_SPACING_SECONDS;
        let is_recent = |line: &LoggedEvent| {
            elapsed_seconds - line.elapsed_seconds < (line.elapsed_seconds / 2.0).clamp(least, most)
        };
        let is_due = |pending: &mut Summary| {
            pending.kind.is_routine() || !written.iter().rfind(|line| line.kind == pending.kind).is_some_and(is_recent)
        };
        self.0.extract_if(.., is_due).collect()
    }

    pub fn take_all(&mut self) -> Vec<Summary> {
        std::mem::take(&mut self.0)
    }
}

#[cfg(test)]
mod tests {
    use jiff::Timestamp;

    use super::*;

    #[test]
    fn a_discovery_every_second_takes_a_few_lines_an_hour_that_name_the_greatest() {
        let (mut pending, mut written) = (PendingEvents::default(), Vec::new());
        for second in 0..3 * 3600 {
            let (weight, elapsed_seconds) = (f64::from(second % 50), f64::from(second));
            pending.add(Summary { weight, ..Summary::single(Kind::Improved, weight) });
            for Summary { kind, count, text, .. } in pending.take_due(&written, elapsed_seconds) {
                let time = Timestamp::UNIX_EPOCH;
                written.push(LoggedEvent { time, elapsed_seconds, round: 0, accepted: 0, kind, count, text });
            }
        }
        let in_hour = |hour| written.iter().filter(|line| line.elapsed_seconds as u32 / 3600 == hour).count();
        assert_eq!([0, 1, 2].map(in_hour), [11, 3, 3]);
        assert!(written[1..].iter().all(|line| line.text == "49"));
        let counted: u64 = written.iter().map(|line| line.count).sum();
        assert_eq!(counted + pending.take_all()[0].count, 3 * 3600);
    }
}

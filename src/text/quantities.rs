//! Counts, lists and times in words.

/// A count with its thousands set off by commas.
pub fn thousands(count: impl TryInto<u64>) -> String {
    let digits = count.try_into().unwrap_or_default().to_string();
    let groups: Vec<_> = digits.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy).collect();
    groups.join(",")
}

/// A count with its noun, which must have a regular plural.
pub fn counted(count: impl TryInto<u64>, noun: &str) -> String {
    match (count.try_into().unwrap_or_default(), noun.strip_suffix('y')) {
        (1, _) => format!("1 {noun}"),
        (count, Some(stem)) if !stem.ends_with(['a', 'e', 'o', 'u']) => format!("{} {stem}ies", thousands(count)),
        (count, _) => format!("{} {noun}s", thousands(count)),
    }
}

/// Such as `a, b and c`.
pub fn listed(items: &[String]) -> String {
    match items.split_last() {
        Some((last, others)) if !others.is_empty() => format!("{} and {last}", others.join(", ")),
        _ => items.concat(),
    }
}

/// The two largest units, as in `2h14m`.
pub fn duration(seconds: f64) -> String {
    match seconds as u64 {
        whole @ ..60 => format!("{whole}s"),
        whole @ ..3600 => format!("{}m{:02}s", whole / 60, whole % 60),
        whole @ ..86_400 => format!("{}h{:02}m", whole / 3600, whole / 60 % 60),
        whole => format!("{}d{:02}h", whole / 86_400, whole / 3600 % 24),
    }
}

/// Like [`duration`], with tenths below ten seconds.
pub fn fine_duration(seconds: f64) -> String {
    if seconds < 10.0 { format!("{seconds:.1}s") } else { duration(seconds) }
}

/// `5m` instead of `5m00s`.
pub fn round_duration(seconds: f64) -> String {
    duration(seconds).trim_end_matches("00s").trim_end_matches("00m").to_owned()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn thousands_are_grouped() {
        assert_eq!([0, 999, 1000, 123_456, 1_234_567].map(thousands), ["0", "999", "1,000", "123,456", "1,234,567"]);
    }

    #[test]
    fn nouns_agree_with_their_counts() {
        assert_eq!(
            [0, 1, 1200].map(|n| counted(n, "community")),
            ["0 communities", "1 community", "1,200 communities"]
        );
        assert_eq!(["link", "key"].map(|noun| counted(2, noun)), ["2 links", "2 keys"]);
    }

    #[test]
    fn durations_stay_short() {
        assert_eq!([0.42, 59.9, 61.0, 8040.0, 9e4].map(fine_duration), ["0.4s", "59s", "1m01s", "2h14m", "1d01h"]);
    }
}

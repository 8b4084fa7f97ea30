//! Snapshots of the screens. After a change that is meant, run the tests with `INSTA_UPDATE=always` and read the diff.

use insta::assert_snapshot;
use jiff::SignedDuration;
use ratatui::style::{Color, Modifier};

use super::{buffer, fixture, press, screen};
use crate::dashboard::model::{Part, Run, Update};
use crate::dashboard::state::Dashboard;
use crate::results::Preview;
use crate::store::{RunState, Sample};

/// The keys that lead to each page and dialog.
const SCREENS: [(&str, &str); 11] = [
    ("overview", ""),
    ("searches", "2jj"),
    ("communities", "3"),
    ("members", "3\nj"),
    ("log", "4"),
    ("help", "?"),
    ("stop", "x"),
    ("parameters", "tjj"),
    ("resolution", "r1/3"),
    ("bad_variance", "v7"),
    ("find", "/author"),
];

fn after(keys: &str) -> Dashboard {
    let mut dashboard = fixture::dashboard();
    press(&mut dashboard, keys);
    dashboard.update(Update::Preview("1/3".parse().unwrap(), Preview { accepted: 212, gained: 0, lost: 88 }));
    dashboard
}

#[test]
fn every_screen_at_80_by_24() {
    for (name, keys) in SCREENS {
        assert_snapshot!(name, screen(&after(keys), 80, 24));
    }
}

#[test]
fn the_pages_that_rearrange_on_a_large_screen() {
    for (name, keys) in &SCREENS[..3] {
        assert_snapshot!(format!("{name}_large"), screen(&after(keys), 160, 50));
    }
}

#[test]
fn a_phase_without_evolutions_shows_its_work() {
    let mut dashboard = fixture::just_attached(Run { phase: "surveying".into(), pass: 0, ..fixture::run() });
    dashboard.update(fixture::log(40));
    assert_snapshot!("survey", screen(&dashboard, 80, 24));
}

#[test]
fn the_header_says_plainly_what_became_of_the_run() {
    let header = |(condition, cause): (RunState, Option<&str>)| {
        let fraction = Some(if condition == RunState::Finished { 1.0 } else { 0.42 });
        let run = Run { condition, cause: cause.map(Into::into), engine: None, fraction, ..fixture::run() };
        let text = screen(&fixture::just_attached(run), 80, 24);
        text.split_inclusive('\n').take_while(|line| !line.contains(['┏', '╭'])).collect::<String>() + "\n"
    };
    let cases = [
        (RunState::Paused, None),
        (RunState::Stopped, Some("at the time limit")),
        (RunState::Finished, None),
        (RunState::Interrupted, None),
        (RunState::Failed, Some("cannot write run/journal: No space left on device")),
    ];
    assert_snapshot!("conditions", cases.map(header).concat());
}

#[test]
fn the_header_names_a_time_limit_that_comes_before_the_end() {
    let with_limit = |run: Run, hours| {
        let mut dashboard = fixture::just_attached(run);
        dashboard.run.stops_at = Some(dashboard.now + SignedDuration::from_hours(hours));
        screen(&dashboard, 80, 24)
    };
    assert!(with_limit(Run { fraction: None, remaining: None, ..fixture::run() }, 8).contains("stops in 8h00m"));
    assert!(with_limit(fixture::run(), 1).contains("42%  stops in 1h00m"));
    assert!(with_limit(fixture::run(), 8).contains("42%  ~3h05m left"));
}

#[test]
fn a_list_that_has_long_lagged_says_so() {
    let mut dashboard = fixture::dashboard();
    dashboard.run.round += 1;
    let notes = [0, 1, 9].map(|seconds| {
        dashboard.set_clock(dashboard.now + SignedDuration::from_secs(seconds));
        screen(&dashboard, 160, 50).matches("in round 18,204; Ctrl-L refreshes").count()
    });
    assert_eq!(notes, [0, 0, 2]);
}

#[test]
fn the_timeline_shows_what_happened_between_two_lines_of_the_log() {
    let mut dashboard = after("4");
    let peak = Sample { elapsed_seconds: 100.0, accepted: 5555, ..Sample::default() };
    dashboard.update(Update::Samples(vec![peak]));
    assert!(screen(&dashboard, 80, 24).contains("│5,555"));
}

#[test]
fn evolutions_are_not_called_active_without_an_engine() {
    let mut dashboard = fixture::dashboard();
    dashboard.run.condition = RunState::Interrupted;
    assert!(screen(&dashboard, 80, 24).contains("Searches 9 unfinished"));
}

#[test]
fn seven_digit_seeds_push_no_column_off_a_small_screen() {
    let mut dashboard = fixture::dashboard();
    dashboard.update(fixture::seeds(2_000_000..2_000_003));
    assert!(screen(&dashboard, 80, 24).contains("innov ren"));
}

#[test]
fn ascii_is_all_that_a_plain_locale_gets() {
    for (name, keys) in SCREENS {
        let mut dashboard = after(keys);
        dashboard.theme.unicode = false;
        dashboard.run.name = "Gläser".into();
        let text = screen(&dashboard, 80, 24);
        // A question mark would stand for a glyph of ours that has no stand-in.
        assert!(text.is_ascii() && text.matches('?').count() <= 2, "{text}");
        if name == "overview" {
            assert_snapshot!("ascii", text);
        }
    }
}

#[test]
fn without_colour_the_selection_is_still_marked() {
    let mut dashboard = after("j");
    dashboard.theme.colour = false;
    let cells = buffer(&dashboard, 80, 24).content;
    assert!(cells.iter().all(|cell| (cell.fg, cell.bg) == (Color::Reset, Color::Reset)));
    assert!(cells.iter().any(|cell| cell.symbol() == ">" && cell.modifier.contains(Modifier::REVERSED)));
    assert!(screen(&dashboard, 80, 24).contains(">1189"));
}

#[test]
fn control_characters_from_files_are_shown_as_text() {
    let nasty = || "a\x1b[2J\x07\u{202e}".to_owned();
    for keys in ["", "3", "3\n"] {
        let mut dashboard = after(keys);
        let mut detail = fixture::detail(1);
        (detail.members[0].label, detail.members[0].title) = (nasty(), nasty());
        dashboard.update(Update::Labels([(detail.id, nasty())].into()));
        dashboard.update(Update::Detail(detail));
        dashboard.update(Update::Trouble(Part::Status, Some(nasty())));
        dashboard.update(Update::Answer(Err(nasty())));
        (dashboard.run.name, dashboard.log.lines[39].text) = (nasty(), nasty());
        let text = screen(&dashboard, 160, 50);
        assert!(!text.contains(['\x1b', '\x07', '\u{202e}']));
        assert_eq!(text.matches(r"a\u{1b}[2J\u{7}\u{202e}").count(), 5, "{text}");
    }
}

#[test]
fn no_size_is_too_small() {
    let widths = [0, 1, 2, 3, 4, 5, 7, 9, 12, 16, 23, 40, 59, 77, 131];
    let heights = [0, 1, 2, 3, 4, 5, 6, 7, 9, 13, 18, 21];
    for (_, keys) in SCREENS {
        let mut empty = fixture::just_attached(Run { condition: RunState::Failed, ..fixture::run() });
        press(&mut empty, keys);
        for dashboard in [after(keys), empty] {
            for (width, height) in widths.into_iter().flat_map(|width| heights.map(|height| (width, height))) {
                buffer(&dashboard, width, height);
            }
        }
    }
}

//! Stored files cut at a byte, or with a bit flipped in it. `NODECUT_EVERY_BYTE=1` leaves none out.

use super::*;

/// Both checkpoints are there, and each has a journal.
const COMPACTIONS: &[usize] = &[8];

/// The damage must be named. Then the run is refused and left as it is, or goes on from a state that it really had.
/// Gives the steps that were kept.
fn meet(image: &Image, name: &str, damaged: &[u8], context: &str) -> Option<usize> {
    let mut image = image.clone();
    image.insert(name.into(), damaged.into());
    let (_folder, dir) = restore(&image);
    let mut run = match dir.load() {
        Ok(run) => run,
        Err(error) => {
            assert!(error.to_string().contains(name) && error.is_callers_fault(), "{context}: {error}");
            assert!(open(&dir).is_err() && image_of(dir.path())[name] == damaged, "{context}");
            return None;
        }
    };
    run.check_previous_checkpoint().unwrap();
    let (steps, said) = (steps_in(&run), run.warnings.join("\n"));
    assert!(steps == STEPS || said.contains("dropped"), "{context}: {steps} steps, and said only {said:?}");
    finish(&dir);
    if run.is_damaged(&dir.file(name)) {
        assert!(said.contains(name), "{context}: {said}");
        assert!(image_of(&dir.file(dir::DAMAGED)).values().any(|kept| kept == damaged), "{context}: not set aside");
    } else {
        assert!(image_of(dir.path())[name].starts_with(damaged), "{context}: overwritten");
    }
    Some(steps)
}

/// Those at both ends of a file, and a spread of the rest.
fn bytes_to_try(len: usize) -> impl Iterator<Item = usize> {
    let stride = if std::env::var_os("NODECUT_EVERY_BYTE").is_some() { 1 } else { (len / 150) | 1 };
    (0..len).filter(move |&byte| byte < 80 || byte + 25 > len || byte % stride == 0)
}

fn sound_image(compactions: &[usize]) -> Image {
    image_of(whole_run(scratch().path(), compactions).path())
}

#[test]
fn a_flipped_bit_in_any_byte_is_detected() {
    let image = sound_image(COMPACTIONS);
    for name in ["graph", "checkpoint-a", "checkpoint-b"] {
        for byte in bytes_to_try(image[name].len()) {
            let (mut flipped, context) = (image[name].clone(), format!("a flip in byte {byte} of {name}"));
            flipped[byte] ^= 1 << (byte % 8);
            let kept = meet(&image, name, &flipped, &context);
            match name {
                "graph" => assert_eq!(kept, None, "{context}"),
                "checkpoint-a" => assert_eq!(kept, Some(STEPS), "{context}"),
                _ => assert!(kept > Some(COMPACTIONS[0]), "{context}"),
            }
        }
    }
}

#[test]
fn a_cut_at_any_byte_is_detected() {
    for (compactions, name) in [(&[][..], "graph"), (&[], "checkpoint-a"), (COMPACTIONS, "checkpoint-b")] {
        let (image, mut shorter) = (sound_image(compactions), None);
        for len in bytes_to_try(image[name].len()) {
            let kept = meet(&image, name, &image[name][..len], &format!("{name} cut at byte {len}"));
            assert!(shorter <= kept && kept < Some(STEPS), "{name} cut at byte {len} keeps {kept:?}");
            shorter = kept;
        }
        assert_eq!(shorter, (name != "graph").then_some(STEPS - 1));
    }
}

#[test]
fn damage_to_any_byte_of_the_records_is_detected_and_spares_the_search() {
    let folder = scratch();
    let dir = whole_run(folder.path(), &[]);
    let sound = fs::read(dir.file(dir::RECORDS)).unwrap();
    for byte in bytes_to_try(sound.len()) {
        let mut flipped = sound.clone();
        flipped[byte] ^= 1 << (byte % 8);
        for damaged in [&flipped, &sound[..byte]] {
            fs::write(dir.file(dir::RECORDS), damaged).unwrap();
            let error = dir.records(&RECORDING.graph).unwrap_err().to_string();
            assert!(error.contains("records is damaged") && error.contains("reread"), "byte {byte}: {error}");
        }
    }
    assert_eq!(steps_in(&open(&dir).unwrap().1), STEPS);
}

#[test]
fn a_damaged_snapshot_costs_nothing_while_the_previous_checkpoint_is_whole() {
    let folder = scratch();
    let dir = whole_run(folder.path(), COMPACTIONS);
    let image = image_of(dir.path());
    let mut flipped = image["checkpoint-b"].clone();
    flipped[checkpoint::file::Checkpoint::open(&dir, 1).unwrap().frames.offset() as usize + 30] ^= 1;
    assert_eq!(meet(&image, "checkpoint-b", &flipped, "a flip in the snapshot"), Some(STEPS));
}

#[test]
fn a_run_without_checkpoints_is_neither_empty_nor_vacant() {
    let mut image = sound_image(COMPACTIONS);
    image.retain(|name, _| !name.starts_with("checkpoint"));
    let (_folder, dir) = restore(&image);
    assert!(matches!(open(&dir), Err(StoreError::NoCheckpoint { .. })));
    assert!(matches!(create(dir.path()), Err(StoreError::RunExists(_))));
}

#[test]
fn a_newer_format_is_refused_by_name_and_left_untouched() {
    for name in ["graph", "checkpoint-a", "checkpoint-b"] {
        let mut image = sound_image(COMPACTIONS);
        image.get_mut(name).unwrap().splice(8..24, frame::head(frame::FORMAT + 1, 0));
        let (_folder, dir) = restore(&image);
        for error in [dir.load().err(), open(&dir).err()].map(|error| error.unwrap().to_string()) {
            assert!(error.contains(name) && error.contains(&format!("format {}", frame::FORMAT + 1)), "{error}");
        }
        assert!(image_of(dir.path()) == image);
    }
}

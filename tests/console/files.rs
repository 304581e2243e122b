use ipl_tests::{Sandbox, Trace, assert_has, read_png};

use crate::run;

const FRAMES: usize = 30;

fn play(sandbox: &Sandbox, options: &str) {
    run(
        sandbox,
        &format!("game --seed 1 --frames {FRAMES} {options}"),
    )
    .success();
}

fn traced(sandbox: &Sandbox, options: &str) -> Trace {
    play(sandbox, &format!("--trace trace {options}"));
    Trace::read(&sandbox.path("trace"))
}

#[test]
fn a_screenshot_is_the_last_frame() {
    let sandbox = Sandbox::with(&[]);
    play(&sandbox, "--screenshot last.png");
    let shown = crc32fast::hash(&read_png(&sandbox.path("last.png")));
    assert_eq!(shown, traced(&sandbox, "").pictures[FRAMES - 1]);
}

#[test]
fn a_program_that_ends_before_any_frame_still_has_a_picture() {
    let sandbox = Sandbox::with(&[]);
    run(&sandbox, "still --screenshot still.png").success();
    assert!(read_png(&sandbox.path("still.png")) == [8, 16, 24].repeat(256 * 192));
}

#[test]
fn a_gif_holds_every_frame() {
    let sandbox = Sandbox::with(&[]);
    play(&sandbox, "--gif all.gif");
    let bytes = sandbox.read("all.gif");
    let mut decoder = gif::Decoder::new(&bytes[..]).unwrap();
    let (mut canvas, mut pictures) = (vec![0; 256 * 192 * 3], Vec::new());
    while let Some(frame) = decoder.read_next_frame().unwrap() {
        assert_eq!(frame.delay, 4);
        let [left, top, width] = [frame.left, frame.top, frame.width].map(usize::from);
        for (index, &color) in frame.buffer.iter().enumerate() {
            let color = &frame.palette.as_ref().unwrap()[usize::from(color) * 3..][..3];
            let place = (top + index / width) * 256 + left + index % width;
            canvas[place * 3..][..3].copy_from_slice(color);
        }
        pictures.push(crc32fast::hash(&canvas));
    }
    assert_eq!(pictures, traced(&sandbox, "").pictures);
}

#[test]
fn a_wav_holds_every_sample() {
    let sandbox = Sandbox::with(&[]);
    play(&sandbox, "--wav all.wav");
    let bytes = sandbox.read("all.wav");
    let (header, samples) = bytes.split_at(44);
    let format = b"WAVEfmt \x10\0\0\0\x01\0\x01\0\x44\xac\0\0\x88\x58\x01\0\x02\0\x10\0data";
    let [whole, data] = [36, 0].map(|more| (samples.len() as u32 + more).to_le_bytes());
    assert_eq!(header, [&b"RIFF"[..], &whole, format, &data].concat());
    assert!(samples.iter().any(|&byte| byte != 0));
    assert_eq!(Trace::sounds_of(samples), traced(&sandbox, "").sounds);
}

#[test]
fn a_recording_needs_neither_the_seed_nor_the_card_nor_the_length() {
    let sandbox = Sandbox::with(&[("keys", "3 left\n9 up space\n20")]);
    sandbox.write("card", [99; 512]);
    run(
        &sandbox,
        "game --frames 30 --keys keys --card card --record all --trace first",
    )
    .success();
    run(&sandbox, "game --keys all --trace second").success();
    assert_eq!(sandbox.text("first").lines().count(), 30);
    assert_eq!(sandbox.text("first"), sandbox.text("second"));
}

#[test]
fn key_files_mean_the_same_however_they_were_saved() {
    let text = "# año\r\n3 LEFT\r\n9\tup space";
    let sandbox = Sandbox::with(&[("plain", "3 left\n9 up space\n")]);
    let utf_16 = "\u{feff}".encode_utf16().chain(text.encode_utf16());
    sandbox.write(
        "utf-16",
        utf_16.flat_map(u16::to_le_bytes).collect::<Vec<u8>>(),
    );
    sandbox.write("latin-1", b"# a\xf1o\r3 left\r9 up space\r");
    sandbox.write("marked", format!("\u{feff}{text}"));
    let expected = traced(&sandbox, "--keys plain");
    assert_ne!(traced(&sandbox, ""), expected);
    for name in ["utf-16", "latin-1", "marked"] {
        assert_eq!(
            traced(&sandbox, &format!("--keys {name}")),
            expected,
            "{name}"
        );
    }
}

#[test]
fn a_boot_image_replaces_all_of_memory() {
    let sandbox = Sandbox::with(&[]);
    let mut image = vec![0; 0x8000];
    image[0x800] = 0x7c;
    image[0x4000..].fill(0xff);
    sandbox.write("red", image);
    run(&sandbox, "waiting --boot-image red --screenshot red.png").success();
    assert!(read_png(&sandbox.path("red.png")) == [248, 0, 0].repeat(256 * 192));
}

#[test]
fn a_bad_file_is_named_and_nothing_is_lost() {
    let sandbox = Sandbox::with(&[("short", "abc"), ("typo", "\n2 lfet"), ("old", "1 up")]);
    for (options, expected) in [
        ("--boot-image short", "short has 3 bytes, not 32768"),
        ("--boot-image absent", "cannot read the boot image absent"),
        ("--keys absent", "cannot read the key file absent"),
        ("--keys typo", "typo:2"),
        ("--keys ./old", "--keys and --record both name old"),
        ("--wav absent/sound", "cannot write absent/sound"),
    ] {
        let finished = run(&sandbox, &format!("handlers --record old {options}"));
        assert_eq!(finished.stdout, b"");
        assert_has!(finished.failure(), expected);
        assert_eq!(sandbox.text("old"), "1 up");
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_capture_that_does_not_fit_is_an_error() {
    for option in ["--trace", "--wav", "--gif", "--screenshot", "--record"] {
        let line = format!("game --frames 2 {option} /dev/full");
        assert_has!(
            run(&Sandbox::with(&[]), &line).failure(),
            "cannot write /dev/full"
        );
    }
}

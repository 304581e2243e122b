//! Players' desktops differ: in layout, keys, screen, window manager and sound.

use std::fs;

use ipl_tests::{Background, assert_has, run};

use super::PROGRAMS;
use super::desktop::{Desktop, eventually};

fn has_size(desktop: &Desktop, size: &str) -> bool {
    // This fails if a window manager removes a frame during the search.
    let mut search = desktop.client("xdotool search --name ^keys$ getwindowgeometry");
    let geometry = run(&mut search, b"").stdout;
    String::from_utf8_lossy(&geometry).contains(&format!("Geometry: {size}\n"))
}

#[test]
#[ignore = "needs Xvfb"]
fn keys_go_by_place_in_every_layout() {
    let desktop = Desktop::start();
    for layout in ["ru", "gr", "de", "fr", "'us(dvorak)'"] {
        run(&mut desktop.client(&format!("setxkbmap {layout}")), b"").success();
        let mut game = desktop.play(&PROGRAMS["keys"], "keys", "");
        // X11's codes for the places of P, R, F, D, G and Z.
        for (code, bit) in [(33, 7), (27, 8), (41, 9), (40, 10), (42, 11)] {
            desktop.xdotool(&format!("key --delay 0 {code}"));
            game.wait_for(&format!("keys {}.", 1 << bit));
            game.wait_for("keys 0.");
        }
        desktop.xdotool("key 52");
        game.wait_for("keys.sj:14");
    }
}

#[test]
#[ignore = "needs Xvfb"]
fn a_choice_of_keys_lasts_until_it_is_undone() {
    let (desktop, file) = (Desktop::start(), ".local/share/ipl2rs/keys.txt");
    let mut game = desktop.play(&PROGRAMS["keys"], "keys", "");
    // Keys of one frame may change their order, so each step waits for a file.
    let press = |keys: &str, name: &str, exists: bool| {
        desktop.xdotool(&format!("key --delay 0 {keys}"));
        eventually(name, || desktop.folder.path(name).exists() == exists);
    };
    press("F1 F8", "keys-1.png", true);
    press("1 w", file, true);
    desktop.xdotool("key --delay 0 Tab Escape Escape Escape");
    assert_eq!(game.wait(), Some(0));
    assert_has!(desktop.folder.text(file), "\nup W\ndown Tab\nleft Left\n");

    let mut game = desktop.play(&PROGRAMS["keys"], "keys", "");
    desktop.xdotool("keydown Up keydown Tab keydown Left");
    game.wait_for("keys 6.");
    desktop.xdotool("keyup Up keyup Tab keyup Left");
    press("F1 F8", "keys-2.png", true);
    press("0", file, false);
    desktop.xdotool("key F1 keydown Up");
    game.wait_for("keys 1.");
}

#[test]
#[ignore = "needs Xvfb"]
fn a_dense_screen_gets_as_large_a_window() {
    let desktop = Desktop::with_screen(2000, 1400);
    let density = "xprop -root -f RESOURCE_MANAGER 8s -set RESOURCE_MANAGER 'Xft.dpi: 192'";
    run(&mut desktop.client(density), b"").success();
    let _game = desktop.play(&PROGRAMS["keys"], "keys", "");
    assert!(has_size(&desktop, "1536x1152"));
}

#[test]
#[ignore = "needs Xvfb"]
fn a_window_leaves_full_screen_at_its_earlier_size() {
    let desktop = Desktop::with_screen(1280, 800);
    let mut manager = desktop.client("metacity --sm-disable --compositor=none");
    let _manager = Background::start({
        manager.env("GSETTINGS_BACKEND", "memory");
        manager.env("NO_AT_BRIDGE", "1");
        manager
    });
    eventually("the window manager runs", || {
        let state = run(&mut desktop.client("xprop -root"), b"").success();
        state.contains("_NET_WORKAREA(")
    });
    let (window, screen) = ("768x576", "1280x800");
    for (options, sizes) in [("", [window, screen]), ("--fullscreen", [screen, window])] {
        let _game = desktop.play(&PROGRAMS["keys"], "keys", options);
        for size in sizes.repeat(2) {
            eventually(size, || has_size(&desktop, size));
            desktop.wait_frames(3);
            desktop.xdotool("key F11");
        }
    }
}

#[test]
#[ignore = "needs Xvfb"]
fn sound_starts_when_its_device_does() {
    let desktop = Desktop::start();
    // ALSA cannot open the file that stands for the device.
    let heard = desktop.folder.path("heard");
    fs::create_dir(&heard).unwrap();
    let mut game = desktop.play(&PROGRAMS["beep"], "beep", "");
    game.wait_for("runs silent");
    fs::remove_dir(&heard).unwrap();
    eventually("sound is heard", || {
        fs::read(&heard).is_ok_and(|sound| sound.iter().any(|&byte| byte != 0))
    });
}

#[test]
#[ignore = "needs Weston"]
fn wayland_serves_when_x11_does_not_answer() {
    let desktop = Desktop::start();
    let folder = desktop.folder.root();
    // Without a display of its own it has no keyboard, and macroquad needs one.
    let mut weston =
        desktop.client("weston --backend=x11-backend.so --use-pixman --socket=wayland");
    weston.env("XDG_RUNTIME_DIR", folder);
    let _weston = Background::start(weston);
    eventually("Weston listens", || folder.join("wayland").exists());
    let mut game = desktop.command(&PROGRAMS["beep"], "--frames 5");
    game.env("DISPLAY", "not a display");
    game.env("WAYLAND_DISPLAY", folder.join("wayland"));
    assert_eq!(run(&mut game, b"").success(), "run 1\n");
}

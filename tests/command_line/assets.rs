//! PNG sheets, and `ipl2rs assets`.

use ipl_tests::{Sandbox, assert_has};

const TMAP_BYTES: usize = 8992;
const SMAP_BYTES: usize = 20512;

fn patterned(size: usize) -> Vec<u8> {
    (0..size)
        .map(|index| (index * 7 + index / 31) as u8)
        .collect()
}

/// A PNG whose pixel in column x has the red of `x % colours`, in the console's steps.
fn stripes(width: u32, height: u32, colours: u32) -> Vec<u8> {
    let pixel = |index: u32| [(index % width % colours * 8) as u8, 0, 0];
    let pixels: Vec<u8> = (0..width * height).flat_map(pixel).collect();
    let mut png = Vec::new();
    let mut encoder = png::Encoder::new(&mut png, width, height);
    encoder.set_color(png::ColorType::Rgb);
    encoder
        .write_header()
        .unwrap()
        .write_image_data(&pixels)
        .unwrap();
    png
}

#[test]
fn files_go_to_png_and_back_without_loss() {
    for (extension, size) in [("tmap", TMAP_BYTES), ("smap", SMAP_BYTES)] {
        let sandbox = Sandbox::with(&[]);
        sandbox.write(format!("art.{extension}"), patterned(size));
        sandbox
            .run(&format!("ipl2rs assets art.{extension}"))
            .success();
        sandbox
            .run(&format!("ipl2rs assets art.png -o back.{extension}"))
            .success();
        assert!(sandbox.read(&format!("back.{extension}")) == patterned(size));
    }
}

#[test]
fn converting_replaces_a_file_only_by_force() {
    let sandbox = Sandbox::with(&[("art.png", "mine")]);
    sandbox.write("art.tmap", patterned(TMAP_BYTES));
    assert_has!(sandbox.run("ipl2rs assets art.tmap").failure(), "--force");
    assert_eq!(sandbox.text("art.png"), "mine");
    sandbox.run("ipl2rs assets art.tmap --force").success();
    assert!(sandbox.read("art.png").starts_with(b"\x89PNG"));
}

#[test]
fn a_program_reads_sheets_by_literal_and_by_computed_names() {
    let main = r#"
        tiles = readTilesFile("tiles.png");
        print(tiles.pixels[0][5] + " " + tiles.colors[5].red);
        sprites = readSpritesFile("sprites" + (random(1) + 1) + ".png");
        print(sprites.largePixels[0][4] + " " + sprites.smallPixels[0][0]);
    "#;
    let sandbox = Sandbox::with(&[("main.ipl", main)]);
    sandbox.write("tiles.png", stripes(128, 128, 16));
    sandbox.write("sprites1.png", stripes(256, 128, 3));
    assert_eq!(
        sandbox.run("ipl2rs run --embed 'sprites*'").success(),
        "5 5\n1 15\n"
    );
}

#[test]
fn an_unusable_file_is_named_with_the_line_that_reads_it() {
    let whole = stripes(128, 128, 2);
    for (name, content, expected) in [
        ("many.png", stripes(128, 128, 17), "x 16, y 0"),
        ("small.png", stripes(100, 30, 2), "100x30"),
        (
            "cut.png",
            whole[..whole.len() / 2].to_vec(),
            "ends too soon",
        ),
        ("empty.png", Vec::new(), "not a PNG"),
        ("short.tmap", patterned(100), "100 bytes"),
    ] {
        let sandbox = Sandbox::with(&[("main.ipl", &format!("\nreadTilesFile(\"{name}\");"))]);
        sandbox.write(name, content);
        assert_has!(
            sandbox.run("ipl2rs run").failure(),
            name,
            expected,
            "main.ipl:2"
        );
        assert_has!(
            sandbox.run(&format!("ipl2rs assets {name}")).failure(),
            name,
            expected
        );
    }
    let sandbox = Sandbox::with(&[("main.ipl", "\nreadSpritesFile(\"absent.smap\");")]);
    assert_has!(
        sandbox.run("ipl2rs run").failure(),
        "absent.smap",
        "main.ipl:2"
    );
}

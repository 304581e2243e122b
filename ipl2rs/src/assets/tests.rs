use super::layout::ROWS;
use super::*;

fn noise(seed: u32) -> impl Iterator<Item = u8> {
    let next = |state: &u32| Some(state.wrapping_mul(1_664_525).wrapping_add(1_013_904_223));
    std::iter::successors(Some(seed), next).map(|state| (state >> 24) as u8)
}

/// A PNG as most paint programs save it.
fn painted(width: u32, height: u32, pixel: impl Fn(u32, u32) -> [u8; 4]) -> Vec<u8> {
    let samples = (0..width * height).flat_map(|n| pixel(n % width, n / width));
    let mut png = Vec::new();
    let mut encoder = png::Encoder::new(&mut png, width, height);
    encoder.set_color(png::ColorType::Rgba);
    let mut writer = encoder.write_header().unwrap();
    writer
        .write_image_data(&samples.collect::<Vec<_>>())
        .unwrap();
    writer.finish().unwrap();
    png
}

fn read(png: &[u8], kind: AssetKind) -> Result<Vec<u8>, String> {
    convert("art.png", png, kind).map(Option::unwrap)
}

const RED: [u8; 4] = [255, 0, 0, 255];
const BLUE: [u8; 4] = [0, 0, 255, 255];

#[test]
fn any_file_survives_the_way_to_png_and_back() {
    for kind in [AssetKind::Tiles, AssetKind::Sprites] {
        for seed in 0..3 {
            let size = kind.format().unwrap().file_size;
            let mut file: Vec<u8> = noise(seed).take(size).collect();
            // Equal colours and equal tiles look the same in a picture.
            file[..8].fill(0x91);
            file[32..4000].fill(0x23);
            let png = to_png("art", &file, kind).unwrap();
            assert_eq!(AssetKind::of_sheet(&png), kind);
            assert!(read(&png, kind).unwrap() == file);
        }
    }
}

#[test]
fn colours_are_numbered_as_they_appear() {
    let png = painted(128, 128, |x, y| if (x, y) == (9, 8) { RED } else { BLUE });
    let file = read(&png, AssetKind::Tiles).unwrap();
    assert_eq!(file[..6], [0x00, 0x1f, 0x7c, 0x00, 0, 0]);
    assert_eq!(file[32 + 17 * 32], 0x01);
    assert_eq!(file[32..].iter().filter(|&&byte| byte != 0).count(), 1);
}

#[test]
fn transparency_is_colour_fifteen() {
    let png = painted(
        256,
        128,
        |x, y| if (x, y) == (16, 0) { RED } else { [9, 9, 9, 0] },
    );
    let file = read(&png, AssetKind::Sprites).unwrap();
    assert_eq!(file[..2], [0x7c, 0x00]);
    assert_eq!(file[32 + 128 * 32 + 128], 0x0f);
    assert_eq!(file[32..].iter().filter(|&&byte| byte != 0xff).count(), 1);
}

#[test]
fn a_screen_is_cut_into_its_different_tiles() {
    let png = painted(256, 192, |x, _| if x / 8 == 2 { RED } else { BLUE });
    let file = read(&png, AssetKind::Tiles).unwrap();
    assert_eq!(file[ROWS + 32..][..4], [0, 0, 1, 0]);
    assert_eq!(file[64..96], [0x11; 32]);
}

#[track_caller]
fn assert_refused(png: &[u8], kind: AssetKind, expected: &str) {
    let message = read(png, kind).unwrap_err();
    assert!(
        message.starts_with("art.png ") && message.contains(expected),
        "{message}"
    );
}

/// Has 20 colours, one after the other on row 3.
fn shades(width: u32, height: u32) -> Vec<u8> {
    painted(width, height, |x, y| {
        [if y == 3 { x.min(19) as u8 * 8 } else { 0 }, 0, 0, 255]
    })
}

#[test]
fn the_colour_too_many_is_pointed_out() {
    let tiles = "has 20 colours, and there is room for 16: the first one too many is at x 16, y 3";
    assert_refused(&shades(128, 128), AssetKind::Tiles, tiles);
    let sprites = "15 besides transparency: the first one too many is at x 15, y 3";
    assert_refused(&shades(128, 64), AssetKind::Sprites, sprites);
}

#[test]
fn the_cell_without_a_tile_is_pointed_out() {
    let stray = painted(
        384,
        192,
        |x, y| if (x, y) == (140, 17) { RED } else { BLUE },
    );
    assert_refused(&stray, AssetKind::Tiles, "cell at x 136, y 16");
    let numbered = painted(256, 192, |x, y| {
        let bit = (y / 8 * 32 + x / 8) >> (y % 2 * 8 + x % 8) & 1;
        if bit == 1 { RED } else { BLUE }
    });
    assert_refused(&numbered, AssetKind::Tiles, "one too many is at x 0, y 64");
}

#[test]
fn unusable_files_are_named() {
    assert_refused(
        &shades(100, 30),
        AssetKind::Tiles,
        "is 100x30 pixels, but a sheet is made of cells of 8x8",
    );
    let whole = shades(128, 128);
    assert_refused(&whole[..whole.len() / 2], AssetKind::Tiles, "ends too soon");
    assert_refused(b"GIF89a", AssetKind::Tiles, "is a GIF picture");
    assert_eq!(
        convert("a.smap", &[0; 10], AssetKind::Sprites).unwrap_err(),
        "a.smap is too short: it has 10 bytes, and a .smap file has 20512"
    );
}

#[test]
fn a_palette_of_a_wrong_length_is_refused() {
    for length in [1, 47, 3 * 257] {
        let mut png = Vec::new();
        let mut encoder = png::Encoder::new(&mut png, 128, 128);
        encoder.set_color(png::ColorType::Indexed);
        encoder.set_palette(vec![0; length]);
        let mut writer = encoder.write_header().unwrap();
        writer.write_image_data(&[0; 128 * 128]).unwrap();
        writer.finish().unwrap();
        assert_refused(&png, AssetKind::Tiles, "palette has a wrong length");
    }
}

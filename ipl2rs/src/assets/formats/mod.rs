//! The files of other programs. An error is a sentence that lacks only its subject, the file.

mod aseprite;
mod guard;
pub mod png;
pub mod tiled;
mod tiled_limits;

use super::image::Image;
use super::layout::{SPRITES, TILES};

const AS_PNG: &str = "save or export it as a PNG, and read that";
const AS_TMX: &str = "if it is a Tiled map, save it as .tmx; if it is a picture, export a PNG";

/// The bytes at an offset that give a format away, its extensions, and what it is called.
const FOREIGN: &[(usize, &[u8], &[&str], &str)] = &[
    (0, b"GIF87a", &["gif"], "a GIF picture"),
    (0, b"GIF89a", &[], "a GIF picture"),
    (0, b"\xff\xd8\xff", &["jpg", "jpeg"], "a JPEG picture"),
    (8, b"WEBP", &["webp"], "a WebP picture"),
    (0, b"II*\0", &["tif", "tiff"], "a TIFF picture"),
    (0, b"MM\0*", &[], "a TIFF picture"),
    (4, b"ftyp", &["heic", "avif"], "a HEIC or AVIF picture"),
    (0, b"qoif", &["qoi"], "a QOI picture"),
    (0, b"8BPS", &["psd"], "a Photoshop file"),
    (0, b"gimp xcf", &["xcf"], "a GIMP file"),
    (0, b"PDN3", &["pdn"], "a Paint.NET file"),
    (0, b"%PDF", &["pdf"], "a PDF document"),
    (0, b"<svg", &["svg"], "an SVG drawing"),
    (0, b"{\"modelVersion\"", &["piskel"], "a Piskel file"),
    (
        0,
        b"PK\x03\x04",
        &["kra", "ora", "pxo"],
        "a zip archive, or a paint program's own file",
    ),
    (0, b"\0\0\x01\0\x01\0\x10\x10", &["ico"], "an icon"),
    (0, b"\x0a\x05\x01", &["pcx"], "a PCX picture"),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Found {
    /// A .tmap or .smap file, which has no mark.
    Native,
    Png,
    Aseprite,
    Tiled,
    /// What it is, and what to do.
    Other(&'static str, &'static str),
}

/// Content comes before the name, since renaming a file is a common way to try to convert it.
pub fn identify(name: &str, bytes: &[u8]) -> Found {
    let extension = name
        .rsplit_once('.')
        .unwrap_or_default()
        .1
        .to_ascii_lowercase();
    let has =
        |offset: usize, mark: &[u8]| bytes.get(offset..).is_some_and(|it| it.starts_with(mark));
    let start = String::from_utf8_lossy(&bytes[..bytes.len().min(1024)]);
    let start = start.trim_start_matches('\u{feff}').trim_start();
    // The first colours of such a file may look like any mark.
    let is_whole = [TILES.file_size, SPRITES.file_size].contains(&bytes.len());
    let marked = FOREIGN.iter().find(|entry| has(entry.0, entry.1));
    let named = FOREIGN
        .iter()
        .find(|entry| entry.2.contains(&extension.as_str()));
    match extension.as_str() {
        _ if has(0, png::MARK) => Found::Png,
        "tmap" | "smap" if is_whole => Found::Native,
        _ if has(4, b"\xe0\xa5") && (has(132, b"\xfa\xf1") || !is_whole) => Found::Aseprite,
        _ if start.starts_with('<') && start.contains("<map") => Found::Tiled,
        _ if start.starts_with('<') && start.contains("<tileset") => Found::Other(
            "a Tiled tile set",
            "read a map that uses it, or its picture",
        ),
        _ if has(0, b"BM") && has(6, &[0; 4]) && has(15, &[0; 3]) => {
            Found::Other("a BMP picture", AS_PNG)
        }
        _ if let Some(entry) = marked => Found::Other(entry.3, AS_PNG),
        "png" => Found::Png,
        _ if is_whole => Found::Native,
        "ase" | "aseprite" => Found::Aseprite,
        "tmx" => Found::Tiled,
        "tmj" | "tsj" | "json" | "ldtk" => Found::Other("a JSON file", AS_TMX),
        "bmp" => Found::Other("a BMP picture", AS_PNG),
        "tga" | "ppm" | "pgm" => Found::Other("a TGA or Netpbm picture", AS_PNG),
        _ => named.map_or(Found::Native, |entry| Found::Other(entry.3, AS_PNG)),
    }
}

pub fn read_image(name: &str, bytes: &[u8]) -> Result<Image, String> {
    match identify(name, bytes) {
        Found::Png => png::read(bytes),
        Found::Aseprite => aseprite::read(bytes),
        Found::Tiled => Err("is a Tiled map, which holds tiles: show it with `drawMap`".into()),
        Found::Other(what, advice) => Err(format!("is {what}: {advice}")),
        Found::Native => Err(format!("is not a picture that ipl2rs reads: {AS_PNG}")),
    }
}

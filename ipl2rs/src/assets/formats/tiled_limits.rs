//! Checks the sizes in one of Tiled's XML files, which the crate that reads it would believe.

use base64::Engine;
use flate2::read::{GzDecoder, ZlibDecoder};
use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};

use super::guard::unpacks_to;

const DEEPEST: usize = 64;
/// In all layers together.
const MOST_CELLS: usize = 4 << 20;
/// In all the tile sets of a file.
const MOST_TILES: usize = 1 << 16;

const FORMAT: &str = "in Map Properties, set Tile Layer Format to CSV";

/// An error is a sentence that lacks only its subject.
pub fn check(xml: &str) -> Result<(), String> {
    let mut reader = Reader::from_str(xml);
    reader.trim_text(true).expand_empty_elements(true);
    let (mut depth, mut layer, mut cells, mut tiles) = (0_usize, 0, 0_usize, 0_usize);
    loop {
        let broken = |error: quick_xml::Error| format!("is not whole XML: {error}");
        let element = match reader.read_event().map_err(broken)? {
            Event::Eof if depth > 0 => return Err("ends too soon".into()),
            Event::Eof => return Ok(()),
            Event::Start(element) => element,
            event => {
                depth = depth.saturating_sub(matches!(event, Event::End(_)).into());
                continue;
            }
        };
        let number = |name| {
            attribute(&element, name)
                .trim_start_matches('+')
                .parse()
                .unwrap_or(0_usize)
        };
        match element.local_name().as_ref() {
            b"map" if number("infinite") != 0 => {
                return Err("is an infinite map: in Map Properties, turn Infinite off".into());
            }
            b"tileset" => tiles = tiles.saturating_add(number("tilecount")),
            b"layer" => {
                layer = number("width").saturating_mul(number("height"));
                cells = cells.saturating_add(layer);
            }
            b"data" => {
                let text = reader.read_text(element.name()).map_err(broken)?;
                check_data(&element, text.trim(), std::mem::take(&mut layer))?;
                continue;
            }
            _ => {}
        }
        depth += 1;
        if depth > DEEPEST {
            return Err(format!("is nested more than {DEEPEST} deep"));
        }
        if cells > MOST_CELLS || tiles > MOST_TILES {
            return Err(format!(
                "is too large: the limits are {MOST_CELLS} cells in all layers, and {MOST_TILES} tiles"
            ));
        }
    }
}

fn attribute(element: &BytesStart, name: &str) -> String {
    let mut all = element.attributes();
    let named = all
        .with_checks(false)
        .flatten()
        .filter(|it| it.key.local_name().as_ref() == name.as_bytes());
    let value = named
        .last()
        .and_then(|it| Some(it.unescape_value().ok()?.into_owned()));
    value.unwrap_or_default()
}

fn check_data(data: &BytesStart, text: &str, cells: usize) -> Result<(), String> {
    let bytes = || {
        base64::engine::general_purpose::STANDARD
            .decode(text)
            .unwrap_or_default()
    };
    let is_whole = match (
        &*attribute(data, "encoding"),
        &*attribute(data, "compression"),
    ) {
        ("csv", "") => text.split(',').count() == cells,
        ("base64", "") => bytes().len() == cells * 4,
        ("base64", "zlib") => unpacks_to(ZlibDecoder::new(&bytes()[..]), cells * 4),
        ("base64", "gzip") => unpacks_to(GzDecoder::new(&bytes()[..]), cells * 4),
        _ => {
            return Err(format!(
                "has a layer in a format that ipl2rs cannot read: {FORMAT}"
            ));
        }
    };
    let damaged = "is damaged: a layer does not hold as many cells as it says";
    is_whole.then_some(()).ok_or(damaged.into())
}

//! From a map of tiles with numbers of their own to a .tmap file and its cells.

use std::collections::{BTreeMap, HashMap};

use super::colours::{self, Clear, TooMany};
use super::image::{Colour, Image};
use super::import::{Cells, Map, Sheet};
use super::layout::{Grid, PALETTE_BYTES, TILES};

/// Tiles that the map does not use are loaded only if that leaves some free for text.
const MOST_WITH_UNUSED: usize = 224;

pub type Tile = [Colour; 64];
pub const EMPTY: Tile = [None; 64];

pub struct Drawing {
    /// The first 256 tiles of the tile sets, in order.
    pub sets: Vec<Tile>,
    /// The different things that cells show, each with its number if it is one of those tiles.
    pub looks: Vec<(Tile, Option<u8>)>,
    pub width: usize,
    /// Indices of `looks`.
    pub cells: Vec<usize>,
    pub background: u16,
    /// That of the first tile set, with its transparent entry.
    pub palette: Option<(Vec<u16>, Option<u8>)>,
    pub doubts: Vec<(String, String)>,
}

pub fn convert(drawing: Drawing) -> Result<Sheet, String> {
    let mut sheet = arrange(&drawing, true).or_else(|_| arrange(&drawing, false))?;
    sheet.doubts = drawing.doubts;
    Ok(sheet)
}

/// A tile keeps its number. What layers or flipping have made gets a free one.
fn arrange(drawing: &Drawing, with_unused: bool) -> Result<Sheet, String> {
    let most = if with_unused { MOST_WITH_UNUSED } else { 256 };
    let unused = (0..=255)
        .zip(&drawing.sets)
        .filter(|(_, tile)| with_unused && **tile != EMPTY);
    let used = (drawing.looks.iter()).filter_map(|(tile, number)| Some(((*number)?, tile)));
    let mut tiles: BTreeMap<u8, &Tile> = unused.chain(used).collect();
    let mut made: HashMap<&Tile, u8> = HashMap::new();
    let after = tiles.last_key_value().map_or(0, |(&last, _)| last);
    let mut numbers = Vec::new();
    for (tile, number) in &drawing.looks {
        let free = || {
            (after..=255)
                .chain(0..after)
                .find(|it| !tiles.contains_key(it))
        };
        let number = number.or(made.get(tile).copied()).or_else(free);
        let Some(number) =
            number.filter(|it| tiles.len() + usize::from(!tiles.contains_key(it)) <= most)
        else {
            return Err(
                "shows more than 256 different cells of 8x8, counting flipped ones and \
                        those that layers combine"
                    .into(),
            );
        };
        if tiles.insert(number, tile).is_none() {
            made.insert(tile, number);
        }
        numbers.push(number);
    }

    let count = tiles
        .last_key_value()
        .map_or(0, |(&last, _)| usize::from(last) + 1);
    let mut image = Image {
        size: (8, 8 * count),
        colours: vec![None; 64 * count],
        ..Image::default()
    };
    let mut drawn = Vec::new();
    for (&number, tile) in &tiles {
        let pixels = usize::from(number) * 64..usize::from(number) * 64 + 64;
        image.colours[pixels.clone()].copy_from_slice(*tile);
        drawn.extend(pixels);
    }
    if let Some((palette, clear)) = &drawing.palette {
        image.index_by(palette.clone(), *clear);
    }
    let numbered = colours::number(&image, &drawn, Clear::Background(drawing.background));
    let numbered = numbered.map_err(|TooMany { count, .. }| {
        format!("uses tiles with {count} colours in all, and there is room for 16, of which empty places take one")
    })?;
    let mut sheet = Sheet::blank(&TILES, &numbered, &[]);
    let cells = Cells {
        pixels: &numbered.pixels,
        size: image.size,
    };
    sheet.fill(&cells, Grid::over(image.size, 8), PALETTE_BYTES, count);
    sheet.set_map(Map {
        tiles: count,
        width: drawing.width,
        cells: drawing.cells.iter().map(|&look| numbers[look]).collect(),
    });
    Ok(sheet)
}

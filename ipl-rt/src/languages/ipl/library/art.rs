//! Puts whole sheets and maps into the console.

use super::arrays;
use super::assets::{SpriteFile, TileFile};
use crate::languages::ipl::console::bus::{self, Bus};
use crate::languages::ipl::console::machine::lettering::{SPACE, Sheet};
use crate::languages::ipl::console::machine::memory;
use crate::languages::ipl::console::machine::picture::{HEIGHT, WIDTH};
use crate::languages::ipl::notation::characters::Letter;
use crate::languages::ipl::value::{Value, faults};
use crate::process::Result;

/// With one more each way than fit, for the fine scroll to bring in.
const COLUMNS: usize = WIDTH / 8 + 1;
const ROWS: usize = HEIGHT / 8 + 1;

pub fn load_tiles(name: &Value) -> Result<()> {
    let file = TileFile::named(name)?;
    bus::with(|bus| load(bus, &file));
    Ok(())
}

fn load(bus: &mut Bus, file: &TileFile) {
    let sheet = Sheet {
        colors: file.colors,
        images: &file.images[..file.count.unwrap_or(256) * 32],
        cells: file.cells,
        may_have_font: file.count.is_none(),
    };
    bus.lettering.load(&sheet, &mut bus.memory);
    bus.sheet = file.images;
}

pub fn load_sprites(name: &Value) -> Result<()> {
    let file = SpriteFile::named(name)?;
    // The images after the last drawn one stay, and with them the small ones' font.
    let drawn = |images: &'static [u8], size: usize| {
        let last = images.iter().rposition(|&byte| byte != 0xff);
        images[..last.map_or(0, |last| (last / size + 1) * size)]
            .iter()
            .copied()
    };
    bus::with(|bus| {
        bus.store_all(memory::SPRITE_COLORS, file.colors.iter().copied());
        bus.store_all(memory::SMALL_IMAGES, drawn(file.small, 32));
        bus.store_all(memory::LARGE_IMAGES, drawn(file.large, 128));
    });
    Ok(())
}

#[derive(Clone, Copy)]
enum Cell {
    Tile(u8),
    Text(Letter),
}

/// Shows the part of a map whose top left pixel is at `x`, `y`.
pub fn draw_map(map: &Value, x: i32, y: i32) -> Result<()> {
    let mut cells = [[Cell::Text(SPACE); COLUMNS]; ROWS];
    // What lies left of the map or above it gets an index that no row has.
    let (left, top) = ((x >> 3) as usize, (y >> 3) as usize);
    let columns = || (0..COLUMNS).map(|column| left.wrapping_add(column));
    let lines = (0..ROWS).map(|row| top.wrapping_add(row)).zip(&mut cells);
    if let Some(rows) = map.elements() {
        for (row, line) in lines.filter(|(row, _)| *row < rows.len()) {
            let row = arrays::read(rows, row)?;
            for (column, cell) in columns().zip(line) {
                *cell = cell_of(&row, column)?.unwrap_or(*cell);
            }
        }
    } else if map.is_text() {
        let file = TileFile::named(map)?;
        bus::with(|bus| {
            if !std::ptr::eq(bus.sheet, file.images) {
                load(bus, &file);
            }
        });
        for (row, line) in lines {
            let tiles = file.cells.chunks(file.width).nth(row).unwrap_or_default();
            for (column, cell) in columns().zip(line) {
                *cell = tiles.get(column).map_or(*cell, |&tile| Cell::Tile(tile));
            }
        }
    } else {
        return Err(faults::expected("a file's name or an array of rows", map));
    }
    bus::with(|bus| {
        bus.store_all(memory::SCREEN_OFFSET, [0, 0, ((y & 7) << 4 | x & 7) as u8]);
        for (row, line) in cells.into_iter().enumerate() {
            for (address, cell) in (row * memory::SCREEN_STRIDE..).zip(line) {
                match cell {
                    Cell::Tile(tile) => bus.store(address, tile),
                    Cell::Text(letter) => bus.store_letter(address, letter),
                }
            }
        }
    });
    Ok(())
}

fn cell_of(row: &Value, column: usize) -> Result<Option<Cell>> {
    if let Some(units) = row.units() {
        let letter = |&unit| Cell::Text(bus::with(|bus| bus.letter_of(unit)));
        return Ok(units.get(column).map(letter));
    }
    let Some(tiles) = row.elements() else {
        return Err(faults::expected(
            "a row: an array of tile numbers, or a string",
            row,
        ));
    };
    let tile = || Ok(Cell::Tile(arrays::read(tiles, column)?.to_int()? as u8));
    (column < tiles.len()).then(tile).transpose()
}

//! From a PNG sheet to a .tmap or .smap file.

use super::layout::{Format, Grid, Layout, PALETTE_BYTES, ROWS, TRANSPARENT};
use super::picture::{self, Picture};

/// An error is a sentence that lacks only its subject, the file.
pub fn from_png(png: &[u8], format: &Format) -> Result<Vec<u8>, String> {
    let size = picture::size(png).ok_or(match super::is_png(png) {
        true => "is a damaged PNG file",
        false => "is not a PNG file, whatever its name says",
    })?;
    let layout = (format.layout(size))
        .ok_or_else(|| format!("is {}x{} pixels, but {}", size.0, size.1, format.sizes))?;
    let picture = Picture::read(png, layout, format.has_transparency)?;

    let blank = if format.has_transparency {
        TRANSPARENT
    } else {
        0
    };
    let mut file = vec![blank << 4 | blank; format.file_size];
    let noted = picture.note.as_chunks().0;
    for (number, colour) in picture.palette.into_iter().enumerate() {
        let noted = noted.get(number).copied().map(u16::from_be_bytes);
        let word = noted
            .filter(|word| word & 0x7fff == colour)
            .unwrap_or(colour);
        file[2 * number..][..2].copy_from_slice(&word.to_be_bytes());
    }
    for &(grid, offset) in layout.images {
        for cell in 0..grid.count {
            file[grid.bytes(cell, offset)].copy_from_slice(&image(&picture, layout, grid, cell));
        }
    }
    if let Some(screen) = layout.screen {
        read_screen(&picture, layout, screen, &mut file)?;
    }
    Ok(file)
}

/// A cell's pixels, two to a byte.
fn image(picture: &Picture, layout: &Layout, grid: Grid, cell: usize) -> Vec<u8> {
    let pixels = grid.pixels(cell, layout.size.0);
    let pixels: Vec<u8> = pixels.map(|pixel| picture.pixels[pixel]).collect();
    pixels
        .chunks(2)
        .map(|pair| pair[0] << 4 | pair[1])
        .collect()
}

/// Finds the tile of each cell. A sheet that is only a screen gets its tiles from there.
fn read_screen(
    picture: &Picture,
    layout: &Layout,
    screen: Grid,
    file: &mut [u8],
) -> Result<(), String> {
    let tile = |number| screen.bytes(number, PALETTE_BYTES);
    let has_tiles = !layout.images.is_empty();
    let mut tiles = if has_tiles { 256 } else { 0 };
    for cell in 0..screen.count {
        let image = image(picture, layout, screen, cell);
        let noted = picture
            .note
            .get(PALETTE_BYTES + cell)
            .map(|&n| usize::from(n));
        let mut candidates = noted.filter(|&n| n < tiles).into_iter().chain(0..tiles);
        let (x, y) = screen.corner(cell);
        let number = match candidates.find(|&number| file[tile(number)] == image) {
            Some(number) => number,
            None if has_tiles => {
                return Err(format!(
                    "has a cell at x {x}, y {y} that matches none of the tiles on its left"
                ));
            }
            None if tiles == 256 => {
                return Err(format!(
                    "has more than 256 different tiles: the first one too many is at x {x}, y {y}"
                ));
            }
            None => {
                file[tile(tiles)].copy_from_slice(&image);
                tiles += 1;
                tiles - 1
            }
        };
        file[ROWS + cell] = number as u8;
    }
    Ok(())
}

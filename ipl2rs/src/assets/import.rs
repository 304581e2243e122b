//! From a picture to a .tmap or .smap file.

use std::collections::HashMap;

use super::colours::{self, Clear, Numbered};
use super::image::Image;
use super::layout::{
    Format, Grid, LARGE_SPRITES, Layout, PALETTE_BYTES, ROWS, SCREEN, Size, TILE_BYTES, TILES,
    TRANSPARENT,
};

/// Fewer free tiles than this would not hold the letters of a short message.
const TILES_FOR_TEXT: usize = 16;

pub struct Sheet {
    /// As a .tmap or .smap file.
    pub file: Vec<u8>,
    /// What a .tmap file has no room for.
    pub map: Option<Map>,
    /// What may surprise its author: sentences that lack only their subject, each with advice.
    pub doubts: Vec<(String, String)>,
}

pub struct Map {
    /// How many tiles were given.
    pub tiles: usize,
    pub width: usize,
    pub cells: Vec<u8>,
}

/// An error is a sentence that lacks only its subject, the file.
pub fn convert(image: &Image, format: &Format) -> Result<Sheet, String> {
    let (width, height) = image.frame.unwrap_or(image.size);
    if width % 8 != 0 || height % 8 != 0 {
        return Err(format!(
            "is {width}x{height} pixels, but a sheet is made of cells of 8x8: make its canvas {}x{}",
            width.next_multiple_of(8),
            height.next_multiple_of(8)
        ));
    }
    let layout = format.layout(image.size).filter(|_| image.frame.is_none());
    let is_used = |pixel: &usize| layout.is_none_or(|it| it.uses((pixel % width, pixel / width)));
    let used: Vec<usize> = (0..image.colours.len()).filter(is_used).collect();
    let clear = match layout {
        _ if format.has_transparency => Clear::Hidden,
        Some(_) => Clear::Black,
        None => Clear::Background(0),
    };
    let numbered = colours::number(image, &used, clear)?;
    let mut sheet = Sheet::blank(format, &numbered, &image.note);
    let cells = Cells {
        pixels: &numbered.pixels,
        size: image.size,
    };
    match layout {
        Some(layout) => sheet.fill_layout(&cells, layout, &image.note)?,
        None if format.has_transparency => sheet.fill_sprites(&cells, image.frame)?,
        None => sheet.fill_tiles(&cells)?,
    }
    if format.has_transparency && has_solid_background(image) {
        sheet.doubts.push((
            "has no transparent pixels, so its sprites will show in a box of its background".into(),
            "erase the background in your paint program, and save it with transparency".into(),
        ));
    }
    Ok(sheet)
}

/// Whether one colour fills the corners and much else of a picture that has no transparency.
fn has_solid_background(image: &Image) -> bool {
    let (colours, width) = (&image.colours, image.size.0);
    let corners = [width - 1, colours.len() - width, colours.len() - 1];
    let same = colours.iter().filter(|&&it| it == colours[0]).count();
    colours.iter().all(Option::is_some)
        && corners.iter().all(|&corner| colours[corner] == colours[0])
        && (colours.len() / 5..colours.len()).contains(&same)
}

/// A numbered picture, to be cut up.
pub struct Cells<'a> {
    pub pixels: &'a [u8],
    pub size: Size,
}

impl Cells<'_> {
    /// A cell's pixels, two to a byte.
    pub fn image(&self, grid: Grid, cell: usize) -> Vec<u8> {
        let pixels = grid.pixels(cell, self.size.0);
        let pixels: Vec<u8> = pixels.map(|pixel| self.pixels[pixel]).collect();
        pixels
            .chunks(2)
            .map(|pair| pair[0] << 4 | pair[1])
            .collect()
    }
}

impl Sheet {
    pub fn blank(format: &Format, numbered: &Numbered, note: &[u8]) -> Sheet {
        let blank = if format.has_transparency {
            TRANSPARENT
        } else {
            0
        };
        let mut file = vec![blank << 4 | blank; format.file_size];
        let noted = note.as_chunks().0;
        for (number, colour) in numbered.palette.into_iter().enumerate() {
            let noted = noted.get(number).copied().map(u16::from_be_bytes);
            let word = noted
                .filter(|word| word & 0x7fff == colour)
                .unwrap_or(colour);
            file[2 * number..][..2].copy_from_slice(&word.to_be_bytes());
        }
        Sheet {
            file,
            map: None,
            doubts: Vec::new(),
        }
    }

    pub fn fill(&mut self, cells: &Cells, grid: Grid, offset: usize, count: usize) {
        for cell in 0..count {
            self.file[grid.bytes(cell, offset)].copy_from_slice(&cells.image(grid, cell));
        }
    }

    pub fn tile(&self, number: usize) -> &[u8] {
        &self.file[PALETTE_BYTES + number * TILE_BYTES..][..TILE_BYTES]
    }

    /// The file itself gets as much of the map as a screen shows.
    pub fn set_map(&mut self, map: Map) {
        let rows = self.file[ROWS..].chunks_mut(SCREEN.0);
        for (row, cells) in rows.zip(map.cells.chunks(map.width)) {
            (row.iter_mut().zip(cells)).for_each(|(ours, theirs)| *ours = *theirs);
        }
        self.map = Some(map);
    }

    #[cfg(feature = "cli")]
    pub fn is_beyond_a_screen(&self) -> bool {
        (self.map.as_ref())
            .is_some_and(|map| map.width > SCREEN.0 || map.cells.len() / map.width > SCREEN.1)
    }

    /// Whether letters would find too few tiles that are empty, or beyond the sheet's.
    pub fn leaves_no_room_for_text(&self) -> bool {
        let is_free = |tile: usize| {
            let is_flat =
                |image: &[u8]| image.iter().all(|&byte| byte == image[0] && byte % 17 == 0);
            let image = self.tile(tile);
            is_flat(image) && (image[0] == 0 || image == self.tile(255))
        };
        self.map.is_some() && (0..256).filter(|&tile| is_free(tile)).count() < TILES_FOR_TEXT
    }

    /// Whether the tiles of the capitals are all the same, and so no font.
    pub fn lacks_font(&self) -> bool {
        (b'B'..=b'Z').all(|code| self.tile(code.into()) == self.tile(b'A'.into()))
    }

    fn fill_layout(&mut self, cells: &Cells, layout: &Layout, note: &[u8]) -> Result<(), String> {
        for &(grid, offset) in layout.images {
            self.fill(cells, grid, offset, grid.count);
        }
        match (layout.screen, layout.images) {
            (Some(screen), []) => self.find_tiles(cells, screen)?,
            (Some(screen), _) => self.match_tiles(cells, screen, note)?,
            (None, _) if self.file.len() == TILES.file_size => self.set_map(Map {
                tiles: 256,
                width: SCREEN.0,
                cells: vec![0; SCREEN.0 * SCREEN.1],
            }),
            (None, _) => {}
        }
        Ok(())
    }

    fn fill_tiles(&mut self, cells: &Cells) -> Result<(), String> {
        let grid = Grid::over(cells.size, 8);
        if grid.count > 256 {
            return self.find_tiles(cells, grid);
        }
        self.fill(cells, grid, PALETTE_BYTES, grid.count);
        self.set_map(Map {
            tiles: grid.count,
            width: grid.columns,
            cells: (0..=255).take(grid.count).collect(),
        });
        Ok(())
    }

    /// The different cells of a screen or a map become the tiles.
    fn find_tiles(&mut self, cells: &Cells, grid: Grid) -> Result<(), String> {
        let mut numbers: HashMap<Vec<u8>, u8> = HashMap::new();
        let mut tiles = Vec::new();
        for cell in 0..grid.count {
            let image = cells.image(grid, cell);
            let known = numbers.get(&image).copied();
            let Some(number) = known.or(u8::try_from(numbers.len()).ok()) else {
                let (x, y) = grid.corner(cell);
                return Err(format!(
                    "has more than 256 different tiles: the first one too many is at x {x}, y {y}"
                ));
            };
            self.file[grid.bytes(number.into(), PALETTE_BYTES)].copy_from_slice(&image);
            numbers.insert(image, number);
            tiles.push(number);
        }
        if grid.columns > u16::MAX.into() {
            return Err("is too wide: a map has at most 65,535 columns".into());
        }
        self.set_map(Map {
            tiles: numbers.len(),
            width: grid.columns,
            cells: tiles,
        });
        Ok(())
    }

    /// Finds each cell of a screen among the tiles.
    fn match_tiles(&mut self, cells: &Cells, screen: Grid, note: &[u8]) -> Result<(), String> {
        for cell in 0..screen.count {
            let image = cells.image(screen, cell);
            let mut candidates = note
                .get(PALETTE_BYTES + cell)
                .copied()
                .into_iter()
                .chain(0..=255);
            let (x, y) = screen.corner(cell);
            let number = candidates.find(|&number| self.tile(number.into()) == image);
            self.file[ROWS + cell] = number.ok_or_else(|| {
                format!("has a cell at x {x}, y {y} that matches none of the tiles on its left")
            })?;
        }
        Ok(())
    }

    /// Nothing says which size of sprite was meant, so it is cut into each that it can be.
    fn fill_sprites(&mut self, cells: &Cells, frame: Option<Size>) -> Result<(), String> {
        let (width, height) = frame.unwrap_or(cells.size);
        let mut fewest = usize::MAX;
        for (side, offset) in [(8, PALETTE_BYTES), (16, LARGE_SPRITES)] {
            if width % side != 0 || height % side != 0 {
                continue;
            }
            let grid = Grid::over(cells.size, side);
            let is_drawn = |&cell: &usize| cells.image(grid, cell).iter().any(|&byte| byte != 0xff);
            let count = (0..grid.count).rfind(is_drawn).map_or(0, |last| last + 1);
            if count <= 128 {
                self.fill(cells, grid, offset, count);
            }
            fewest = fewest.min(count);
        }
        match fewest {
            ..=128 => Ok(()),
            _ => Err(format!(
                "has {fewest} images, and there is room for 128: make it smaller"
            )),
        }
    }
}

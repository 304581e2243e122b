//! Where things lie in a .tmap or .smap file, and in a sheet.

pub const COLOURS: usize = 16;
/// The sprite colour that is not drawn.
pub const TRANSPARENT: u8 = 15;

/// Both files start with the colours, a big-endian word each.
pub const PALETTE_BYTES: usize = 2 * COLOURS;
pub const TILE_BYTES: usize = 32;
pub const LARGE_SPRITES: usize = PALETTE_BYTES + 128 * TILE_BYTES;
/// The columns and rows of a .tmap file's screen.
pub const SCREEN: Size = (32, 24);
/// Where a .tmap file has its tile numbers.
pub const ROWS: usize = PALETTE_BYTES + 256 * TILE_BYTES;

/// The PNG text chunk that keeps what pixels cannot show: the unused top bit of each colour, and
/// which of several identical tiles a cell holds. It has the palette and the rows, in hex.
pub const NOTE: &str = "ipl2rs";

pub type Size = (usize, usize);

pub struct Format {
    pub extension: &'static str,
    pub file_size: usize,
    pub has_transparency: bool,
    /// Pictures of these sizes are not cut up as others are. The first holds all of a file.
    pub layouts: [Layout; 3],
}

pub struct Layout {
    pub size: Size,
    /// Each grid of images, with its offset in the file.
    pub images: &'static [(Grid, usize)],
    /// A picture of the screen, made of tiles.
    pub screen: Option<Grid>,
}

/// Square cells at the top of a sheet, numbered in reading order.
#[derive(Clone, Copy)]
pub struct Grid {
    left: usize,
    pub columns: usize,
    pub count: usize,
    side: usize,
}

const fn grid(left: usize, columns: usize, count: usize, side: usize) -> Grid {
    Grid {
        left,
        columns,
        count,
        side,
    }
}

const TILE_IMAGES: (Grid, usize) = (grid(0, 16, 256, 8), PALETTE_BYTES);
const LARGE_IMAGES: (Grid, usize) = (grid(0, 16, 128, 16), LARGE_SPRITES);

pub const TILES: Format = Format {
    extension: "tmap",
    file_size: ROWS + SCREEN.0 * SCREEN.1,
    has_transparency: false,
    layouts: [
        Layout {
            size: (384, 192),
            images: &[TILE_IMAGES],
            screen: Some(grid(128, 32, 768, 8)),
        },
        Layout {
            size: (128, 128),
            images: &[TILE_IMAGES],
            screen: None,
        },
        Layout {
            size: (256, 192),
            images: &[],
            screen: Some(grid(0, 32, 768, 8)),
        },
    ],
};

pub const SPRITES: Format = Format {
    extension: "smap",
    file_size: LARGE_SPRITES + 128 * 128,
    has_transparency: true,
    layouts: [
        Layout {
            size: (384, 128),
            images: &[LARGE_IMAGES, (grid(256, 16, 128, 8), PALETTE_BYTES)],
            screen: None,
        },
        Layout {
            size: (256, 128),
            images: &[LARGE_IMAGES],
            screen: None,
        },
        Layout {
            size: (128, 64),
            images: &[(grid(0, 16, 128, 8), PALETTE_BYTES)],
            screen: None,
        },
    ],
};

impl Format {
    pub fn layout(&self, size: Size) -> Option<&Layout> {
        self.layouts.iter().find(|layout| layout.size == size)
    }
}

impl Layout {
    /// Whether a pixel is part of an image or of the screen.
    pub fn uses(&self, (x, y): Size) -> bool {
        let mut grids = self.images.iter().map(|(grid, _)| grid).chain(&self.screen);
        grids.any(|grid| {
            (grid.left..grid.left + grid.columns * grid.side).contains(&x)
                && y < grid.count / grid.columns * grid.side
        })
    }
}

impl Grid {
    /// All of a picture.
    pub fn over((width, height): Size, side: usize) -> Grid {
        grid(0, width / side, width / side * (height / side), side)
    }

    pub fn corner(self, cell: usize) -> Size {
        let (column, row) = (cell % self.columns, cell / self.columns);
        (self.left + column * self.side, row * self.side)
    }

    /// Where a cell's pixels are in a sheet of this width, in the order in which files store them.
    pub fn pixels(self, cell: usize, width: usize) -> impl Iterator<Item = usize> {
        let (left, top) = self.corner(cell);
        (top..top + self.side).flat_map(move |y| y * width + left..y * width + left + self.side)
    }

    /// The bytes of a cell's image, in a file whose images start at `offset`.
    pub fn bytes(self, cell: usize, offset: usize) -> std::ops::Range<usize> {
        let length = self.side * self.side / 2;
        offset + cell * length..offset + (cell + 1) * length
    }
}

//! Tiled maps: their visible tile layers, laid over one another and cut into cells of 8x8.

use std::collections::HashMap;
use std::io::{self, Cursor};
use std::path::Path;

use ipl_rt::internal::facts::decode;
use tiled::{Layer, LayerType, Map, Orientation, ResourceReader, TileLayer};

use super::guard::without_panic;
use super::{Found, identify, read_image, tiled_limits};
use crate::assets::image::{Colour, Image, word};
use crate::assets::map::{Drawing, EMPTY, Tile};
use crate::text::loader::{LoadError, Loader};

/// Of 8x8, in the whole map.
const MOST_CELLS: usize = 1 << 20;
/// Tile sets, templates and pictures.
const MOST_FILES: usize = 300;
const MOST_XML_BYTES: usize = 32 << 20;
const MOST_PIXELS: usize = 16 << 20;
/// Far more than fit, though many of them may look the same.
const MOST_LOOKS: usize = 1 << 14;

pub fn read(name: &str, bytes: &[u8], loader: &dyn Loader) -> Result<Drawing, String> {
    let files = Files {
        loader,
        map: Some(bytes),
        count: 0,
        bytes: 0,
    };
    let read = || {
        let loaded = tiled::Loader::with_reader(files).load_tmx_map(name);
        let map = loaded.map_err(|error| match error {
            tiled::Error::ResourceLoadingError { err, .. } => err.to_string(),
            error => format!("is not a map that ipl2rs can read: {error}"),
        })?;
        Painter::new(&map, loader)?.draw()
    };
    without_panic(read).unwrap_or(Err("is a damaged Tiled map: save it again".into()))
}

fn fetch(loader: &dyn Loader, path: &Path) -> Result<(String, Vec<u8>), String> {
    let name = path.to_string_lossy();
    match loader.read(&name) {
        Ok(file) => Ok((file.name, file.bytes)),
        Err(LoadError::Missing) => Err(format!("needs {name}, and there is no such file")),
        Err(LoadError::Refused(reason)) => Err(format!("needs another file, but {reason}")),
    }
}

/// Gives the crate the map, and then the files that it names.
struct Files<'a> {
    loader: &'a dyn Loader,
    map: Option<&'a [u8]>,
    count: usize,
    bytes: usize,
}

impl Files<'_> {
    fn text(&mut self, path: &Path) -> Result<String, String> {
        let (subject, bytes) = match self.map.take() {
            Some(bytes) => (String::new(), bytes.to_vec()),
            None => {
                let (name, bytes) = fetch(self.loader, path)?;
                if identify(&name, &bytes) == identify(".json", &[]) {
                    return Err(format!("needs {name}, which is JSON: save that as .tsx"));
                }
                (format!("needs {name}, which "), bytes)
            }
        };
        self.count += 1;
        self.bytes += bytes.len();
        if self.count > MOST_FILES || self.bytes > MOST_XML_BYTES {
            let most = MOST_XML_BYTES >> 20;
            return Err(format!(
                "is too large: the limits are {MOST_FILES} files, and {most} MiB in all"
            ));
        }
        let text = decode(&bytes);
        tiled_limits::check(&text).map_err(|problem| subject + &problem)?;
        Ok(text)
    }
}

impl ResourceReader for Files<'_> {
    type Resource = Cursor<String>;
    type Error = io::Error;

    fn read_from(&mut self, path: &Path) -> io::Result<Cursor<String>> {
        self.text(path).map(Cursor::new).map_err(io::Error::other)
    }
}

/// A tile of a tile set, as one layer shows it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Placed {
    set: usize,
    id: u32,
    /// Diagonally, horizontally and vertically, which is the order in which they apply.
    flips: [bool; 3],
}

struct Painter<'a> {
    map: &'a Map,
    loader: &'a dyn Loader,
    images: HashMap<&'a Path, Image>,
    /// How many cells one of the map's tiles has, across and down.
    parts: (usize, usize),
    layers: Vec<TileLayer<'a>>,
    doubts: Vec<(String, String)>,
}

impl<'a> Painter<'a> {
    fn new(map: &'a Map, loader: &'a dyn Loader) -> Result<Painter<'a>, String> {
        let (width, height) = (map.tile_width as usize, map.tile_height as usize);
        if map.orientation != Orientation::Orthogonal {
            return Err(format!(
                "is {}, and the console shows only orthogonal maps",
                map.orientation
            ));
        }
        if [width, height]
            .iter()
            .any(|side| side % 8 != 0 || !(8..=128).contains(side))
        {
            return Err(format!(
                "has tiles of {width}x{height} pixels, but each side must be a multiple of 8, up to 128"
            ));
        }
        let (columns, rows) = (
            map.width as usize * (width / 8),
            map.height as usize * (height / 8),
        );
        if !(1..=MOST_CELLS).contains(&columns.saturating_mul(rows)) || columns > u16::MAX.into() {
            return Err(format!(
                "is {columns}x{rows} cells of 8x8, and a map has from 1 to {MOST_CELLS}, in at most 65,535 columns"
            ));
        }
        let mut painter = Painter {
            map,
            loader,
            images: HashMap::new(),
            parts: (width / 8, height / 8),
            layers: Vec::new(),
            doubts: Vec::new(),
        };
        map.layers()
            .try_for_each(|layer| painter.add_layer(layer))?;
        Ok(painter)
    }

    fn add_layer(&mut self, layer: Layer<'a>) -> Result<(), String> {
        if !layer.visible || layer.opacity == 0.0 {
            return Ok(());
        }
        let mut doubt = |problem: &str, advice: &str| {
            let problem = format!(
                "has a layer `{:.40}` {problem}",
                layer.name.escape_debug().to_string()
            );
            self.doubts.push((problem, advice.into()));
        };
        let is_plain = [layer.offset_x, layer.offset_y] == [0.0; 2]
            && [layer.opacity, layer.parallax_x, layer.parallax_y] == [1.0; 3]
            && layer.tint_color.is_none();
        match layer.layer_type() {
            LayerType::Objects(_) | LayerType::Image(_) => {
                doubt(
                    "that is left out, as it is not a tile layer",
                    "hide it in Tiled, or draw it with tiles",
                );
                return Ok(());
            }
            _ if is_plain => {}
            _ => doubt(
                "whose offset, opacity, tint or parallax the console cannot show",
                "reset them in Tiled, to see the map as the game does",
            ),
        }
        match layer.layer_type() {
            LayerType::Group(group) => {
                group.layers().try_for_each(|inner| self.add_layer(inner))?
            }
            _ => self.layers.extend(layer.as_tile_layer()),
        }
        match self.layers.len() * self.map.width as usize * self.map.height as usize {
            cells if cells > 4 * MOST_CELLS => Err("has too many layers for its size".into()),
            _ => Ok(()),
        }
    }

    fn draw(mut self) -> Result<Drawing, String> {
        let (across, down) = self.parts;
        let (width, height) = (
            self.map.width as usize * across,
            self.map.height as usize * down,
        );
        let mut drawing = Drawing {
            sets: self.first_tiles(),
            looks: Vec::new(),
            width,
            cells: vec![0; width * height],
            background: (self.map.background_color).map_or(0, |it| word(it.red, it.green, it.blue)),
            palette: None,
            doubts: Vec::new(),
        };
        let mut known: HashMap<Vec<Placed>, usize> = HashMap::new();
        for place in 0..self.map.width as usize * self.map.height as usize {
            let (x, y) = (
                place % self.map.width as usize,
                place / self.map.width as usize,
            );
            let stack = self.stack(x as i32, y as i32);
            if !known.contains_key(&stack) {
                known.insert(stack.clone(), drawing.looks.len());
                for part in 0..across * down {
                    let look = self.look(&stack, part).map_err(|problem| {
                        format!("{problem} (the tile in column {x}, row {y} needs it)")
                    })?;
                    drawing.looks.push(look);
                }
                if drawing.looks.len() > MOST_LOOKS {
                    return Err("shows far more than the 256 different tiles that fit".into());
                }
            }
            for part in 0..across * down {
                let cell = (y * down + part / across) * width + x * across + part % across;
                drawing.cells[cell] = known[&stack] + part;
            }
        }
        let first = self
            .map
            .tilesets()
            .first()
            .and_then(|set| set.image.as_ref());
        let first = first.and_then(|image| self.images.get(image.source.as_path()));
        drawing.palette =
            first.and_then(|it| Some((it.indexed.as_ref()?.0.clone(), it.clear_index())));
        drawing.doubts = self.doubts;
        Ok(drawing)
    }

    /// The lowest comes first.
    fn stack(&self, x: i32, y: i32) -> Vec<Placed> {
        let tiles = self.layers.iter().filter_map(|layer| layer.get_tile(x, y));
        let placed = tiles.map(|tile| Placed {
            set: tile.tileset_index(),
            id: tile.id(),
            flips: [tile.flip_d, tile.flip_h, tile.flip_v],
        });
        placed.collect()
    }

    /// A tile that cannot be read matters only if the map uses it.
    fn first_tiles(&mut self) -> Vec<Tile> {
        let parts = self.parts.0 * self.parts.1;
        let sets = self.map.tilesets().iter().enumerate();
        let all = sets.flat_map(|(set, it)| (0..it.tilecount).map(move |id| (set, id)));
        let cells = all.flat_map(|tile| (0..parts).map(move |part| (tile, part)));
        let mut broken = None;
        let cut = |((set, id), part)| {
            let flips = [false; 3];
            let tile =
                (broken != Some(set)).then(|| self.cut(Placed { set, id, flips }, part).ok());
            tile.flatten().unwrap_or_else(|| {
                broken = Some(set);
                EMPTY
            })
        };
        cells.take(256).map(cut).collect()
    }

    /// What a cell shows, and its number if that is just a tile of a set.
    fn look(&mut self, stack: &[Placed], part: usize) -> Result<(Tile, Option<u8>), String> {
        let (mut look, mut number) = (EMPTY, None);
        for &placed in stack {
            let tile = self.cut(placed, part)?;
            (look.iter_mut().zip(tile)).for_each(|(below, above)| *below = above.or(*below));
            if look == tile {
                let earlier = self.map.tilesets()[..placed.set].iter();
                let id =
                    earlier.map(|set| set.tilecount as usize).sum::<usize>() + placed.id as usize;
                let is_plain = placed.flips == [false; 3]
                    && placed.id < self.map.tilesets()[placed.set].tilecount;
                number = u8::try_from(id * self.parts.0 * self.parts.1 + part)
                    .ok()
                    .filter(|_| is_plain);
            } else if tile != EMPTY {
                number = None;
            }
        }
        Ok((look, number))
    }

    fn cut(&mut self, Placed { set, id, flips }: Placed, part: usize) -> Result<Tile, String> {
        let set = &*self.map.tilesets()[set];
        let (width, height) = (self.parts.0 * 8, self.parts.1 * 8);
        let problem = |what: &str| {
            format!(
                "has a tile set `{:.40}` {what}",
                set.name.escape_debug().to_string()
            )
        };
        let Some(source) = &set.image else {
            return Err(problem(
                "that is a collection of images: make it from one picture",
            ));
        };
        if (set.tile_width as usize, set.tile_height as usize) != (width, height) {
            return Err(problem("whose tiles are not the size of the map's"));
        }
        if flips[0] && width != height {
            return Err(problem(
                "whose tiles are not square, and so cannot be rotated",
            ));
        }
        let corner = |index: u32, side: usize| {
            set.margin as usize + index as usize * (side + set.spacing as usize)
        };
        let columns = set.columns.max(1);
        let (left, top) = (corner(id % columns, width), corner(id / columns, height));
        let clear: Colour = (source.transparent_colour).map(|it| word(it.red, it.green, it.blue));
        let image = self.image(&source.source)?;
        if left + width > image.size.0 || top + height > image.size.1 {
            return Err(problem("whose picture is too small"));
        }
        let across = width / 8;
        Ok(std::array::from_fn(|pixel| {
            let (x, y) = (part % across * 8 + pixel % 8, part / across * 8 + pixel / 8);
            let x = if flips[1] { width - 1 - x } else { x };
            let y = if flips[2] { height - 1 - y } else { y };
            let (x, y) = if flips[0] { (y, x) } else { (x, y) };
            image.colours[(top + y) * image.size.0 + left + x].filter(|&it| Some(it) != clear)
        }))
    }

    fn image(&mut self, path: &'a Path) -> Result<&Image, String> {
        if !self.images.contains_key(path) {
            let held: usize = self.images.values().map(|image| image.colours.len()).sum();
            if held > MOST_PIXELS {
                return Err("needs too many large pictures".into());
            }
            let (name, bytes) = fetch(self.loader, path)?;
            let image = match identify(&name, &bytes) {
                Found::Tiled => Err("is a map, and not a picture".into()),
                _ => read_image(&name, &bytes),
            };
            let image = image.map_err(|problem| format!("needs {name}, which {problem}"))?;
            self.images.insert(path, image);
        }
        Ok(&self.images[path])
    }
}

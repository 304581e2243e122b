//! Reading the files that were compiled into a program.

use std::cell::RefCell;

use super::strings;
use crate::languages::ipl::value::{Shape, Value};
use crate::process::{Bundle, Fault, Result, fail};

const PALETTE_BYTES: usize = 32;
const TILES_FILE_BYTES: usize = PALETTE_BYTES + 256 * 32 + 24 * 32;
const SPRITES_FILE_BYTES: usize = PALETTE_BYTES + 128 * 32 + 128 * 128;

/// What a picture or a map becomes for each kind of reader is carried under its name and one of these.
pub const TILES_SUFFIX: &str = "?tiles";
pub const SPRITES_SUFFIX: &str = "?sprites";
/// Starts such an entry if the file could not be converted. The reason follows.
pub const REFUSAL_MARK: &[u8] = b"ipl2rs refusal\0";
/// May follow a converted .tmap file. Then come the number of tiles and the map's width, as
/// big-endian words, and the map's cells.
pub const MAP_MARK: &[u8] = b"ipl2rs map\0";

static COLOR: Shape = Shape::new(15, &["blue", "green", "red"], &[]);
static TILES: Shape = Shape::new(14, &["colors", "pixels", "rows"], &[]);
static SPRITES: Shape = Shape::new(13, &["colors", "largePixels", "smallPixels"], &[]);

thread_local! {
    /// The programs that have run on this thread, the latest last. A host may call a method of
    /// an earlier one.
    static BUNDLES: RefCell<Vec<&'static Bundle>> = const { RefCell::new(Vec::new()) };
}

/// Lets the program that is starting read its assets.
pub fn use_assets(bundle: &'static Bundle) {
    BUNDLES.with_borrow_mut(|bundles| {
        bundles.retain(|other| !std::ptr::eq(*other, bundle));
        bundles.push(bundle);
    });
}

/// The file that a program means by `wanted`, which may have been written on Windows.
pub(super) fn find_file<'a, T>(
    files: &'a [T],
    name: fn(&T) -> &str,
    wanted: &str,
) -> Option<&'a T> {
    let mut parts = Vec::new();
    for part in wanted
        .split(['/', '\\'])
        .filter(|part| !matches!(*part, "" | "."))
    {
        if part == ".." && parts.last().is_some_and(|last| *last != "..") {
            parts.pop();
        } else {
            parts.push(part);
        }
    }
    let wanted = parts.join("/");
    files.iter().find(|file| name(file) == wanted).or_else(|| {
        let wanted = wanted.to_lowercase();
        let mut similar = files
            .iter()
            .filter(|file| name(file).to_lowercase() == wanted);
        similar.next().filter(|_| similar.next().is_none())
    })
}

fn carried(name: &str) -> Option<&'static [u8]> {
    let find = |bundle: &&'static Bundle| find_file(bundle.assets, |asset| asset.name, name);
    let asset = BUNDLES.with_borrow(|bundles| bundles.iter().rev().find_map(find));
    asset.map(|asset| asset.bytes)
}

#[cold]
fn missing(name: &str) -> Fault {
    let literal = format!("{name:?}");
    let is_written = BUNDLES.with_borrow(|bundles| {
        let mut files = bundles.iter().flat_map(|bundle| bundle.files);
        files.any(|file| file.text.contains(&literal))
    });
    let advice = match is_written {
        true => "put it in the program's folder, and build again",
        false => "as its name is computed, build with --embed",
    };
    fail(format_args!(
        "the file {literal} is not part of this program: {advice}"
    ))
}

/// The first `size` bytes of a tile or sprite file, and the rest.
fn sheet(name: &Value, suffix: &str, size: usize) -> Result<(&'static [u8], &'static [u8])> {
    let name = strings::to_string(name)?;
    let bytes = carried(&format!("{name}{suffix}")).or_else(|| carried(&name));
    let bytes = bytes.ok_or_else(|| missing(&name))?;
    if let Some(reason) = bytes.strip_prefix(REFUSAL_MARK) {
        return Err(fail(String::from_utf8_lossy(reason)));
    }
    let found = bytes.len();
    (bytes.split_at_checked(size))
        .ok_or_else(|| fail(format_args!("{name} has {found} bytes, not {size}")))
}

pub(super) struct TileFile {
    pub colors: &'static [u8],
    pub images: &'static [u8],
    /// How many tiles a picture had. A .tmap file does not say.
    #[cfg_attr(not(feature = "console"), expect(dead_code))]
    pub count: Option<usize>,
    pub width: usize,
    pub cells: &'static [u8],
}

impl TileFile {
    pub fn named(name: &Value) -> Result<TileFile> {
        let (file, more) = sheet(name, TILES_SUFFIX, TILES_FILE_BYTES)?;
        let (colors, rest) = file.split_at(PALETTE_BYTES);
        let (images, screen) = rest.split_at(256 * 32);
        let word = |high, low| usize::from(u16::from_be_bytes([high, low]));
        let (count, width, cells) = match more.strip_prefix(MAP_MARK) {
            Some(&[a, b, c, d, ref cells @ ..]) => {
                (Some(word(a, b).min(256)), word(c, d).max(1), cells)
            }
            _ => (None, 32, screen),
        };
        Ok(TileFile {
            colors,
            images,
            count,
            width,
            cells,
        })
    }
}

pub(super) struct SpriteFile {
    pub colors: &'static [u8],
    pub small: &'static [u8],
    pub large: &'static [u8],
}

impl SpriteFile {
    pub fn named(name: &Value) -> Result<SpriteFile> {
        let (file, _) = sheet(name, SPRITES_SUFFIX, SPRITES_FILE_BYTES)?;
        let (colors, rest) = file.split_at(PALETTE_BYTES);
        let (small, large) = rest.split_at(128 * 32);
        Ok(SpriteFile {
            colors,
            small,
            large,
        })
    }
}

fn numbers(bytes: &[u8]) -> Result<Value> {
    Value::array_from(bytes.iter().map(|&byte| i32::from(byte)))
}

fn pixels(bytes: &[u8]) -> Result<Value> {
    let nibble = |index: usize| bytes[index / 2] >> (4 - index % 2 * 4) & 15;
    Value::array_from((0..bytes.len() * 2).map(|index| i32::from(nibble(index))))
}

fn color(bytes: &[u8]) -> Result<Value> {
    let word = i32::from(u16::from_be_bytes([bytes[0], bytes[1]]));
    Ok(Value::environment(
        &COLOR,
        [0, 5, 10].map(|shift| Value::from(word >> shift & 31)),
    ))
}

fn each(bytes: &[u8], size: usize, decode: fn(&[u8]) -> Result<Value>) -> Result<Value> {
    Value::array_from(
        bytes
            .chunks(size)
            .map(decode)
            .collect::<Result<Vec<Value>>>()?
            .into_iter(),
    )
}

pub fn read_file(name: &Value) -> Result<Value> {
    let name = strings::to_string(name)?;
    numbers(carried(&name).ok_or_else(|| missing(&name))?)
}

pub fn read_tiles_file(name: &Value) -> Result<Value> {
    let file = TileFile::named(name)?;
    let parts = [
        each(file.colors, 2, color)?,
        each(file.images, 32, pixels)?,
        each(file.cells, file.width, numbers)?,
    ];
    Ok(Value::environment(&TILES, parts))
}

pub fn read_sprites_file(name: &Value) -> Result<Value> {
    let file = SpriteFile::named(name)?;
    let parts = [
        each(file.colors, 2, color)?,
        each(file.large, 128, pixels)?,
        each(file.small, 32, pixels)?,
    ];
    Ok(Value::environment(&SPRITES, parts))
}

//! Reading the files that were compiled into a program.

use std::cell::RefCell;

use super::strings;
use crate::languages::ipl::value::{Shape, Value};
use crate::process::{Bundle, Result, fail};

const PALETTE_BYTES: usize = 32;
const TILES_FILE_BYTES: usize = PALETTE_BYTES + 256 * 32 + 24 * 32;
const SPRITES_FILE_BYTES: usize = PALETTE_BYTES + 128 * 32 + 128 * 128;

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

fn bytes_of(name: &Value) -> Result<&'static [u8]> {
    let name = strings::to_string(name)?;
    let find = |bundle: &&'static Bundle| find_file(bundle.assets, |asset| asset.name, &name);
    match BUNDLES.with_borrow(|bundles| bundles.iter().rev().find_map(find)) {
        Some(asset) => Ok(asset.bytes),
        None => Err(fail(format_args!(
            "the file {name:?} is not part of this program; if its name is computed, build with --embed"
        ))),
    }
}

fn at_least(size: usize, name: &Value) -> Result<&'static [u8]> {
    let bytes = bytes_of(name)?;
    let found = bytes.len();
    bytes
        .get(..size)
        .ok_or_else(|| fail(format_args!("{name} has {found} bytes, not {size}")))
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
    numbers(bytes_of(name)?)
}

pub fn read_tiles_file(name: &Value) -> Result<Value> {
    let (colors, rest) = at_least(TILES_FILE_BYTES, name)?.split_at(PALETTE_BYTES);
    let (images, rows) = rest.split_at(256 * 32);
    let parts = [
        each(colors, 2, color)?,
        each(images, 32, pixels)?,
        each(rows, 32, numbers)?,
    ];
    Ok(Value::environment(&TILES, parts))
}

pub fn read_sprites_file(name: &Value) -> Result<Value> {
    let (colors, rest) = at_least(SPRITES_FILE_BYTES, name)?.split_at(PALETTE_BYTES);
    let (small, large) = rest.split_at(128 * 32);
    let parts = [
        each(colors, 2, color)?,
        each(large, 128, pixels)?,
        each(small, 32, pixels)?,
    ];
    Ok(Value::environment(&SPRITES, parts))
}

//! The console's methods. Apart from waiting, each is a few loads and stores.

use super::table::CARD_BYTES;
use super::{arrays, strings};
use crate::languages::ipl::console::machine::lettering::SPACE;
use crate::languages::ipl::console::machine::memory::{self, channel};
use crate::languages::ipl::console::machine::picture::{HEIGHT, SPRITE_MARGIN, WIDTH};
use crate::languages::ipl::console::{bus, clock};
use crate::languages::ipl::notation::{notes, tune};
use crate::languages::ipl::value::display::{float_text, int_units};
use crate::languages::ipl::value::{Value, faults, scratch};
use crate::process::{Result, fail};

/// The address of item `index` in a table of `count` items, each `size` bytes long.
fn item(table: usize, index: i32, count: usize, size: usize) -> usize {
    table + index as usize % count * size
}

fn cell(column: i32, row: i32) -> usize {
    let row = (row as usize).wrapping_mul(memory::SCREEN_STRIDE);
    row.wrapping_add(column as usize)
}

#[inline]
fn load(address: usize) -> u8 {
    bus::with(|bus| bus.load(address))
}

#[inline]
fn store(address: usize, bytes: impl IntoIterator<Item = u8>) {
    bus::with(|bus| bus.store_all(address, bytes));
}

fn store_word(address: usize, word: i32) {
    store(address, (word as u16).to_be_bytes());
}

/// The low bytes of `count` elements of `array`.
fn low_bytes(array: &Value, from: i32, count: i32) -> Result<Vec<u8>> {
    let count = arrays::slice(array, from, count)?.len();
    let byte = |index| Ok(arrays::read(array.as_elements(), index)?.to_int()? as u8);
    scratch::gather((from as usize..).take(count).map(byte))
}

// Memory

#[inline]
pub fn peek(address: i32) -> i32 {
    load(address as usize).into()
}

#[inline]
pub fn poke(address: i32, byte: i32) {
    store(address as usize, [byte as u8]);
}

pub fn pokew(address: i32, word: i32) {
    store_word(address as usize, word);
}

pub fn array_poke(address: i32, source: &Value, from: i32, count: i32) -> Result<()> {
    store(address as usize, low_bytes(source, from, count)?);
    Ok(())
}

pub fn mem_card_load() -> Result<Value> {
    store(memory::CARD_REQUEST, [memory::CARD_READ]);
    Value::array_from((0..memory::CARD_SIZE).map(|index| i32::from(load(memory::CARD + index))))
}

pub fn mem_card_save(data: &Value) -> Result<()> {
    let size = memory::CARD_SIZE;
    if data.to_elements()?.len() < size {
        return Err(fail(format_args!(
            "the card takes an array of {size} bytes, not {}: get one from `memCardLoad()`, change it, and save that",
            faults::describe(data)
        )));
    }
    store(memory::CARD, low_bytes(data, 0, size as i32)?);
    for (index, value) in arrays::values(data).take(size).enumerate() {
        let value = value?.to_int()?;
        if !(CARD_BYTES.least..=CARD_BYTES.most).contains(&value) {
            let kept = value as u8;
            let problem = format_args!(
                "a byte of the card holds 0 to 255, so the {value} in element {index} is saved as {kept}: \
                 keep `n / 256` in one element and `n % 256` in the next"
            );
            bus::with(|bus| bus.warn_once(bus::Mistake::CardByte, problem));
        }
    }
    store(memory::CARD_REQUEST, [memory::CARD_WRITE]);
    Ok(())
}

// The screen

pub fn clear() {
    let space = bus::with(|bus| bus.lettering.tile_of(SPACE, &mut bus.memory));
    for row in 0..HEIGHT / 8 {
        store(row * memory::SCREEN_STRIDE, [space.unwrap_or(0); WIDTH / 8]);
    }
}

pub fn put_at(tile: i32, column: i32, row: i32) {
    store(cell(column, row), [tile as u8]);
}

pub fn display_byte(column: i32, row: i32, tile: i32) {
    put_at(tile, column, row);
}

pub fn show_at(message: &Value, column: i32, row: i32) -> Result<()> {
    let show = |units: &[u16]| bus::with(|bus| bus.store_text(cell(column, row), units));
    match message.units() {
        Some(units) => show(units),
        None if message.is_int() => show(int_units(message.int(), &mut [0; 11])),
        None if message.is_float() => show(
            &float_text(message.float())
                .encode_utf16()
                .collect::<Vec<u16>>(),
        ),
        None => return Err(faults::expected("a string or a number", message)),
    }
    Ok(())
}

pub fn display_msg(column: i32, row: i32, message: &Value) -> Result<()> {
    show_at(message, column, row)
}

pub fn set_screen_offset(x: i32, y: i32) {
    store_word(memory::SCREEN_OFFSET, cell(x & 31, y & 7) as i32);
}

pub fn set_smooth_scroll(x: i32, y: i32) {
    store(memory::FINE_SCROLL, [(y << 4 | x & 15) as u8]);
}

// Colours and images

fn set_color(palette: usize, index: i32, components: [i32; 3]) {
    let [red, green, blue] = components.map(|component| component & 31);
    store_word(item(palette, index, 16, 2), red << 10 | green << 5 | blue);
}

pub fn set_background(red: i32, green: i32, blue: i32) {
    set_color(
        memory::TILE_COLORS,
        0,
        [red, green, blue].map(|c| c.clamp(0, 31)),
    );
}

pub fn set_foreground(red: i32, green: i32, blue: i32) {
    set_color(
        memory::TILE_COLORS,
        bus::with(|bus| bus.lettering.ink).into(),
        [red, green, blue].map(|c| c.clamp(0, 31)),
    );
}

pub fn set_tile_color(index: i32, red: i32, green: i32, blue: i32) {
    set_color(memory::TILE_COLORS, index, [red, green, blue]);
}

pub fn set_sprite_color(index: i32, red: i32, green: i32, blue: i32) {
    set_color(memory::SPRITE_COLORS, index, [red, green, blue]);
}

fn set_image(images: usize, index: i32, count: usize, side: usize, pixels: &Value) -> Result<()> {
    let pixels = low_bytes(pixels, 0, (side * side) as i32)?;
    let pairs = pixels.chunks(2).map(|pair| pair[0] << 4 | pair[1] & 15);
    store(item(images, index, count, pairs.len()), pairs);
    Ok(())
}

pub fn set_tile_pixels(index: i32, pixels: &Value) -> Result<()> {
    bus::with(|bus| bus.lettering.note_redrawn(index as u8));
    set_image(memory::TILE_IMAGES, index, 256, 8, pixels)
}

pub fn set_small_sprite_pixels(index: i32, pixels: &Value) -> Result<()> {
    set_image(memory::SMALL_IMAGES, index, 128, 8, pixels)
}

pub fn set_large_sprite_pixels(index: i32, pixels: &Value) -> Result<()> {
    set_image(memory::LARGE_IMAGES, index, 128, 16, pixels)
}

// Sprites

fn sprite(index: i32) -> usize {
    item(memory::SPRITES, index, 32, 4)
}

pub fn set_small_sprite_image(index: i32, image: i32) {
    store(sprite(index), [image as u8 | 0x80]);
}

pub fn set_large_sprite_image(index: i32, image: i32) {
    store(sprite(index), [image as u8 & 0x7f]);
}

pub fn put_sprite_at(index: i32, x: f64, y: f64) {
    let [x, y] = [x, y].map(|coordinate| (coordinate + SPRITE_MARGIN as f64) as i32);
    store(sprite(index) + 1, [x as u8, y as u8, (x >> 8) as u8]);
}

// Controllers

#[inline]
pub fn read_ctrl_one() -> i32 {
    load(memory::CONTROLLER_ONE).into()
}

#[inline]
pub fn read_ctrl_two() -> i32 {
    load(memory::CONTROLLER_TWO).into()
}

#[inline]
pub fn is_button_down(buttons: i32, mask: i32) -> bool {
    buttons & mask != 0
}

// Sound

fn register(index: i32, register: usize) -> usize {
    item(memory::CHANNELS, index, 4, channel::STRIDE) + register
}

/// Sets the `field` of a channel's control byte to `value`.
fn set_control(index: i32, field: u8, value: i32) {
    let address = register(index, channel::CONTROL);
    let bits = (value as u8) << field.trailing_zeros() & field;
    store(address, [load(address) & !field | bits]);
}

pub fn set_sound_frequency(index: i32, frequency: i32) {
    store_word(register(index, channel::FREQUENCY), frequency);
}

pub fn set_sound_attack(index: i32, milliseconds: i32) {
    store_word(register(index, channel::ATTACK), milliseconds);
}

pub fn set_sound_decay(index: i32, milliseconds: i32) {
    store_word(register(index, channel::DECAY), milliseconds);
}

pub fn set_sound_release(index: i32, milliseconds: i32) {
    store_word(register(index, channel::RELEASE), milliseconds);
}

pub fn set_sound_volume(index: i32, volume: i32) {
    set_control(index, channel::VOLUME_BITS, volume);
}

pub fn set_sound_sustain(index: i32, sustain: i32) {
    set_control(index, channel::SUSTAIN_BITS, sustain);
}

pub fn sound_on(index: i32) {
    set_control(index, channel::START_REQUEST, 1);
}

pub fn sound_off(index: i32) {
    set_control(index, channel::RELEASE_REQUEST, 1);
}

pub fn set_sound_wave(index: i32, samples: &Value) -> Result<()> {
    store(
        item(memory::WAVES, index, 4, 256),
        low_bytes(samples, 0, 256)?,
    );
    Ok(())
}

pub fn note(name: &Value) -> Result<()> {
    let frequency = notes::frequency(&strings::to_string(name)?)
        .ok_or_else(|| faults::expected("a note from \"A1\" to \"E7\", such as \"C#4\"", name))?;
    set_sound_frequency(0, frequency.into());
    store(
        register(0, channel::CONTROL),
        [channel::START_REQUEST | channel::VOLUME_BITS],
    );
    Ok(())
}

pub fn play_tune(index: i32, text: &Value) -> Result<()> {
    let (index, text) = (index as usize % 4, strings::to_string(text)?);
    clock::with_player(index, |player| {
        // Asking again in each frame must not hold the music at its first note.
        if !player.is_repeating(&text) {
            let tune = tune::parse(&text).map_err(fail)?;
            bus::with(|bus| player.start(index, &mut bus.memory, text, tune));
        }
        Ok(())
    })
}

// Time

pub fn pause(seconds: f64) -> Result<()> {
    sleep(seconds * 1000.0)
}

pub fn sleep(milliseconds: f64) -> Result<()> {
    clock::wait(milliseconds as u64)
}

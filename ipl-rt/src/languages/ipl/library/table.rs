//! Every predefined method, declared once for the runtime and the translator.
//!
//! A line says whether the method is from the FAQ, from simpleJ (`later`) or `added` here, gives
//! its names in IPL and in generated code, then the function, its [`Parameter`]s with their
//! [`Limit`]s, its [`Outcome`], and `fails` if it returns a `Result`.

use super::signature::{Bounds, Limit, Outcome, Parameter, Signature, declare};
use crate::languages::ipl::value::{Int, Value};
use crate::process::Result;

const fn bounds(what: &'static str, least: i32, most: i32) -> Bounds {
    Bounds { what, least, most }
}

const fn up_to(most: i32, what: &'static str) -> Limit {
    Limit::Number(bounds(what, 0, most))
}

const COLOR_NUMBERS: Bounds = bounds("a colour's number", 0, 15);
// Programs store negative bytes and words on purpose.
pub(super) const CARD_BYTES: Bounds = bounds("a byte of the card", -128, 255);

const BYTE: Limit = Limit::Number(bounds("a byte", -128, 255));
const WORD: Limit = Limit::Number(bounds("a word", -32768, 65535));
const ADDRESS: Limit = up_to(0x7fff, "an address");
const CARD: Limit = Limit::Numbers(512, CARD_BYTES);
const COLUMN: Limit = Limit::Cell(bounds("a column", 0, 63), 32);
const ROW: Limit = Limit::Cell(bounds("a row", 0, 31), 24);
const X: Limit = Limit::Pixel(bounds("x", -15, 255), 512);
const Y: Limit = Limit::Pixel(bounds("y", -15, 191), 256);
const TILE: Limit = up_to(255, "a tile's number");
const TEXT: Limit = Limit::Characters;
const LEVEL: Limit = up_to(31, "each of red, green and blue");
const COLOR: Limit = Limit::Number(COLOR_NUMBERS);
const PIXELS_8X8: Limit = Limit::Numbers(64, COLOR_NUMBERS);
const PIXELS_16X16: Limit = Limit::Numbers(256, COLOR_NUMBERS);
const IMAGE: Limit = up_to(127, "an image's number");
const SPRITE: Limit = up_to(31, "a sprite's number");
const COLUMNS_SCROLLED: Limit = up_to(31, "the offset in columns");
const ROWS_SCROLLED: Limit = up_to(7, "the offset in rows");
const PIXELS_SCROLLED: Limit = up_to(15, "a smooth scroll");
const KEYS: Limit = Limit::Number(bounds("a mask of keys", 1, 255));
const CHANNEL: Limit = up_to(3, "a channel's number");
const FREQUENCY: Limit = up_to(65535, "a frequency word");
const MILLISECONDS: Limit = up_to(65535, "a stage's time");
const VOLUME: Limit = up_to(15, "a volume");
const SUSTAIN: Limit = up_to(3, "a sustain level");
const WAVE: Limit = Limit::Numbers(256, bounds("a sample", -128, 255));
const NOTE: Limit = Limit::Note;
const TUNE: Limit = Limit::Tune;
const WAIT_SECONDS: Limit = Limit::Wait(1000);
const WAIT_MILLISECONDS: Limit = Limit::Wait(1);

declare! {
    language {
        faq "acos" acos = math::acos(Float) -> Float;
        faq "asin" asin = math::asin(Float) -> Float;
        faq "atan" atan = math::atan(Float) -> Float;
        faq "ceil" ceil = math::ceil(Float) -> Float;
        faq "cos" cos = math::cos(Float) -> Float;
        faq "exp" exp = math::exp(Float) -> Float;
        faq "floor" floor = math::floor(Float) -> Float;
        faq "log" log = math::log(Float) -> Float;
        faq "round" round = math::round(Float) -> Float;
        faq "sin" sin = math::sin(Float) -> Float;
        faq "sqrt" sqrt = math::sqrt(Float) -> Float;
        faq "tan" tan = math::tan(Float) -> Float;
        faq "atan2" atan2 = math::atan2(Float, Float) -> Float;
        faq "pow" pow = math::pow(Float, Float) -> Float;
        faq "random" random = random::random(Int) -> Int fails;
        faq "frandom" frandom = random::frandom() -> Float;
        later "chooseOne" choose_one = collections::choose_one(Any) -> Any fails;
        faq "print" print = strings::print(Any) -> Nothing fails;
        later "error" error = strings::error(Any) -> Nothing fails;
        faq "appendChar" append_char = strings::append_char(Owned, Int) -> Text fails;
        faq "charAt" char_at = strings::char_at(Any, Int) -> Int fails;
        later "atoi" atoi = strings::atoi(Any) -> Int fails;
        later "atof" atof = strings::atof(Any) -> Float fails;
        faq "length" length = arrays::length(Any) -> Int fails;
        faq "lenght" lenght = arrays::length(Any) -> Int fails;
        faq "arrayCopy" array_copy = arrays::array_copy(Any, Int, Any, Int, Int) -> Nothing fails;
        later "range" range = arrays::range(Any, Any) -> Any fails;
        faq "isArray" is_array = reflection::is_array(Any) -> Boolean;
        faq "isBoolean" is_boolean = reflection::is_boolean(Any) -> Boolean;
        faq "isEnv" is_env = reflection::is_env(Any) -> Boolean;
        faq "isMethod" is_method = reflection::is_method(Any) -> Boolean;
        later "isProcedure" is_procedure = reflection::is_method(Any) -> Boolean;
        faq "isNumber" is_number = reflection::is_number(Any) -> Boolean;
        faq "isString" is_string = reflection::is_string(Any) -> Boolean;
        later "getNames" get_names = reflection::get_names(Any) -> Any fails;
        later "getValues" get_values = reflection::get_values(Any) -> Any fails;
        later "hasName" has_name = reflection::has_name(..) -> Boolean fails;
        later "removeName" remove_name = reflection::remove_name(..) -> Nothing fails;
        faq "source" source = reflection::source(..) -> Nothing fails;
        faq "loadModule" load_module = modules::load_module(Any) -> Nothing fails;
        later "Stack" stack = collections::stack() -> Any;
        later "Queue" queue = collections::queue() -> Any;
        later "Set" set = collections::set() -> Any;
        later "isStack" is_stack = collections::is_stack(Any) -> Boolean fails;
        later "isQueue" is_queue = collections::is_queue(Any) -> Boolean fails;
        later "isSet" is_set = collections::is_set(Any) -> Boolean fails;
        later "isCollection" is_collection = collections::is_collection(Any) -> Boolean fails;
        later "toArray" to_array = collections::to_array(Any) -> Any fails;
        later "toStack" to_stack = collections::to_stack(Any) -> Any fails;
        later "toQueue" to_queue = collections::to_queue(Any) -> Any fails;
        later "toSet" to_set = collections::to_set(Any) -> Any fails;
        later "size" size = collections::size(Any) -> Any fails;
        later "contains" contains = collections::contains(Any, Any) -> Any fails;
        later "append" append = collections::append(Any, Any) -> Any fails;
        later "apply" apply = functional::apply(Any, Any) -> Any fails;
        later "map" map = functional::map(Any, Any) -> Any fails;
        later "filter" filter = functional::filter(Any, Any) -> Any fails;
        later "mappend" mappend = functional::mappend(Any, Any) -> Any fails;
        later "reducef" reducef = functional::reducef(Any, Any) -> Any fails;
        later "reduce" reduce = functional::reduce(Any, Any, Any) -> Any fails;
        later "sum" sum = functional::sum(Any) -> Any fails;
        later "prod" prod = functional::prod(Any) -> Any fails;
        later "min" min = functional::min(Any) -> Any fails;
        later "max" max = functional::max(Any) -> Any fails;
        later "sort" sort = sorting::sort(Any) -> Any fails;
        later "sortc" sortc = sorting::sortc(Any, Any) -> Any fails;
        later "sortQueue" sort_queue = sorting::sort_queue(Any, Any) -> Any fails;
        faq "readFile" read_file = assets::read_file(Any) -> Ints fails;
        later "readTilesFile" read_tiles_file = assets::read_tiles_file(Any) -> Any fails;
        later "readSpritesFile" read_sprites_file = assets::read_sprites_file(Any) -> Any fails;
    }
    console {
        faq "peek" peek = console::peek(Int in ADDRESS) -> Int;
        faq "poke" poke = console::poke(Int in ADDRESS, Int in BYTE) -> Nothing;
        later "pokew" pokew = console::pokew(Int in ADDRESS, Int in WORD) -> Nothing;
        faq "arrayPoke" array_poke = console::array_poke(Int in ADDRESS, Any, Int, Int) -> Nothing fails;
        faq "clear" clear = console::clear() -> Nothing;
        later "putAt" put_at = console::put_at(Int in TILE, Int in COLUMN, Int in ROW) -> Nothing;
        faq "displayByte" display_byte = console::display_byte(Int in COLUMN, Int in ROW, Int in TILE) -> Nothing;
        later "showAt" show_at = console::show_at(Any in TEXT, Int in COLUMN, Int in ROW) -> Nothing fails;
        faq "displayMsg" display_msg = console::display_msg(Int in COLUMN, Int in ROW, Any in TEXT) -> Nothing fails;
        faq "setBackground" set_background = console::set_background(Int in LEVEL, Int in LEVEL, Int in LEVEL) -> Nothing;
        faq "setForeground" set_foreground = console::set_foreground(Int in LEVEL, Int in LEVEL, Int in LEVEL) -> Nothing;
        later "setTileColor" set_tile_color = console::set_tile_color(Int in COLOR, Int in LEVEL, Int in LEVEL, Int in LEVEL) -> Nothing;
        later "setSpriteColor" set_sprite_color = console::set_sprite_color(Int in COLOR, Int in LEVEL, Int in LEVEL, Int in LEVEL) -> Nothing;
        later "setTilePixels" set_tile_pixels = console::set_tile_pixels(Int in TILE, Any in PIXELS_8X8) -> Nothing fails;
        later "setSmallSpritePixels" set_small_sprite_pixels = console::set_small_sprite_pixels(Int in IMAGE, Any in PIXELS_8X8) -> Nothing fails;
        later "setLargeSpritePixels" set_large_sprite_pixels = console::set_large_sprite_pixels(Int in IMAGE, Any in PIXELS_16X16) -> Nothing fails;
        later "setSmallSpriteImage" set_small_sprite_image = console::set_small_sprite_image(Int in SPRITE, Int in IMAGE) -> Nothing;
        later "setLargeSpriteImage" set_large_sprite_image = console::set_large_sprite_image(Int in SPRITE, Int in IMAGE) -> Nothing;
        later "putSpriteAt" put_sprite_at = console::put_sprite_at(Int in SPRITE, Float in X, Float in Y) -> Nothing;
        later "setScreenOffset" set_screen_offset = console::set_screen_offset(Int in COLUMNS_SCROLLED, Int in ROWS_SCROLLED) -> Nothing;
        later "setSmoothScroll" set_smooth_scroll = console::set_smooth_scroll(Int in PIXELS_SCROLLED, Int in PIXELS_SCROLLED) -> Nothing;
        added "loadTiles" load_tiles = art::load_tiles(Any) -> Nothing fails;
        added "loadSprites" load_sprites = art::load_sprites(Any) -> Nothing fails;
        added "drawMap" draw_map = art::draw_map(Any, Int, Int) -> Nothing fails;
        later "readCtrlOne" read_ctrl_one = console::read_ctrl_one() -> Int;
        faq "readButton" read_button = console::read_ctrl_one() -> Int;
        later "readCtrlTwo" read_ctrl_two = console::read_ctrl_two() -> Int;
        later "isButtonDown" is_button_down = console::is_button_down(Int, Int in KEYS) -> Boolean;
        later "setSoundFrequency" set_sound_frequency = console::set_sound_frequency(Int in CHANNEL, Int in FREQUENCY) -> Nothing;
        later "setSoundAttack" set_sound_attack = console::set_sound_attack(Int in CHANNEL, Int in MILLISECONDS) -> Nothing;
        later "setSoundDecay" set_sound_decay = console::set_sound_decay(Int in CHANNEL, Int in MILLISECONDS) -> Nothing;
        later "setSoundRelease" set_sound_release = console::set_sound_release(Int in CHANNEL, Int in MILLISECONDS) -> Nothing;
        later "setSoundVolume" set_sound_volume = console::set_sound_volume(Int in CHANNEL, Int in VOLUME) -> Nothing;
        later "setSoundSustain" set_sound_sustain = console::set_sound_sustain(Int in CHANNEL, Int in SUSTAIN) -> Nothing;
        later "soundOn" sound_on = console::sound_on(Int in CHANNEL) -> Nothing;
        later "soundOff" sound_off = console::sound_off(Int in CHANNEL) -> Nothing;
        later "setSoundWave" set_sound_wave = console::set_sound_wave(Int in CHANNEL, Any in WAVE) -> Nothing fails;
        faq "note" note = console::note(Any in NOTE) -> Nothing fails;
        added "playTune" play_tune = console::play_tune(Int in CHANNEL, Any in TUNE) -> Nothing fails;
        later "pause" pause = console::pause(Float in WAIT_SECONDS) -> Nothing fails;
        faq "sleep" sleep = console::sleep(Float in WAIT_MILLISECONDS) -> Nothing fails;
        later "memCardLoad" mem_card_load = console::mem_card_load() -> Ints fails;
        later "memCardSave" mem_card_save = console::mem_card_save(Any in CARD) -> Nothing fails;
    }
}

//! Every predefined method, declared once for the runtime and the translator.
//!
//! A line says whether the FAQ lists the method, gives its names in IPL and in generated code,
//! then the function, its [`Parameter`]s and [`Outcome`], and `fails` if it returns a `Result`.

use super::signature::{Outcome, Parameter, Signature, declare};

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
        faq "peek" peek = console::peek(Int) -> Int;
        faq "poke" poke = console::poke(Int, Int) -> Nothing;
        later "pokew" pokew = console::pokew(Int, Int) -> Nothing;
        faq "arrayPoke" array_poke = console::array_poke(Int, Any, Int, Int) -> Nothing fails;
        faq "clear" clear = console::clear() -> Nothing;
        later "putAt" put_at = console::put_at(Int, Int, Int) -> Nothing;
        faq "displayByte" display_byte = console::display_byte(Int, Int, Int) -> Nothing;
        later "showAt" show_at = console::show_at(Any, Int, Int) -> Nothing fails;
        faq "displayMsg" display_msg = console::display_msg(Int, Int, Any) -> Nothing fails;
        faq "setBackground" set_background = console::set_background(Int, Int, Int) -> Nothing;
        faq "setForeground" set_foreground = console::set_foreground(Int, Int, Int) -> Nothing;
        later "setTileColor" set_tile_color = console::set_tile_color(Int, Int, Int, Int) -> Nothing;
        later "setSpriteColor" set_sprite_color = console::set_sprite_color(Int, Int, Int, Int) -> Nothing;
        later "setTilePixels" set_tile_pixels = console::set_tile_pixels(Int, Any) -> Nothing fails;
        later "setSmallSpritePixels" set_small_sprite_pixels = console::set_small_sprite_pixels(Int, Any) -> Nothing fails;
        later "setLargeSpritePixels" set_large_sprite_pixels = console::set_large_sprite_pixels(Int, Any) -> Nothing fails;
        later "setSmallSpriteImage" set_small_sprite_image = console::set_small_sprite_image(Int, Int) -> Nothing;
        later "setLargeSpriteImage" set_large_sprite_image = console::set_large_sprite_image(Int, Int) -> Nothing;
        later "putSpriteAt" put_sprite_at = console::put_sprite_at(Int, Float, Float) -> Nothing;
        later "setScreenOffset" set_screen_offset = console::set_screen_offset(Int, Int) -> Nothing;
        later "setSmoothScroll" set_smooth_scroll = console::set_smooth_scroll(Int, Int) -> Nothing;
        later "readCtrlOne" read_ctrl_one = console::read_ctrl_one() -> Int;
        faq "readButton" read_button = console::read_ctrl_one() -> Int;
        later "readCtrlTwo" read_ctrl_two = console::read_ctrl_two() -> Int;
        later "isButtonDown" is_button_down = console::is_button_down(Int, Int) -> Boolean;
        later "setSoundFrequency" set_sound_frequency = console::set_sound_frequency(Int, Int) -> Nothing;
        later "setSoundAttack" set_sound_attack = console::set_sound_attack(Int, Int) -> Nothing;
        later "setSoundDecay" set_sound_decay = console::set_sound_decay(Int, Int) -> Nothing;
        later "setSoundRelease" set_sound_release = console::set_sound_release(Int, Int) -> Nothing;
        later "setSoundVolume" set_sound_volume = console::set_sound_volume(Int, Int) -> Nothing;
        later "setSoundSustain" set_sound_sustain = console::set_sound_sustain(Int, Int) -> Nothing;
        later "soundOn" sound_on = console::sound_on(Int) -> Nothing;
        later "soundOff" sound_off = console::sound_off(Int) -> Nothing;
        later "setSoundWave" set_sound_wave = console::set_sound_wave(Int, Any) -> Nothing fails;
        faq "note" note = console::note(Any) -> Nothing fails;
        later "pause" pause = console::pause(Float) -> Nothing fails;
        faq "sleep" sleep = console::sleep(Float) -> Nothing fails;
        later "memCardLoad" mem_card_load = console::mem_card_load() -> Ints fails;
        later "memCardSave" mem_card_save = console::mem_card_save(Any) -> Nothing fails;
    }
}

//! ISBPL's standard library, declared once for the translator and the runtime.
//!
//! It is compiled without the `isbpl` feature too, so that the translator needs none of that runtime.

#[cfg(feature = "isbpl")]
use super::{Machine, Result, Value, words};

pub struct Word {
    pub names: &'static [&'static str],
    /// What it is called in `on_stack` and, unless it is a constant, in `words`.
    pub function: &'static str,
    pub effect: Effect,
    #[cfg(feature = "isbpl")]
    pub(super) run: fn(&mut Machine) -> Result<()>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Effect {
    /// Pushes the id of a type.
    Constant(i32),
    /// Takes and gives a fixed number of values, so it can work without the stack.
    Fixed { inputs: usize, outputs: usize },
    /// Works on the stack itself.
    Stack,
    /// The same, and runs the program's own code.
    Calls,
}

/// The words whose meaning depends on where they stand, and which the translator handles.
pub const CONTEXTUAL: [&str; 7] = [
    "call", "dec", "deffunc", "getfile", "inc", "include", "reload",
];

/// The methods of the built-in types.
pub const METHODS: [&str; 12] = [
    "=?",
    "?",
    "_array",
    "class",
    "construct",
    "context",
    "foreach",
    "getclass",
    "new",
    "stack",
    "stackTraceToString",
    "stacktrace",
];

pub fn find(name: &str) -> Option<&'static Word> {
    WORDS.iter().find(|word| word.names.contains(&name))
}

/// The names that the library defines as variables.
pub fn variables() -> impl Iterator<Item = &'static str> {
    let constants = WORDS
        .iter()
        .filter(|word| matches!(word.effect, Effect::Constant(_)));
    constants
        .flat_map(|word| word.names)
        .copied()
        .chain(["JIO"])
}

macro_rules! vocabulary {
    (
        constants { $($($constant_name:literal)|+ => $constant:ident = $id:literal;)* }
        fixed { $($($fixed_name:literal)|+ => $fixed:ident($($input:ident),*) $(-> $output:ident)?;)* }
        others { $($($name:literal)|+ => $other:ident: $effect:ident;)* }
    ) => {
        static WORDS: &[Word] = &[
            $(vocabulary!(@word $constant, [$($constant_name),+], Effect::Constant($id)),)*
            $(vocabulary!(@word $fixed, [$($fixed_name),+], Effect::Fixed {
                inputs: <[&str]>::len(&[$(stringify!($input)),*]),
                outputs: <[&str]>::len(&[$(stringify!($output))?]),
            }),)*
            $(vocabulary!(@word $other, [$($name),+], Effect::$effect),)*
        ];

        /// Every word as a function of the stack alone.
        #[cfg(feature = "isbpl")]
        pub mod on_stack {
            use super::{Machine, Result, Value, words};

            pub use super::words::{$($other),*};

            $(#[inline(never)]
            pub fn $constant(m: &mut Machine) -> Result<()> {
                m.push(Value::int($id))
            })*

            $(#[inline(never)]
            pub fn $fixed(m: &mut Machine) -> Result<()> {
                let [$($input),*] = m.pop_several()?;
                $(let $output =)? words::$fixed(m, $($input),*)?;
                $(m.push($output)?;)?
                Ok(())
            })*
        }
    };
    (@word $function:ident, $names:expr, $effect:expr) => {
        Word {
            names: &$names,
            function: stringify!($function),
            effect: $effect,
            #[cfg(feature = "isbpl")]
            run: on_stack::$function,
        }
    };
}

// No word of a program can be spelled like the names with a space: only `native` binds those.
vocabulary! {
    constants {
        "TYPE_INT" => int_type = 0;
        "TYPE_CHAR" => char_type = 1;
        "TYPE_BYTE" => byte_type = 2;
        "TYPE_FLOAT" => float_type = 3;
        "TYPE_LONG" => long_type = 4;
        "TYPE_DOUBLE" => double_type = 5;
        "TYPE_NULL" => null_type = 6;
        "TYPE_FUNCTION" | "Function" => function_type = 7;
        "Error" => error_type = 8;
        "TYPE_ARRAY" | "Array" => array_type = 9;
        "TYPE_STRING" | "String" => string_type = 10;
        "TYPE_JIO" => jio_type = 11;
        "TYPE_REFERENCE" => reference_type = 12;
        "TYPE_SHADOW" => shadow_type = 13;
    }
    fixed {
        "+" => add(left, right) -> sum;
        "-" => subtract(left, right) -> difference;
        "*" => multiply(left, right) -> product;
        "/" => divide(left, right) -> quotient;
        "%" => remainder(left, right) -> rest;
        "**" => power(base, exponent) -> result;
        "^" => xor(left, right) -> result;
        "++" => increment(int) -> next;
        "--" => decrement(int) -> previous;
        "neg" => neg(number) -> negated;
        "lt" => lt(left, right) -> truth;
        "gt" => gt(left, right) -> truth;

        "eq" => eq(left, right) -> truth;
        "not" => not(value) -> truth;
        "and" => and(left, right) -> value;
        "or" => or(left, right) -> value;
        "null" => null() -> value;

        "_int" => to_int(number) -> int;
        "_char" => to_char(number) -> character;
        "_byte" => to_byte(number) -> byte;
        "_float" => to_float(number) -> float;
        "_long" => to_long(number) -> long;
        "_double" => to_double(number) -> double;
        "_array" => to_array(value) -> array;
        "_string" => to_string(value) -> string;
        "itos" => itos(number) -> string;
        "ltos" => ltos(long) -> string;
        "ftos" => ftos(number) -> string;
        "dtos" => dtos(number) -> string;
        "stoi" => stoi(string) -> int;
        "stol" => stol(string) -> long;
        "stof" => stof(string) -> float;
        "stod" => stod(string) -> double;

        "[" => open_array() -> shadow;
        "anew" => anew(length) -> array;
        "alen" => alen(array) -> length;
        "aget" => aget(array, index) -> value;
        "aput" => aput(array, index, value);
        "aadd" => aadd(first, second) -> array;
        "asub" => asub(array, begin, end) -> part;
        "areverse" => areverse(array) -> reversed;
        "acopy" => acopy(from, to, from_index, to_index, count) -> target;
        "native acopy" => amove(from, to, from_index, to_index, count) -> target;
        "acontains" | "strcontains" => acontains(array, part) -> truth;
        "astartswith" => astartswith(array, start) -> truth;

        "char" => first_char(string) -> character;
        "strconcat" => strconcat(first, second) -> string;
        "strsub" => strsub(string, begin, end) -> part;
        "strsplit" => strsplit(string, separator) -> pieces;
        "strjoin" => strjoin(array, joiner) -> string;
        "struppercase" => struppercase(string) -> same;
        "strlowercase" => strlowercase(string) -> same;

        "isint" => isint(value) -> truth;
        "ischar" => ischar(value) -> truth;
        "isbyte" => isbyte(value) -> truth;
        "isfloat" => isfloat(value) -> truth;
        "islong" => islong(value) -> truth;
        "isdouble" => isdouble(value) -> truth;
        "isarray" => isarray(value) -> truth;
        "isstring" => isstring(value) -> truth;
        "gettype" => gettype(value) -> id;
        "settype" => settype(value, id) -> retagged;
        "typeid" => typeid(name) -> id;
        "typename" => typename(id) -> name;
        "extends" => extends(lower, upper) -> truth;
        "mktype" => mktype(name) -> id;
        "defsuper" => defsuper(upper, lower);
        "defmethod" => defmethod(name, callable, id);
        "deffield" => deffield(name, id);
        "delete" => delete(value);
        "reference" | "->?" => reference(value) -> boxed;

        "throw" => throw(id, message);
        "exit" => exit(status);
        "_last_word" => last_word(index) -> word;

        "puts" => puts(string);
        "putchar" => putchar(character);
        "native eputchar" => eputchar(character);
        "native eputs" => eputs(string);
        "native stream.readline" => read_line(id) -> line;
        "native stream.write" => write_string(string, id);
        "native time" => time(milliseconds) -> now;
        "native getms" => getms() -> now;
        "native sleep" | "native delay" => sleep(milliseconds);
        "native delays" => delays(seconds);
        "getos" => getos() -> name;
        "subprocess" => subprocess(line);
        "JIO" => jio() -> instance;
    }
    others {
        "dup" | "!" => dup: Stack;
        "pop" | "#" => pop: Stack;
        "swap" => swap: Stack;
        "(" | ")" => nothing: Stack;
        "native stacksize" => stacksize: Stack;
        "native stream" => stream: Stack;
        "]" => close_array: Stack;
        "anewput" => anewput: Stack;
        "main" => main: Stack;

        "fcall" => fcall: Calls;
        "times" => times: Calls;
        "mkinstance" => mkinstance: Calls;
        "callmethod" => callmethod: Calls;
        "_layer_call" => layer_call: Calls;
    }
}

//! How to say in IPL what JavaScript, Lua, Python, Java and other consoles say.
//!
//! In a phrase, `$0` is what stands before the dot, and `$1` and so on are the arguments. With `#`
//! in place of `$`, the code is put in parentheses if it needs them. `$*` is all the arguments.

use super::knowledge::Sort;

pub enum Phrase {
    /// An expression that means the same.
    Same(&'static str),
    /// The same, if it is a whole statement.
    Statement(&'static str),
    /// It takes more than one expression, or the program's author has to choose.
    Advice(&'static str),
}

use Phrase::{Advice, Same, Statement};

/// Names whose members are the library of another language.
pub const LIBRARIES: &[&str] = &[
    "Math", "math", "console", "Console", "System", "io", "os", "sys", "time", "Thread", "Integer",
    "Double", "Float", "Number", "String", "string", "table", "Object", "Array", "Arrays",
    "random", "Random", "love", "pygame", "document", "window",
];

/// For a name that the program does not have. `count` is `None` if it is not called.
pub fn for_name(name: &str, count: Option<usize>) -> Option<Phrase> {
    Some(match (name, count) {
        ("abs" | "fabs", Some(1)) => Same("max([$1, -#1])"),
        ("len" | "strlen" | "count", Some(1)) => Same("length($1)"),
        ("str" | "String" | "tostring" | "tostr" | "toString" | "valueOf", Some(1)) => {
            Same("(\"\" + #1)")
        }
        ("parseInt", Some(1)) => Same("atoi($1)"),
        ("parseFloat" | "parseDouble" | "tonumber" | "Number", Some(1)) => Same("atof($1)"),
        ("int" | "trunc", Some(1)) => {
            Advice("`#1 | 0` drops a number's fraction, and `atoi($1)` reads a string")
        }
        ("float", Some(1)) => {
            Advice("`#1 * 1.0` makes a number a float, and `atof($1)` reads a string")
        }
        ("flr", Some(1)) => Same("floor($1)"),
        ("ord", Some(1)) => Same("charAt($1, 0)"),
        ("chr" | "fromCharCode" | "char", Some(1)) => Same("appendChar(\"\", $1)"),
        ("sorted", Some(1)) => Same("sort($1)"),
        ("keys", Some(1)) => Same("getNames($1)"),
        ("values", Some(1)) => Same("getValues($1)"),
        ("choice", Some(1)) => Same("chooseOne($1)"),
        ("insert" | "add", Some(2)) => Statement("$1 = append($1, [$2])"),
        ("sign" | "sgn" | "signum", Some(1)) => Same("(#1 > 0 ? 1 : #1 < 0 ? -1 : 0)"),
        ("clamp" | "mid" | "constrain", Some(3)) => Advice("write `min([max([$1, $2]), $3])`"),
        ("hypot", Some(2)) => Same("sqrt(pow($1, 2) + pow($2, 2))"),
        ("rand" | "rnd" | "randrange" | "nextInt", Some(1)) => {
            Advice("`random($1)` is a whole number from 0 to `#1 - 1`")
        }
        ("rand" | "rnd", Some(0)) => {
            Advice("`frandom()` is a float from 0 to 1, and `random(6)` a whole number from 0 to 5")
        }
        ("randint", Some(2)) => Same("(#1 + random(#2 - #1 + 1))"),
        (
            "println" | "puts" | "echo" | "alert" | "write" | "writeln" | "WriteLine" | "printh"
            | "trace",
            Some(1),
        ) => Same("print($1)"),
        ("println" | "printf" | "format", Some(_)) => {
            Advice("`print` takes one value: join the parts with `+`, as in `print(\"x is \" + x)`")
        }
        ("cls" | "clearScreen", Some(0)) => Same("clear()"),
        ("wait" | "delay", Some(1)) => {
            Advice("`pause($1)` waits for so many seconds, and `sleep($1)` for milliseconds")
        }
        ("setTimeout" | "setInterval" | "requestAnimationFrame", Some(_)) => {
            Advice("define `vbi() { ... }`, which the console calls 25 times a second")
        }
        (
            "btn" | "btnp" | "keyIsDown" | "isKeyDown" | "isKeyPressed" | "keyPressed" | "isDown"
            | "input" | "prompt",
            Some(_),
        ) => Advice(
            "ask for a key with `isButtonDown(readCtrlOne(), 4)`: up is 1, down 2, left 4, right 8 and Enter 16",
        ),
        ("spr" | "drawSprite" | "drawImage" | "blit", Some(_)) => Advice(
            "choose an image with `setLargeSpriteImage(sprite, image)`, and place it with `putSpriteAt(sprite, x, y)`",
        ),
        ("text" | "drawText" | "fillText" | "drawString", Some(_)) => {
            Advice("write `showAt(text, column, row)`")
        }
        ("sfx" | "music" | "beep" | "playSound" | "playNote" | "playMusic", Some(_)) => {
            Advice("write `playTune(0, \"C4 E4 G4\")`")
        }
        ("stopTune" | "stopMusic" | "stopSound" | "stopSong", Some(_)) => {
            Advice("an empty tune silences its channel, as in `playTune(0, \"\")`")
        }
        ("require" | "import" | "include" | "dofile", Some(1)) => {
            Advice("run another file with `source($1);`, with its extension")
        }
        ("exit" | "quit", Some(_)) => Advice(
            "a program ends after its last statement, or at `error(\"why\")`; a game ends with Escape",
        ),
        ("type" | "typeof", Some(1)) => {
            Advice("ask with `isNumber($1)`, `isString($1)`, `isArray($1)` or `isEnv($1)`")
        }
        ("PI" | "pi", None) => Same("3.141592653589793"),
        ("nil" | "None" | "undefined", None) => Same("null"),
        ("self", None) => Advice("a method names its object's variables directly, without `self.`"),
        ("pass", None) => Advice("leave it out: a block may be empty"),
        ("end", None) => Advice("a block ends with `}`"),
        ("LEFT" | "RIGHT" | "UP" | "DOWN" | "ENTER" | "SPACE", None) => Advice(
            "the keys have no predefined names: declare `final UP = 1, DOWN = 2, LEFT = 4, RIGHT = 8, ENTER = 16, SPACE = 64;`",
        ),
        _ => return None,
    })
}

/// For a member of one of the [`LIBRARIES`].
pub fn for_library(library: &str, name: &str, count: Option<usize>) -> Option<Phrase> {
    Some(match (library, name, count) {
        ("console", "log" | "info" | "warn" | "error", Some(1)) | ("System", "print", Some(1)) => {
            Same("print($1)")
        }
        ("console", _, Some(_)) => return for_name("printf", count),
        ("time", "sleep", Some(1)) => Same("pause($1)"),
        ("math", "random", Some(1)) => Same("(1 + random($1))"),
        ("love" | "pygame" | "document" | "window", ..) => Advice(
            "define `vbi() { ... }`, which the console calls 25 times a second, and draw with `showAt` and `putSpriteAt`",
        ),
        _ => return for_count(name, count?).or_else(|| for_name(name, count)),
    })
}

/// For a predefined method that is given the arguments of its namesake.
pub fn for_count(name: &str, count: usize) -> Option<Phrase> {
    Some(match (name, count) {
        ("max", 2..) => Same("max([$*])"),
        ("min", 2..) => Same("min([$*])"),
        ("sum", 2..) => Same("sum([$*])"),
        ("chooseOne", 2..) => Same("chooseOne([$*])"),
        ("print", 0) => Same("print(\"\")"),
        ("print", 2) => Same("print(#1 + \" \" + #2)"),
        ("print", 3..) => Advice(
            "join the parts with `+`, as in `print(#1 + \" \" + #2)`; to put text on the screen, use `showAt(text, column, row)`",
        ),
        ("random", 0) => Same("frandom()"),
        ("random", 2) => Same("(#1 + random(#2 - #1 + 1))"),
        ("range", 1) => Same("range(0, #1 - 1)"),
        ("round", 2) => Advice("for two decimals, write `round(#1 * 100) / 100`"),
        ("isButtonDown", 1) => Same("isButtonDown(readCtrlOne(), $1)"),
        ("sort", 2) => {
            Advice("write `sortc($1, before)`, where `before(a, b)` says whether `a` comes first")
        }
        ("clear", 1..) => {
            Advice("write `clear()`, and choose the colour with `setBackground(red, green, blue)`")
        }
        ("playTune", 1) => Same("playTune(0, $1)"),
        ("drawMap", 1) => Same("drawMap($1, 0, 0)"),
        _ => return None,
    })
}

/// For a member of a value that has none, or of a collection that lacks this one.
pub fn for_member(owner: Sort, name: &str, count: Option<usize>) -> Option<Phrase> {
    use Sort::{Array, Environment, Text};
    Some(match (owner, name, count) {
        (
            Array | Text,
            "length" | "Length" | "lenght" | "len" | "size" | "count" | "Count",
            None | Some(0),
        ) => Same("length($0)"),
        (Array | Text, "isEmpty", Some(0)) => Same("(length($0) == 0)"),
        (Array, "push" | "append" | "add" | "Add" | "put" | "insert", Some(1))
        | (Array, "push", Some(2..)) => Statement("$0 = append($0, [$*])"),
        (Array, "unshift", Some(1)) => Statement("$0 = append([$1], $0)"),
        (Array, "extend" | "addAll", Some(1)) => Statement("$0 = append($0, $1)"),
        (Array, "concat", Some(1)) => Same("append($0, $1)"),
        (Array, "sort", Some(0)) => Statement("$0 = sort($0)"),
        (Array, "includes" | "contains" | "has", Some(1)) => Same("contains($0, $1)"),
        (Array, "map", Some(1)) => Same("map($1, $0)"),
        (Array, "filter", Some(1)) => Same("filter($1, $0)"),
        (Array, "reduce", Some(2)) => Same("reduce($1, $0, $2)"),
        (Array, "get" | "at", Some(1)) => Same("#0[$1]"),
        (Array, "set", Some(2)) => Statement("#0[$1] = $2"),
        (Array, "pop" | "shift" | "remove" | "splice" | "clear", _) => Advice(
            "an array keeps its length: use a `Stack()` or a `Queue()`, which have `.put(x)` and `.get()`, or make a new one with `filter(test, $0)`",
        ),
        (
            Array,
            "forEach" | "indexOf" | "index" | "find" | "join" | "fill" | "reverse" | "slice",
            _,
        ) => Advice("go through it with `for (var i = 0; i < length($0); i++) { ... #0[i] ... }`"),
        (Text, "charCodeAt", Some(1)) => Same("charAt($0, $1)"),
        (Text, "charAt", Some(1)) => Advice(
            "`charAt($0, $1)` is the character's code, and `appendChar(\"\", code)` makes that a string",
        ),
        (Text, "concat", Some(1)) => Same("(#0 + #1)"),
        (Environment, "length" | "len" | "count", _) => {
            Advice("a collection's number of elements is `size($0)`")
        }
        (Environment, "add" | "append" | "enqueue", Some(1)) => {
            Advice("add to a collection with `#0.put($1)`")
        }
        (Environment, "has" | "includes", Some(1)) => Advice(
            "ask a collection with `#0.contains($1)`, and an environment with `hasName($1, $0)`",
        ),
        (Environment, ..) => return None,
        (_, "toString", Some(0)) => Same("(\"\" + #0)"),
        (_, "equals", Some(1)) => Same("(#0 == #1)"),
        (Array, ..) => Advice(
            "to reach the members of its elements, go through them: `for (var i = 0; i < length($0); i++) { ... #0[i] ... }`",
        ),
        (Text, _, Some(_)) => {
            Advice("build a new string with `length($0)`, `charAt($0, i)`, `appendChar` and `+`")
        }
        _ => return None,
    })
}

//! The forms of expressions and simple statements. A `$` marks a hole:
//!
//! | Hole | Filled with |
//! |---|---|
//! | `$int` | An expression of that type; `same` is the type that was asked for |
//! | `$=int` | A place that can be assigned |
//! | `$@int` | A variable, the same one throughout the form |
//! | `$.env` | An expression that `.` or `[` may follow |
//! | `$:int` | The name of that type that every `Env` has |
//! | `$[a b]` | One of the words |
//! | `$index` | An index within any array |
//!
//! A form whose holes cannot be filled, for want of a type or a variable, is not used. The names
//! `extra0` and `extra1` come and go, so they are read only where `hasName` has found them.

use crate::types::Type;
use crate::writer::Feature::{self, *};

pub type Forms = &'static [(Feature, &'static str)];

pub fn literals(ty: Type) -> &'static str {
    match ty {
        Type::Int => {
            "$[0 1 2 3 5 7 (-1) (-6) 31 32 100 'a' 0xff 65536 1000003 2147483647 (-2147483647)]"
        }
        Type::Float => "$[0.0 0.5 1.0 2.0 (-1.5) 0.1 3.75 (-0.0) 1.0e10 2147483648.0 1.0e308]",
        Type::Boolean => "$[true false]",
        Type::Text => r#"$["" "a" "b" "ab" "7" "word"]"#,
        Type::Link => "null",
        Type::Point => "{x: $int, y: $float}",
        _ => "$[Stack() Queue() Set() toQueue([1,2.5,3]) toSet([4,10,4])]",
    }
}

pub fn forms(ty: Type) -> Forms {
    match ty {
        Type::Int => INT,
        Type::Float => FLOAT,
        Type::Number => NUMBER,
        Type::Boolean => BOOLEAN,
        Type::Text => TEXT,
        Type::Any => ANY,
        Type::Array(Type::Int) => INTS,
        Type::Array(Type::Number) => NUMBERS,
        Type::Array(_) => ARRAY,
        Type::Env => ENV,
        Type::Object => OBJECT,
        Type::Link => &[(Always, "$env")],
        Type::Collection => COLLECTION,
        Type::Only(_) => &[(Callbacks, "filter(lambda(p) { return $bool; }, $same)")],
        Type::Table(_) => &[(Always, "$@same")],
        Type::Point => &[(Always, "{x: $.point.x + $int, y: $.point.y}")],
        Type::Method(_) => &[(Rebinding, "($same -> $object)")],
    }
}

/// For a value of any type.
pub const GENERIC: Forms = &[
    (Always, "($bool ? $same : $same)"),
    (Always, "$.env.$:same"),
    (Always, "$.object.$:same"),
    (Always, "$.envs[$index].$:same"),
    (Always, "($@link != null ? $@link.$:same : $same)"),
    (Effects, "($=same = $same)"),
    (Keys, "$.env[\"$:same\"]"),
    (Callbacks, "apply(lambda(p) { return p; }, [$same])"),
    (Faults, "(isLate ? $any : $same)"),
];

const INT: Forms = &[
    (Always, "($int $[+ - *] $int)"),
    (Always, "($int $[+ -] $int)"),
    (Always, "($num $[& | ^ << >> >>>] $int)"),
    (Always, "($int $[/ %] ($int | 1))"),
    (Always, "($num % $[2 3 8 1000])"),
    (Always, "($int / $[2 4 (-1) 7])"),
    (Always, "($[- ~]$int)"),
    (Always, "length($text)"),
    (Always, "charAt($text + \"z\", 0)"),
    (Chance, "random($[2 10])"),
    (Always, "$[length sum max min]($ints)"),
    (Always, "$[min max]([$int, $int])"),
    (Always, "$.grid[$index][$index]"),
    (
        Always,
        "($[isString isArray]($@any) && !isNumber($@any) ? length($@any) : $int)",
    ),
    (Always, "$.bag.size()"),
    (Always, "$.point.x"),
    (Always, "$.counts[\"a\"]"),
    (
        Always,
        "(hasName(\"\" + ($@int & 3), counts0) ? counts0[$@int & 3] : $int)",
    ),
    (Always, "$[sum size]($ids)"),
    (
        Always,
        "(isSet($@ids) || $@ids.isEmpty() ? $int : $@ids.get())",
    ),
    (Effects, "$@ints[length($@ints = $ints) & 1]"),
    (Effects, "$@grid[length($@grid = $grid) & 1][$index]"),
    (Effects, "$@grid[0][length($@grid[0] = $ints) & 1]"),
    (Effects, "$@env.$:ints[length($@env.$:ints = $ints) & 1]"),
    (Effects, "$@env.$:ints[($@env = $env).$:int & 1]"),
    (Effects, "($=int$[++ --])"),
    (Effects, "($[++ --]$=int)"),
    (Effects, "($=int $[+= -= *= ^= <<=] $int)"),
    (Effects, "($@int $[+ - *] ($@int = $int))"),
    (
        Callbacks,
        "reduce(lambda(p, q) { return p * 31 + q + $int; }, $ints, $int)",
    ),
    (
        Callbacks,
        "size(filter(lambda(p) { return p > $num; }, $nums))",
    ),
    (
        Reflection,
        "(hasName(\"extra0\", $@env) ? $@env.extra0 : $int)",
    ),
    (Reflection, "(hasName(\"extra1\") ? extra1 : $int)"),
    (Reflection, "length($[getNames getValues]($env))"),
];

const FLOAT: Forms = &[
    (Always, "($float $[+ - *] $num)"),
    (Always, "($num $[+ - *] $float)"),
    (Always, "($num / $[2.0 0.5 (-3.0)])"),
    (Always, "(-$float)"),
    (Always, "$.point.y"),
    (Always, "$[min max]([$float, $float])"),
    (Always, "$[floor ceil round sqrt]($num)"),
    (Effects, "($=float $[+= -= *=] $num)"),
    (Effects, "($=float$[++ --])"),
];

const NUMBER: Forms = &[
    (Always, "$int"),
    (Always, "$float"),
    (Always, "($num $[+ - *] $num)"),
    (Always, "($num / $[2 3 (-1)])"),
    (Always, "(-$num)"),
    (Always, "(isNumber($@any) ? $@any : $num)"),
    (Always, "$[sum prod min max]($nums)"),
    (Always, "$[min max]([$num, $int, $float])"),
    (Always, "sum($bag)"),
    (
        Always,
        "(isSet($@bag) || $@bag.isEmpty() ? $num : $@bag.get())",
    ),
    (Effects, "($=num $[+= -= *=] $num)"),
    (Effects, "($=num$[++ --])"),
    (
        Callbacks,
        "reducef(lambda(p, q) { return p / 2 - q; }, $nums)",
    ),
];

const BOOLEAN: Forms = &[
    (Always, "($int $[< <= > >= == !=] $int)"),
    (Always, "($num $[< <= > >= == !=] $num)"),
    (Always, "(($int & 1) == 0)"),
    (Always, "($text $[< >= == !=] $text)"),
    (Always, "($any $[== !=] $any)"),
    (Always, "($bool $[&& || == <] $bool)"),
    (Always, "(!$bool)"),
    (
        Always,
        "$[isNumber isString isBoolean isArray isEnv isProcedure]($any)",
    ),
    (Always, "($link $[== !=] $link)"),
    (Always, "$.bag.contains($num)"),
    (Always, "$.ids.contains($int)"),
    (Always, "contains($words, $text)"),
    (Always, "$.crowd.contains($env)"),
    (Always, "hasName($text, $counts)"),
    (Chains, "($point == $point)"),
    (Always, "contains($anys, $any)"),
    (Reflection, "hasName(\"$[extra0 extra1 int1 int2]\")"),
    (Reflection, "hasName(\"$[extra0 extra1 int1 int2]\", $env)"),
];

// Joining two strings can double a length in each pass of a loop, so `cut` shortens the result.
const TEXT: Forms = &[
    (Always, "($text + $int)"),
    (Always, "($num + $text)"),
    (Always, "($text + $bool)"),
    (Always, "cut($text + $text)"),
    (Always, "cut($text + $any)"),
    (Always, "appendChar($text, 65 + ($int & 15))"),
    (Always, r#"appendChar("", 48 + ($int & 127))"#),
    (Always, "cut($text + ($num + $text))"),
    (Always, "(isString($@any) ? $@any : $text)"),
    (
        Effects,
        r#"($@text += "-" + cut($@text) + length($@text = $text))"#,
    ),
    (Effects, "($=text += $num)"),
    (Effects, "cut($@text + ($@text = $text))"),
];

const ANY: Forms = &[
    (Always, "$int"),
    (Always, "$num"),
    (Always, "$bool"),
    (Always, "$text"),
    (Always, "null"),
    (Always, "$data"),
    (Always, "(isArray($@any) ? $@any[$[0 2]] : $any)"),
    (
        Always,
        "(isNumber($@any) || isString($@any) ? $@any + 1 : $any)",
    ),
];

const INTS: Forms = &[
    (Always, "sort($ints)"),
    (Always, "range($[0 1 (-1)], 3)"),
    (Always, "$.lists[\"a\"]"),
    (Always, "append([1, 2, 3], $[toArray sort](toArray($ids)))"),
    (Callbacks, "map(lambda(p) { return p.x; }, $points)"),
    (
        Callbacks,
        "mappend(lambda(p) { return p == 2 ? [] : [p, $int]; }, [1, 2, 3])",
    ),
    (Callbacks, "map(lambda(p) { return p.$:int; }, $envs)"),
    (
        Callbacks,
        "map(lambda(p) { return p $[& ^ >>] $int; }, $ints)",
    ),
    (
        Callbacks,
        "sortc($ints, lambda(p, q) { return p % 4 > q % 4; })",
    ),
];

const NUMBERS: Forms = &[
    (Callbacks, "map(lambda(p) { return p $[+ *] $num; }, $ints)"),
    (Callbacks, "map($[floor sqrt], $nums)"),
];

const ARRAY: Forms = &[
    (Always, "toArray($same)"),
    (Callbacks, "mappend(lambda(p) { return $same; }, [0])"),
    (Callbacks, "map(lambda(p) { return p; }, $same)"),
];

const ENV: Forms = &[
    (Always, "$object"),
    (Always, "($@link == null ? $env : $@link)"),
    (Always, "$.register[\"a\"]"),
    (Always, "($@crowd.isEmpty() ? $env : $@crowd.get())"),
    (Inheritance, "({$:int: $int} -> $env)"),
];

const OBJECT: Forms = &[
    (Exposure, "this"),
    (Inheritance, "($env -> $object)"),
    (Inheritance, "($object -> $object -> $object)"),
    (Inheritance, "({extra0: $int} -> $object)"),
];

const COLLECTION: Forms = &[
    (Always, "$[toStack toQueue toSet]($ints)"),
    (Always, "$[toStack toQueue toSet sort]($bag)"),
    (Callbacks, "filter(lambda(p) { return p < $@num; }, $bag)"),
];

pub const INDICES: Forms = &[
    (Always, "$[0 1 2]"),
    (Always, "$[0 1 2 1.5]"),
    (Always, "($int & 1)"),
    (Always, "($@int & 2)"),
    (Effects, "(($=int = $int) & 1)"),
    (Effects, "(($=same = $same) == null ? 0 : 2)"),
];

pub const PLACES: Forms = &[
    (Always, "$.env.$:same"),
    (Always, "$.object.$:same"),
    (Always, "$.envs[$index].$:same"),
    (Keys, "$.env[\"$:same\"]"),
    (Keys, "$.env[\"\" + \"$:same\"]"),
    (Exposure, "this.$:same"),
];

/// `same` is one of the program's types.
pub const STATEMENTS: Forms = &[
    (Always, "print($num);"),
    (Always, "$=same = $same;"),
    (Always, "$=same = $same;"),
    (Always, "$=int $[+= -= *= &= |= >>= >>>=] $int;"),
    (Always, "$=num $[+= -= *=] $num;"),
    (Always, "$=num $[/= %=] $[2 3 2.5];"),
    (Always, "$=int$[++ --];"),
    (Always, "$=text += $num;"),
    (Always, "$=text += cut($text) + $int;"),
    (Always, "print(toArray(append($ids, $ints)));"),
    (Always, "print(toArray(append($bag, $ids)));"),
    (Always, "print(append($nums, $bag));"),
    (Always, "arrayCopy($ints, 0, $ints, 1, 2);"),
    (Always, "$.bag.put($num);"),
    (Always, "$.bag.putAll($ints);"),
    (
        Always,
        "{ var box = {held: Queue()}; box.held.put($int); if ($bool || !isLate) box.held = toArray(box.held); print($[size sum max](box.held)); print(box.held[0]); }",
    ),
    (
        Always,
        "{ var met = toSet([$link]); met.put($link); met.remove($link); print(map(isEnv, toArray(met))); }",
    ),
    (Callbacks, "print(map($[sum min size length], $grid));"),
    (Callbacks, "print(filter($[isNumber isString], $anys));"),
    (Always, "$.ids.put($int);"),
    (Always, "$.ids.removeAll();"),
    (Always, "$.crowd.removeAll();"),
    (
        Callbacks,
        "print(toArray(filter(lambda(p) { $@ids.removeAll(); $@ids.put(p); return p > $int; }, $@ids)));",
    ),
    (Always, "$.words.put($text);"),
    (Always, "$.crowd.put($env);"),
    (Always, "$.counts[$[\"b\" 1 \"1\" 2.5]] = $int;"),
    (Always, "$.counts[$text] = $int;"),
    (Always, "$.counts[\"a\"] $[+= ^=] $int;"),
    (Always, "removeName(\"$[b 1 ab]\", $counts);"),
    (
        Always,
        r#"for (var k = 0; k < $[3 9 20]; k++) $@counts[$["" "k"] + k * 128] = k;"#,
    ),
    (
        Always,
        r#"for (var k = 0; k < 20; k += $[1 2]) removeName($["" "k"] + k * 128, $@counts);"#,
    ),
    (Always, "$.lists[$[\"a\" \"b\" 0]] = $ints;"),
    (Always, "$.register[$[\"a\" \"b\" 0]] = $env;"),
    (Effects, "$@ints[length($@ints = $ints) & 1] $[= +=] $int;"),
    (Effects, "$@ints[$index] $[= +=] length($@ints = $ints);"),
    (Effects, "$@env.$:int $[= +=] ($@env = $env).$:int;"),
    (
        Effects,
        "$@env.$:ints[length($@env.$:ints = $ints) & 1] $[= +=] $int;",
    ),
    (
        Effects,
        "$@env.$:ints[($@env = $env).$:int & 1] $[= +=] $int;",
    ),
    (Handlers, "pause(0.04);"),
    (Keys, "$.env[\"extra\" + ($int & 1)] = $@int;"),
    (Keys, "$.env[$[1 2.5 true]] = $[4 0.5 null];"),
    (
        Reflection,
        "if (hasName(\"extra0\", $@env)) $@env.extra0++;",
    ),
    (Reflection, "if (hasName(\"extra1\")) extra1 *= 2;"),
    (Reflection, "removeName(\"$[extra0 extra1]\", $env);"),
    (Reflection, "removeName(\"extra1\");"),
    (Reflection, "var $[extra0 extra1] = $int;"),
    (Reflection, "print(getNames($env));"),
];

/// Two names for one object, of which one is then given another.
pub const ALIASES: Forms = &[
    (
        Always,
        "{ var alias = $@same; $@same = $same; $=same = alias; }",
    ),
    (
        Always,
        "{ var alias = $@ints; $@ints = $ints; alias[$index] = $int; print([alias, $@ints]); }",
    ),
    (
        Always,
        "{ var row = $@grid[0]; $@grid[0] = $ints; row[1]++; print([row, $@grid]); }",
    ),
    (
        Always,
        "{ var alias = $@env; $@env = $env; alias.$:int++; print(alias.$:int - $@env.$:int); }",
    ),
    (
        Always,
        "{ var held = $@env.$:same; $@env.$:same = $same; $=same = held; }",
    ),
    (
        Always,
        "for (var k = 0; k < 3; k++) { var held = $@envs[k]; $@envs[k] = $@envs[2 - k]; held.$:int += k; }",
    ),
    (
        Always,
        "for (var k = 0, held = $link; k < 3 && held != null; k++) { var last = held; held = last.$:link; last.$:link = $@link; last.$:int++; }",
    ),
    (
        Always,
        "{ var mixed = [$same, 1, \"a\"]; $=same = mixed[0]; }",
    ),
    (
        Closures,
        "{ var held = $same; var get = lambda() { return held; }; held = $same; $=same = get(); }",
    ),
];

/// Effects in the middle of an expression, on objects of their own. A program assigns nearly every
/// member of its other objects somewhere, which hides what is assumed of one that it never assigns.
pub const INTERRUPTIONS: Forms = &[
    (
        Always,
        "{ var one = {part: $ints, at: 0}, other = {part: $ints, at: 1}; print(one.part[(one = other).at]); }",
    ),
    (
        Always,
        "{ var one = {part: $ints, at: 0}, kept = one, other = {part: $ints, at: 1}; one.part[(one = other).at] $[= +=] $int; print([kept.part, other.part]); }",
    ),
    (
        Always,
        "{ var one = {part: $same}, other = {part: $same}, first = lambda(a, b) { return a; }; $=same = first(one.part, one = other); }",
    ),
    (
        Always,
        "{ var still = {part: $ints}, moving = {part: $ints}, next = $ints, both = [still, moving]; swap() { moving.part = next; return 1; } read(owner) { return owner.part[swap()]; } print(read(both[$[0 1 1]])); }",
    ),
    (
        Always,
        "{ var still = {part: $same}, moving = {part: $same}, next = $same, both = [still, moving], first = lambda(a, b) { return a; }; $=same = first(both[$[0 1 1]].part, moving.part = next); }",
    ),
];

/// Most of these fail, some only for certain values.
pub const FAULTS: Forms = &[
    (Faults, "print($num $[/ %] ($@int - $@int));"),
    (Faults, "print($num $[/ %] $num);"),
    (Faults, "print($any $[+ - * < & &&] $any);"),
    (Faults, "print($[- ! ~]$any);"),
    (Faults, "print($.ints[$int]);"),
    (Faults, "$.nums[$[(-1) 5 7]] = $num;"),
    (Faults, "print($.link.$:int);"),
    (Faults, "print($.env.missing);"),
    (Faults, "$.env.missing $[= +=] $int;"),
    (Faults, "print($.env[\"missing\"]);"),
    (Faults, "print($int + missing);"),
    (Faults, "print($[int1 int2 int3] + $[int2 int3]);"),
    (Faults, "$[missing int3] $[= +=] $int;"),
    (Faults, "$@same($int, $int);"),
    (Faults, "print($.any$[.int0 [0]]);"),
    (Faults, "if ($any) print(1);"),
    (
        Faults,
        "{ var unset; if ($bool) unset = $same; print(unset); }",
    ),
    (
        Faults,
        "{ var holes = new array[$[3 3 (-1)]]; holes[1] = $same; print(holes[$index]); }",
    ),
    (
        Faults,
        "{ nothing() {} var kept = nothing(); $=same = nothing(); }",
    ),
    (
        Faults,
        "{ half(p) { if (p > 0) return p / 2; } print(1 + half($num)); }",
    ),
    (Faults, "{ final fixed = $same; fixed = $same; }"),
    (
        Faults,
        "{ final fixed = 1; { var fixed = 2; print(fixed); } var fixed = 3; }",
    ),
    (Faults, "print(charAt($text, $int));"),
    (Faults, "print($[length atoi sqrt size]($any));"),
    (Faults, "print($.bag.$[get pop]());"),
    (Faults, "error($text);"),
    (Faults, "print(map($[sum max], [[1], new array[$[0 2]]]));"),
    (Faults, "print(map($[sqrt length atoi], $anys));"),
];

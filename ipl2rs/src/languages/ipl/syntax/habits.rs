//! Messages for tokens out of place, with the IPL for habits from other languages.

use ipl_rt::internal::facts::SIGNATURES;

use super::parser::Parser;
use super::token::Kind;
use crate::text::diagnostic::Diagnostic;
use crate::text::sources::Span;

pub const METHOD_HELP: &str = "a method needs no keyword or type: `name(a, b) { ... }`";

/// Pairs of tokens that are one operator elsewhere, IPL's for it, and how to say so.
const OPERATORS: [(&str, &str, &str, &str); 9] = [
    ("==", "=", "==", "compare with `==`"),
    ("!=", "=", "!=", "compare with `!=`"),
    ("<", ">", "!=", "\"not equal\" is written `!=`"),
    ("=", "<", "<=", "\"less or equal\" is written `<=`"),
    ("=", ">", ">=", "\"greater or equal\" is written `>=`"),
    ("~", "=", "!=", "\"not equal\" is written `!=`"),
    (":", "=", "=", "assign with `=`"),
    ("=", "+", "+=", "add to a variable with `+=`"),
    (".", ".", "+", "join strings with `+`"),
];

/// The keyword for what another language declares with `word`. A method has none.
pub fn declaring_keyword(word: &str) -> Option<&'static str> {
    match word {
        "function" | "func" | "fun" | "fn" | "def" | "void" | "procedure" => Some(""),
        "const" | "val" => Some("final"),
        "let" | "local" | "auto" | "int" | "long" | "float" | "double" | "boolean" | "bool"
        | "char" | "string" | "String" | "byte" | "short" | "public" | "private" | "static" => {
            Some("var")
        }
        _ => None,
    }
}

/// The loop that stands for `for item in list`.
pub fn counting_through(item: &str, list: &str) -> String {
    let i = if item == "i" || list == "i" { "n" } else { "i" };
    format!("for (var {i} = 0; {i} < length({list}); {i}++) {{ var {item} = {list}[{i}]; ... }}")
}

impl Parser<'_> {
    /// The error for finding the next token instead of `wanted`.
    pub fn expected(&self, wanted: &str) -> Diagnostic {
        let token = self.peek();
        let found = match token.kind {
            Kind::End => "the end of the file".to_owned(),
            Kind::String(_) => "a string".to_owned(),
            _ => format!("`{}`", self.text(token.span)),
        };
        let error = Diagnostic::error(token.span, format!("expected {wanted}, found {found}"));
        (self.foreign_operator())
            .or_else(|| self.foreign_form(error.clone()))
            .unwrap_or_else(|| Diagnostic {
                help: self.advice(wanted).map(str::to_owned),
                ..error
            })
    }

    pub fn word(&self, position: usize) -> &str {
        (self.tokens.get(position)).map_or("", |token| self.text(token.span))
    }

    fn foreign_operator(&self) -> Option<Diagnostic> {
        let here = self.position;
        let pair = |first: usize| {
            let spans = [
                self.tokens.get(first)?.span,
                self.tokens.get(first + 1)?.span,
            ];
            let words = (self.word(first), self.word(first + 1));
            let &(.., meant, help) = OPERATORS.iter().find(|it| (it.0, it.1) == words)?;
            (spans[0].end == spans[1].start).then_some((spans[0].to(spans[1]), meant, help))
        };
        let is_in_test = matches!(self.word(here.wrapping_sub(2)), "(" | "&&" | "||");
        let before = || self.previous().span;
        let (span, meant, help) = match (self.word(here.wrapping_sub(1)), self.word(here)) {
            (_, "and") => (self.peek().span, "&&", "write `&&` for `and`"),
            (_, "AND" | "And") => (self.peek().span, "&&", "write `&&`"),
            (_, "OR" | "Or") => (self.peek().span, "||", "write `||`"),
            (_, "or") => (self.peek().span, "||", "write `||` for `or`"),
            (_, "is") if is_in_test && self.word(here + 1) == "not" => (
                self.peek().span.to(self.ahead(1).span),
                "!=",
                "compare with `!=`",
            ),
            (_, "is") if is_in_test => (self.peek().span, "==", "compare with `==`"),
            (_, "x") if matches!(self.ahead(1).kind, Kind::Int(_) | Kind::Float(_)) => {
                (self.peek().span, "*", "multiply with `*`")
            }
            (_, "mod") => (self.peek().span, "%", "write `%` for `mod`"),
            ("not" | "NOT" | "Not", _) => (
                before().to(self.peek().span.before()),
                "!",
                "write `!` for `not`",
            ),
            _ => pair(here).or_else(|| pair(here.checked_sub(1)?))?,
        };
        let kind = if meant == "*" { "operator " } else { "" };
        let error = Diagnostic::error(
            span,
            format!("IPL has no {kind}`{}`", self.text(span).trim()),
        );
        // `not a == b` takes in the whole comparison, which `!` does not.
        let is_certain =
            meant != "!" || matches!(self.ahead(1).spelling(), ")" | "(" | ";" | "&&" | "||");
        Some(if is_certain {
            error.help(help).edit(span, meant)
        } else {
            error.help(help)
        })
    }

    /// Advice in the program's own words.
    fn foreign_form(&self, error: Diagnostic) -> Option<Diagnostic> {
        let here = self.position;
        let (previous, next) = (self.previous().span, self.peek().span);
        let back = |distance: usize| self.word(here.wrapping_sub(distance));
        let write = |span: Span, ipl: String| {
            error
                .clone()
                .help(format!("write `{ipl:.200}`"))
                .edit(span, ipl)
        };
        let is_simple = |position: usize| {
            let kind = self.tokens.get(position).map(|token| &token.kind);
            matches!(
                kind,
                Some(Kind::Name | Kind::Int(_) | Kind::Float(_) | Kind::String(_))
            )
        };
        Some(match (back(1), back(0)) {
            ("*", "*")
                if is_simple(here.wrapping_sub(2)) && is_simple(here + 1) && back(3) != "." =>
            {
                let ipl = format!("pow({}, {})", back(2), self.word(here + 1));
                error.help(format!("raise to a power with `{ipl:.200}`"))
            }
            (item, "in" | "of" | ":")
                if (2..=3).any(|at| back(at) == "(" && back(at + 1) == "for")
                    || back(2) == "for" =>
            {
                let list = if is_simple(here + 1) {
                    self.word(here + 1)
                } else {
                    "list"
                };
                error.help(format!(
                    "count through it: `{:.200}`",
                    counting_through(item, list)
                ))
            }
            (item, "in") if is_simple(here.wrapping_sub(1)) => {
                let is_whole = is_simple(here + 1) && matches!(self.word(here + 2), ")" | ";");
                let list = if is_whole { self.word(here + 1) } else { "..." };
                error.help(format!("ask with `contains({list:.60}, {item:.60})`"))
            }
            ("typeof", value) if is_simple(here) => error.help(format!(
                "ask with `isNumber({value:.60})`, `isString`, `isArray` or `isEnv`"
            )),
            (sign @ ("+" | "-"), ";")
                if self.tokens[here.saturating_sub(2)].kind == Kind::Name
                    && matches!(back(3), "" | ";" | "{" | "}" | ")" | "else") =>
            {
                let help = format!("to change it by one, write `{}{sign}{sign};`", back(2));
                error.help(help).edit(previous.after(), sign)
            }
            (",", fraction)
                if matches!(self.peek().kind, Kind::Int(_))
                    && here > 1
                    && matches!(self.tokens[here - 2].kind, Kind::Int(_))
                    && previous.end == next.start =>
            {
                let help = format!("a number has a decimal point: `{}.{fraction}`", back(2));
                error.help(help).edit(previous, ".")
            }
            (first, "-")
                if matches!(back(2), "var" | "final") && self.ahead(1).kind == Kind::Name =>
            {
                error.help(format!(
                    "a name has no `-`: write `{first:.60}_{:.60}`",
                    self.word(here + 1)
                ))
            }
            ("new", "Array") if self.word(here + 1) == "(" && self.word(here + 3) == ")" => write(
                next.to(self.ahead(3).span),
                format!("array[{}]", self.word(here + 2)),
            ),
            ("new", _) if self.word(here + 1) == "[" => error
                .help("an array has no type: write `new array[...]`")
                .edit(next, "array"),
            ("new", name) if self.peek().kind == Kind::Name && !name.starts_with("Array") => {
                let help =
                    format!("`new` only makes arrays: to make an object, just call `{name}(...)`");
                error.help(help).edit(previous.to(next.before()), "")
            }
            ("New" | "NEW", "array") => write(previous, "new".into()),
            ("print", _)
                if is_simple(here) && (self.word(here + 1) == ";" || self.ahead(1).starts_line) =>
            {
                let help = format!(
                    "arguments go between parentheses: `print({:.200})`",
                    back(0)
                );
                error
                    .help(help)
                    .edit(previous.after().to(next), format!("({})", back(0)))
            }
            (")", "{") => {
                let callee = self.tokens[self.opening_parenthesis(here - 1)?.checked_sub(1)?].span;
                let is_lambda = |word: &str| matches!(word, "function" | "fn" | "func" | "Lambda");
                let help = "a method without a name is written `lambda(x) { ... }`";
                is_lambda(self.text(callee)).then(|| error.help(help).edit(callee, "lambda"))?
            }
            ("{" | ",", key)
                if matches!(self.peek().kind, Kind::String(_)) && self.word(here + 1) == ":" =>
            {
                error.help(format!(
                    "a member's name has no quotes: `{:.60}: ...`",
                    key.trim_matches('"')
                ))
            }
            (name, "=") if matches!(back(2), "{" | ",") && error.message.contains("`:`") => error
                .help(format!(
                    "a member gets its value after a colon: `{name}: ...`"
                ))
                .edit(previous.after().to(next), ":"),
            (_, ",") if error.message.starts_with("expected `]`") => {
                let name = self.word(self.opening(here, ["[", "]"], 1)?.checked_sub(1)?);
                let parameters = SIGNATURES.iter().find(|it| it.name == name)?.parameters?;
                let inner = if parameters.len() == 1 {
                    "[...]"
                } else {
                    "..."
                };
                error.help(format!(
                    "a method's arguments go between parentheses: `{name}({inner})`"
                ))
            }
            (name, "[") if back(2) == "var" && is_simple(here + 1) => error.help(format!(
                "make the array with `var {name} = new array[{}];`",
                self.word(here + 1)
            )),
            _ => return None,
        })
    }

    fn advice(&self, wanted: &str) -> Option<&'static str> {
        let (previous, next) = (self.previous(), self.peek());
        let is_operand = |kind: &Kind| {
            matches!(
                kind,
                Kind::Name | Kind::Int(_) | Kind::Float(_) | Kind::String(_)
            )
        };
        Some(match (self.text(previous.span), self.text(next.span)) {
            ("*", "*") => "raise to a power with `pow(a, b)`",
            ("if" | "while" | "for" | "switch", _) => "what follows it goes between parentheses",
            ("else", _) => "`else` takes no condition: write `else if (...)`",
            ("new", _) => "make an array with `new array[10]`, or one that grows with `Stack()`",
            ("print", _) => "arguments go between parentheses",
            ("class", _) => "an object is made by a method that ends with `return this;`",
            ("import" | "include" | "require", _) => "run another file with `source(\"name\");`",
            ("try" | "throw", _) => {
                "IPL has no exceptions: `error(\"message\");` stops the program"
            }
            ("repeat", _) => {
                "write `do { ... } while (...);`, or count with `for (var i = 0; i < 9; i++)`"
            }
            ("then", _) | (_, "then") => "IPL has no `then` or `end`: write `if (...) { ... }`",
            ("f", _) if matches!(next.kind, Kind::String(_)) => {
                "join values to a string with `+`, as in `\"Score: \" + score`"
            }
            (_, ",") if wanted == "`]`" => {
                "each index has its own brackets, as in `grid[row][column]`"
            }
            (_, ",") if wanted == "`)`" => {
                "an array goes between square brackets, and `&&` or `||` joins conditions"
            }
            (_, ":") if wanted == "`]`" => "IPL has no slices: copy the elements in a `for` loop",
            (",", _) if wanted == "a name" && is_operand(&next.kind) => {
                "each variable is followed by its own value: `var a = 1, b = 2;`"
            }
            ("lambda", _) => "write `lambda(x) { return ...; }`",
            ("[", "]") => "an array has no type: `var a = [1, 2];` or `var a = new array[10];`",
            ("{", _) | (_, ",") if wanted == "a name" || wanted == "`:`" => {
                "an array goes between square brackets, as in `[1, 2, 3]`"
            }
            ("&&" | "||", "<" | ">" | "<=" | ">=" | "==" | "!=") => {
                "each side is a whole comparison, as in `x > 0 && x < 9`"
            }
            (_, "else") => {
                "`else` follows the one statement or block of an `if`: look for a stray `;` or missing braces"
            }
            (")", "{") if self.follows_else() => "`else` takes no condition: write `else if (...)`",
            (")", "{") if wanted == "`;`" => {
                "a method's parameters are plain names, and a call ends with `;`"
            }
            (_, "{") if wanted == "`)`" => "close the parenthesis before the `{`",
            (_, ";") if wanted.ends_with("`)`") => "add the missing `)`",
            (_, ";") if wanted.ends_with("`]`") => "add the missing `]`",
            (_, ")") if wanted == "`;`" && self.is_in_for() => {
                "a `for` has three parts, with `;` between them"
            }
            (_, ")") if wanted == "`;`" => {
                "this `)` closes nothing: remove it, or add the missing `(`"
            }
            (_, "&&" | "||") if wanted == "an expression" => {
                "put parentheses around the whole condition"
            }
            _ if next.starts_line && wanted.starts_with("`,`") => {
                "add the missing `,` or closing bracket"
            }
            (")" | "]", _) if wanted.starts_with("`,`") && is_operand(&next.kind) => {
                "put a `,` or an operator between them"
            }
            _ if wanted == "`;`"
                && next.kind == Kind::Name
                && self.ahead(1).spelling() == "="
                && previous.kind != Kind::Name =>
            {
                "put a `;` between statements, and a `,` between the variables of a `var`"
            }
            _ if !is_operand(&next.kind) || !is_operand(&previous.kind) => return None,
            _ if [previous, next]
                .iter()
                .any(|it| matches!(it.kind, Kind::String(_))) =>
            {
                "join text with `+`, or separate arguments with `,`"
            }
            _ if wanted.starts_with("`,`") => {
                "put a `,` between them; text goes between double quotes"
            }
            _ if next.kind == Kind::Name && self.word(self.position.wrapping_sub(2)) == "var" => {
                "a name has no spaces, and several names have `,` between them"
            }
            _ => return None,
        })
    }

    fn follows_else(&self) -> bool {
        let open = self.opening_parenthesis(self.position - 1);
        open.is_some_and(|open| self.word(open.wrapping_sub(1)) == "else")
    }

    fn is_in_for(&self) -> bool {
        let open = self.opening_parenthesis(self.position);
        open.is_some_and(|open| self.word(open.wrapping_sub(1)) == "for")
    }

    /// The position of the `(` that matches the `)` at `close`, if no statement lies between.
    pub fn opening_parenthesis(&self, close: usize) -> Option<usize> {
        self.opening(close, ["(", ")"], 0)
    }

    /// The same for any brackets, of which `depth` are open after `from`.
    fn opening(&self, from: usize, [open, close]: [&str; 2], mut depth: i32) -> Option<usize> {
        for position in (0..=from).rev() {
            match self.tokens[position].spelling() {
                word if word == close => depth += 1,
                word if word == open && depth == 1 => return Some(position),
                word if word == open => depth -= 1,
                "{" | "}" => break,
                _ => {}
            }
        }
        None
    }
}

//! Arguments that the console would mask, clamp or garble. The library's table has the limits.

use ipl_rt::internal::facts::{Bounds, Limit, Signature, characters, notes, tune};
use rustc_hash::FxHashMap;

use super::Context;
use super::knowledge::Sort;
use super::names::named;
use super::values::{Numbers, card_limit, numbers, resolved, tester};
use super::walk::{Part, Path, walk};
use crate::languages::ipl::syntax::ast::{
    BinaryOperator, Expression, ExpressionKind, StatementKind,
};
use crate::text::characters::describe;
use crate::text::diagnostic::Diagnostic;
use crate::text::sources::Span;

/// With any of these, cells beyond the first screen may come into view.
const SCROLLERS: [&str; 5] = [
    "setScreenOffset",
    "setSmoothScroll",
    "poke",
    "pokew",
    "arrayPoke",
];
const LONGEST_LIKELY_WAIT: f64 = 100_000.0;

/// An argument of the call at `path`.
#[derive(Clone, Copy)]
struct Argument<'c, 'p, 'a> {
    context: &'c Context<'a>,
    path: Path<'p, 'a>,
    value: &'a Expression,
}

pub fn check(context: &Context) -> Vec<Diagnostic> {
    let passed_on = passed_on(context);
    let mut hints = Vec::new();
    walk(&context.trees, &mut |path| {
        let argument = |value| Argument {
            context,
            path,
            value,
        };
        let Some(expression) = path.expression() else {
            return;
        };
        if let Some((signature, given)) = context
            .library_call(expression)
            .filter(|it| it.0.limits.len() == it.1.len())
        {
            let limited = || {
                signature
                    .limits
                    .iter()
                    .zip(given)
                    .filter_map(|(limit, value)| Some(((*limit)?, argument(value))))
            };
            // One call is one mistake, though `setBackground(255, 255, 255)` makes it three times.
            hints.extend(limited().find_map(|(limit, it)| {
                it.check(limit, signature, &limited().collect::<Vec<_>>())
            }));
        } else if let ExpressionKind::Call(_, given) = &expression.kind
            && let [method] = context
                .knowledge
                .callees(expression.span)
                .collect::<Vec<_>>()[..]
        {
            let check = |(index, value)| {
                let &(limit, signature, place) = passed_on.get(&(method, index))?;
                Some(
                    argument(value)
                        .check(limit, signature, &[])?
                        .label(place, format!("`{}` gets it here", signature.name)),
                )
            };
            hints.extend(given.iter().enumerate().find_map(check));
        } else if let ExpressionKind::Assign {
            target,
            operator: None,
            value,
        } = &expression.kind
            && let ExpressionKind::Index(array, _) = &target.kind
            && let Some((_, bounds)) = card_limit(context, array)
        {
            hints.extend(argument(value).card_byte(bounds));
        }
    });
    hints
}

/// The parameters of the program's methods that go straight to the console, by method and index.
fn passed_on(context: &Context) -> FxHashMap<(Span, usize), (Limit, &'static Signature, Span)> {
    let mut found = FxHashMap::default();
    walk(&context.trees, &mut |path| {
        let Some((signature, given)) = path.expression().and_then(|it| context.library_call(it))
        else {
            return;
        };
        let Some(
            whole @ Expression {
                kind: ExpressionKind::Method(method),
                ..
            },
        ) = path.method()
        else {
            return;
        };
        for (limit, value) in signature.limits.iter().zip(given) {
            if let (
                Some(
                    limit @ (Limit::Number(_)
                    | Limit::Cell(..)
                    | Limit::Characters
                    | Limit::Note
                    | Limit::Tune),
                ),
                ExpressionKind::Name(name),
            ) = (limit, &value.kind)
                && let Some(index) = method.parameters.iter().position(|it| it.text == *name)
                && tester(path, name).is_none()
                && is_steady(Part::Expression(whole), name, value.span)
            {
                found.insert((whole.span, index), (*limit, signature, value.span));
            }
        }
    });
    found
}

/// Whether a method neither changes `name`, nor may return before `place`.
fn is_steady(method: Part, name: &str, place: Span) -> bool {
    use ExpressionKind::{Assign, Step};
    let changes = |kind: &ExpressionKind| matches!(kind, Assign { target, .. } | Step { target, .. } if named(target).is_some_and(|it| it.0 == name));
    let returns = |part: Part| {
        part.statement()
            .is_some_and(|it| matches!(it.kind, StatementKind::Return(_)) && it.span < place)
    };
    !method.has(&returns) && !method.has_expression(changes)
}

/// A whole number among them that is out of bounds.
fn beyond(numbers: Numbers, least: i32, most: i32) -> Option<i64> {
    let ends = [numbers.most, numbers.least].map(|end| end as i64);
    ends.into_iter()
        .find(|end| !(least.into()..=most.into()).contains(end))
}

impl<'a> Argument<'_, '_, 'a> {
    fn hint(self, message: String) -> Diagnostic {
        Diagnostic::hint(self.value.span, message)
    }

    fn numbers(self) -> Option<Numbers> {
        numbers(self.context, self.path, self.value)
    }

    fn literal(self) -> Option<&'a str> {
        match &resolved(self.context, self.value).kind {
            ExpressionKind::String(text) => Some(text),
            _ => None,
        }
    }

    /// `all` are the call's arguments that have limits.
    fn check(
        self,
        limit: Limit,
        signature: &Signature,
        all: &[(Limit, Self)],
    ) -> Option<Diagnostic> {
        match limit {
            Limit::Number(bounds) => self.number(bounds),
            Limit::Numbers(count, bounds) => self.array(count, bounds, signature.name),
            Limit::Cell(bounds, shown) => self.cell(bounds, shown, all),
            Limit::Pixel(bounds, period) => self.pixel(bounds, period, all),
            Limit::Wait(unit) => self.wait(unit, signature.name),
            Limit::Characters => self.characters(0),
            Limit::Note => self.note(),
            Limit::Tune => self.tune(),
        }
    }

    fn tune(self) -> Option<Diagnostic> {
        let text = self.literal()?;
        let problem = tune::parse(text).err()?;
        if matches!(self.value.kind, ExpressionKind::String(_))
            && !self.context.names.definitions(text).is_empty()
        {
            let hint = self.hint(format!(
                "between quotes, `{text}` is a text and not your variable"
            ));
            return Some(
                hint.help(format!("write `{text}`, without them"))
                    .edit(self.value.span, text),
            );
        }
        Some(self.hint(problem).help("the game stops if it gets here"))
    }

    fn number(self, Bounds { what, least, most }: Bounds) -> Option<Diagnostic> {
        let numbers = self.numbers()?;
        if let Some(share) = numbers.only().filter(|it| 0.0 < *it && *it < 1.0) {
            let hint = self.hint(format!("{what} is a whole number, so {share} counts as 0"));
            return Some(hint.help(format!(
                "use a whole number from {} to {most}",
                least.max(0)
            )));
        }
        let value = beyond(numbers, least, most)?;
        let verb = if numbers.only().is_some() {
            "is"
        } else {
            "reaches"
        };
        // Negative bytes and words are allowed, but are not what a beginner should be told.
        let least = if value > 0 { least.max(0) } else { least };
        let hint = self.hint(format!(
            "{what} goes from {least} to {most}, but this {verb} {value}"
        ));
        Some(hint.help(match (what.contains("red"), value) {
            (true, 33..=255) => format!(
                "divide values from 0 to 255 by 8, so that {value} becomes {}",
                value / 8
            ),
            _ if value == i64::from(most) + 1 && least == 0 => {
                format!("counting starts at 0, so the last is {most}")
            }
            _ => format!(
                "use a number from {least} to {most}, or the console will take it for another"
            ),
        }))
    }

    fn card_byte(self, bounds: Bounds) -> Option<Diagnostic> {
        if self.literal().is_some() {
            let text = self.context.quote(self.value.span);
            let hint = self.hint("the card holds only numbers, and this is a string".into());
            return Some(hint.help(format!(
                "keep each character in an element of its own: `charAt({text}, i)`"
            )));
        }
        if let Some(value) = self.numbers()?.only().filter(|it| it.fract() != 0.0) {
            let hint = self.hint(format!(
                "the card holds whole numbers, so {value} is saved as {}",
                value as i32
            ));
            return Some(hint.help(
                "to keep a decimal, save ten times the number, and divide by 10.0 after loading",
            ));
        }
        Some(self.number(bounds)?.help(
            "for a larger number `n`, keep `n / 256` in one element and `n % 256` in the next",
        ))
    }

    fn array(self, count: usize, bounds: Bounds, method: &str) -> Option<Diagnostic> {
        let (length, elements) = match &resolved(self.context, self.value).kind {
            ExpressionKind::Array(elements) => (elements.len(), &elements[..]),
            ExpressionKind::NewArray(sizes) => (
                Argument {
                    value: &sizes[0],
                    ..self
                }
                .numbers()?
                .only()? as usize,
                &[][..],
            ),
            _ if self.context.knowledge.sort(self.value.span) == Some(Sort::Number) => (1, &[][..]),
            _ => return None,
        };
        if length >= count {
            return elements[..count.min(elements.len())]
                .iter()
                .find_map(|value| Argument { value, ..self }.number(bounds));
        }
        let hint = self.hint(format!(
            "`{method}` needs an array of {count} numbers, but is given only {length}"
        ));
        Some(hint.help(match method {
            "memCardSave" => "start from `var card = memCardLoad();`, change its elements, and call `memCardSave(card);`",
            "setSoundWave" => "give one period of the wave",
            _ => "give a colour's number for each pixel, row after row, in one flat array",
        }))
    }

    fn cell(self, bounds: Bounds, shown: i32, all: &[(Limit, Self)]) -> Option<Diagnostic> {
        let scrolls = SCROLLERS
            .iter()
            .any(|name| self.context.names.is_read(name));
        let most = if scrolls { bounds.most } else { shown - 1 };
        if let Some(hint) = self.number(Bounds { most, ..bounds }) {
            return Some(hint.help(
                "the screen has 32 columns and 24 rows, counted from 0 in cells of 8 pixels",
            ));
        }
        let is_column = all
            .iter()
            .find(|it| matches!(it.0, Limit::Cell(..)))?
            .1
            .value
            .span
            == self.value.span;
        let text = all
            .iter()
            .find(|it| it.0 == Limit::Characters && is_column && !scrolls)?
            .1
            .literal()?;
        let length = characters::composed(text.trim_end().chars()).count() as i64;
        let over = self.numbers()?.only()? as i64 + length - i64::from(shown);
        let hint = self.hint(format!("the screen has {shown} columns, so the last {over} of this text's {length} characters will not show"));
        (over > 0).then(|| match i64::from(shown) - length {
            column @ 0.. => hint.help(format!("start at column {column} or before it")),
            _ => hint.help("split it over several rows"),
        })
    }

    fn pixel(self, bounds: Bounds, period: i32, all: &[(Limit, Self)]) -> Option<Diagnostic> {
        let place = |it: Self, bounds: Bounds, period: i32| {
            let value = it.numbers()?.only()? as i64;
            Some((
                value,
                (value - i64::from(bounds.least)).rem_euclid(period.into())
                    + i64::from(bounds.least),
            ))
        };
        let is_hidden = |&(limit, other): &(Limit, Self)| matches!(limit, Limit::Pixel(bounds, period) if place(other, bounds, period).is_some_and(|it| it.1 > bounds.most.into()));
        let (value, wrapped) =
            place(self, bounds, period).filter(|it| it.0 != it.1 && !all.iter().any(is_hidden))?;
        let hint = self.hint(format!(
            "a sprite's {} wraps around, so {value} puts it at {wrapped}",
            bounds.what
        ));
        Some(hint.help(format!(
            "the screen goes from 0 to {}; to hide a sprite, put it at -16, -16",
            bounds.most
        )))
    }

    fn wait(self, unit: u32, method: &str) -> Option<Diagnostic> {
        let time = self.numbers()?.only()?;
        if unit == 1 && time > 0.0 && time < 1.0 {
            let hint = self.hint(format!(
                "`{method}` counts milliseconds, so this does not wait"
            ));
            return Some(hint.help(format!("for seconds, write `pause({time})`")));
        }
        let hint = self.hint(format!(
            "`{method}` counts seconds, so this waits for {:.0} minutes",
            time / 60.0
        ));
        (unit > 1 && time * f64::from(unit) >= LONGEST_LIKELY_WAIT)
            .then(|| hint.help(format!("for milliseconds, write `sleep({time})`")))
    }

    fn note(self) -> Option<Diagnostic> {
        let name = self
            .literal()
            .filter(|name| notes::frequency(name).is_none())?;
        let hint = self.hint(format!(
            "{:?} is not a note, so the game stops here",
            format!("{name:.20}")
        ));
        Some(hint.help(match name.trim().contains(' ') {
            true => "for several notes, write `playTune(0, \"C4 E4 G4\");`",
            false => "write a capital from A to G, perhaps `#` or `b`, and an octave, from \"A1\" to \"E7\"",
        }))
    }

    fn characters(self, depth: usize) -> Option<Diagnostic> {
        if let ExpressionKind::Binary {
            operator: BinaryOperator::Add,
            left,
            right,
            ..
        } = &resolved(self.context, self.value).kind
        {
            let sides = [left, right].into_iter().filter(|_| depth < 8);
            return sides
                .map(|value| Argument { value, ..self })
                .find_map(|side| side.characters(depth + 1));
        }
        let text: Vec<char> = characters::composed(self.literal()?.chars()).collect();
        if text.contains(&'\n') {
            let hint = self.hint("the screen has no lines, and shows `\\n` as a triangle".into());
            return Some(hint.help("show each line with a call of its own, in the next row"));
        }
        if text.contains(&'\t') {
            let hint =
                self.hint("the screen has no tab stops, and shows `\\t` as a picture".into());
            return Some(hint.help("use spaces, or show each part in a column of its own"));
        }
        if let Some(&unknown) = text.iter().find(|&&it| characters::letter(it).is_none()) {
            let hint = self.hint(format!(
                "the console has no picture for {}",
                describe(unknown)
            ));
            return Some(
                hint.help("use another character, or draw it as a tile and show that with `putAt`"),
            );
        }
        let &foreign = text
            .iter()
            .find(|it| !it.is_ascii() && !self.context.has_accents)?;
        let hint = self.hint(format!("{} shows as another character", describe(foreign)));
        Some(hint.help("put the line `accents = true` in a file ipl2rs.toml, beside the program"))
    }
}

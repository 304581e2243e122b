//! Finds the assets that a program names, and compiles them in.

use std::collections::BTreeSet;

use ipl_rt::internal::facts::SIGNATURES;

use super::Lowerer;
use crate::assets::{AssetKind, Sheet};
use crate::languages::ipl::ir::*;
use crate::languages::ipl::syntax::ast;
use crate::text::diagnostic::Diagnostic;
use crate::text::loader::LoadError;
use crate::text::sources::Span;
use crate::text::spelling::similar;

pub const READERS: [(&str, AssetKind); 6] = [
    ("readFile", AssetKind::Bytes),
    ("readTilesFile", AssetKind::Tiles),
    ("readSpritesFile", AssetKind::Sprites),
    ("loadTiles", AssetKind::Tiles),
    ("loadSprites", AssetKind::Sprites),
    ("drawMap", AssetKind::Tiles),
];

const LONGEST_NAME: usize = 255;

/// A reader that is called with a literal.
pub struct AssetUse {
    reader: &'static str,
    name: String,
    kind: AssetKind,
    span: Span,
}

impl Lowerer<'_, '_> {
    pub(super) fn note_asset(&mut self, callee: &str, argument: &ast::Expression) {
        if let Some(&(reader, kind)) = READERS.iter().find(|(reader, _)| *reader == callee)
            && let ast::ExpressionKind::String(name) = &argument.kind
        {
            self.asset_uses.push(AssetUse {
                reader,
                name: name.clone(),
                kind,
                span: argument.span,
            });
        }
    }

    pub(super) fn embed_assets(&mut self) {
        let mut uses = std::mem::take(&mut self.asset_uses);
        uses.retain(|used| self.mentions(used.reader));
        let mut seen = BTreeSet::new();
        for used in &uses {
            let loader = self.unit.loader;
            let embed = |file| self.unit.assets.add_named(file, used.kind, loader);
            let findings = match loader.read(&used.name) {
                Ok(_) if !seen.insert((&used.name, used.reader)) => continue,
                loaded => match loaded.and_then(embed) {
                    Ok(sheet) => self.doubts(used, sheet),
                    Err(LoadError::Missing) => vec![self.missing(used)],
                    Err(LoadError::Refused(reason)) => vec![Diagnostic::error(used.span, reason)],
                },
            };
            (findings.into_iter()).for_each(|finding| self.files.report(self.unit, finding));
        }
        self.embed_possible(&uses);
    }

    /// A name may also reach a reader through a variable. A string that names a file by chance
    /// costs only space, so one that cannot be embedded is passed over.
    fn embed_possible(&mut self, uses: &[AssetUse]) {
        let kinds = self.kinds_read_indirectly(uses);
        let loader = self.unit.loader;
        let strings = self.strings.iter().map(|&it| &self.program.symbols[it]);
        let candidates = strings.filter(|name| name.len() <= LONGEST_NAME && name.contains('.'));
        let requested = self.unit.options.embed.iter().filter(|_| !kinds.is_empty());
        for name in candidates.chain(requested.map(String::as_str)) {
            if self.unit.sources.find(name).is_none()
                && let Ok(file) = loader.read(name)
            {
                (kinds.iter()).for_each(|&kind| self.unit.assets.add_possible(&file, kind, loader));
                if !self.unit.assets.contains(&file.name) {
                    let kind = AssetKind::of_sheet(&file.bytes);
                    let _ = self.unit.assets.add(file, kind);
                }
            }
        }
    }

    /// The kinds of sheet whose readers are used other than with a literal.
    fn kinds_read_indirectly(&self, uses: &[AssetUse]) -> BTreeSet<AssetKind> {
        let is_indirect = |reader: &str| {
            let symbol = self.program.symbols.find(reader);
            let mut count = 0;
            self.program.for_each_expression(|_, expression| {
                use ExpressionKind::{Member, Name, Text};
                count += usize::from(
                    matches!(expression.kind, Name(name) | Member(_, name) | Text(name) if Some(name) == symbol),
                );
            });
            count > uses.iter().filter(|used| used.reader == reader).count()
        };
        let readers = READERS.into_iter().filter(|it| it.1 != AssetKind::Bytes);
        let indirect = readers.filter(|it| self.mentions(it.0) && is_indirect(it.0));
        indirect.map(|it| it.1).collect()
    }

    fn doubts(&self, used: &AssetUse, sheet: Option<Sheet>) -> Vec<Diagnostic> {
        let shows_text = self.mentions("showAt") || self.mentions("displayMsg");
        let is_loaded = matches!(used.reader, "loadTiles" | "drawMap");
        let hint = |(problem, help): (String, String)| {
            Diagnostic::hint(used.span, format!("{} {problem}", used.name)).help(help)
        };
        let Some(mut sheet) = sheet else {
            let other = match used.kind {
                AssetKind::Tiles => Some((".smap", "sprites", "readSpritesFile")),
                AssetKind::Sprites => Some((".tmap", "tiles", "readTilesFile")),
                AssetKind::Bytes => None,
            };
            let other = other.filter(|other| used.name.to_lowercase().ends_with(other.0));
            let doubt =
                |(_, what, reader)| (format!("holds {what}"), format!("read it with `{reader}`"));
            return other.map(doubt).map(hint).into_iter().collect();
        };
        if is_loaded && shows_text && sheet.leaves_no_room_for_text() {
            sheet.doubts.push((
                "takes nearly all 256 tiles, and leaves too few for the letters of a text".into(),
                "use fewer tiles: each different letter on the screen needs an empty one".into(),
            ));
        }
        if used.reader == "readTilesFile"
            && shows_text
            && sheet.lacks_font()
            && self.copies_all_tiles()
        {
            sheet.doubts.push((
                "has no letters, so copying all its tiles erases the font".into(),
                format!(
                    "`loadTiles({:?});` loads its tiles and colours, and keeps text readable",
                    used.name
                ),
            ));
        }
        sheet.doubts.into_iter().map(hint).collect()
    }

    /// Whether there is a `for (...; i < 256; ...) setTilePixels(i, sheet.pixels[i])`.
    fn copies_all_tiles(&self) -> bool {
        use ExpressionKind::{Call, Chain, Index, Member, Name};
        let is = |symbol: Symbol, text: &str| &self.program.symbols[symbol] == text;
        let copies = |repetition: &Loop| {
            let Some(Chain(counter, bound)) = repetition.test_before.as_ref().map(|it| &it.kind)
            else {
                return false;
            };
            let reaches_letters = match &bound[0].operand.kind {
                ExpressionKind::Constant(Constant::Int(bound)) => *bound > b'Z'.into(),
                Call(callee, _) => matches!(callee.kind, Name(name) if is(name, "length")),
                _ => false,
            };
            let body = match &repetition.body[..] {
                [Statement::Block(_, body)] => body,
                _ => &repetition.body,
            };
            let is_copy = |statement: &Statement| {
                matches!((statement, &counter.kind), (Statement::Expression(call), &Name(counter))
                    if matches!(&call.kind, Call(callee, arguments)
                        if matches!(callee.kind, Name(name) if is(name, "setTilePixels"))
                        && matches!(&arguments[..], [tile, pixels] if tile.is_name(counter)
                            && matches!(&pixels.kind, Index(table, _)
                                if matches!(table.kind, Member(_, name) if is(name, "pixels"))))))
            };
            reaches_letters && body.iter().any(is_copy)
        };
        let mut found = false;
        self.program.for_each_statement(|_, statement| {
            found |= matches!(statement, Statement::Loop(repetition) if copies(repetition));
        });
        found
    }

    fn missing(&mut self, used: &AssetUse) -> Diagnostic {
        let message = format!("there is no file {}", used.name);
        let finding = match self.surely_reaches(used.span) {
            true => Diagnostic::error(used.span, message),
            false => Diagnostic::warning(used.span, message),
        };
        let files = self.files.listing(self.unit);
        let own_name = |path: &str| {
            path.rsplit(['/', '\\'])
                .next()
                .unwrap_or_default()
                .to_lowercase()
        };
        let stem = |path: &str| own_name(path).split('.').next().map(str::to_owned);
        let near = files
            .iter()
            .find(|file| own_name(file) == own_name(&used.name));
        let near = (near.map(String::as_str))
            .or_else(|| similar(&used.name, files.iter().map(String::as_str)))
            .or_else(|| {
                let mut others = files
                    .iter()
                    .filter(|file| self.unit.sources.find(file).is_none());
                others
                    .find(|file| stem(file) == stem(&used.name))
                    .map(String::as_str)
            });
        finding.help(match near {
            Some(near) => format!("did you mean {near:?}?"),
            None => "put it in the program's folder, or correct its name".into(),
        })
    }

    /// Whether every run gets to the expression at `span`, unless it fails earlier.
    fn surely_reaches(&self, span: Span) -> bool {
        let mut may_stay = self.mentions("loadModule");
        let mut has_open_loop = false;
        self.program.for_each_statement(|function, statement| {
            has_open_loop |= function != MAIN && is_open_loop(statement);
        });
        for statement in &self.program.functions[MAIN].body {
            let is_plain = matches!(statement, Statement::Expression(_) | Statement::Declare(_));
            if is_plain && statement.expressions().any(|it| evaluates(it, span)) {
                return !may_stay;
            }
            statement.for_each(&mut |inner| {
                may_stay |= is_open_loop(inner) || matches!(inner, Statement::Return(_));
                for expression in inner.expressions() {
                    expression.for_each_part(&mut |it| {
                        may_stay |= has_open_loop && self.calls_own_method(it)
                    });
                }
            });
        }
        false
    }

    fn calls_own_method(&self, expression: &Expression) -> bool {
        let is_plain = |name: Symbol| {
            let mut console = SIGNATURES.iter().filter(|method| method.needs_console);
            !self.bound_names.contains(&name)
                && console.any(|it| it.name == &self.program.symbols[name])
        };
        matches!(&expression.kind, ExpressionKind::Call(callee, _)
            if !matches!(callee.kind, ExpressionKind::Name(name) if is_plain(name)))
    }
}

/// Any but a `for` that counts.
fn is_open_loop(statement: &Statement) -> bool {
    matches!(statement, Statement::Loop(it) if it.update.is_empty() || it.test_before.is_none())
}

fn evaluates(expression: &Expression, span: Span) -> bool {
    use ExpressionKind::{Conditional, Logical};
    expression.span == span
        || !matches!(expression.kind, Conditional(_) | Logical { .. })
            && expression
                .kind
                .any_operand(|operand| evaluates(operand, span))
}

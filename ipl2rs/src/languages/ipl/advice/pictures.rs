//! Things that are put on the screen, and that nobody will see.

use super::Context;
use super::values::numbers;
use super::walk::walk;
use crate::languages::ipl::syntax::ast::{ExpressionKind, Statement, StatementKind};
use crate::text::diagnostic::Diagnostic;

/// With any of these, a program may make images of its own.
const PAINTERS: [&str; 4] = ["setLargeSpritePixels", "poke", "pokew", "arrayPoke"];

pub fn check(context: &Context) -> Vec<Diagnostic> {
    let mut hints = empty_images(context);
    let mut lists = context.trees.clone();
    walk(&context.trees, &mut |path| {
        lists.extend(path.part().lists())
    });
    hints.extend(lists.into_iter().filter_map(|list| covered(context, list)));
    hints
}

fn empty_images(context: &Context) -> Vec<Diagnostic> {
    let names = &context.names;
    if PAINTERS.iter().any(|it| names.is_read(it)) {
        return Vec::new();
    }
    let sheet = only_sheet(context);
    let mut hints = context.find(|path| {
        let call = context.library_call(path.expression()?);
        let (_, [_, image]) = call.filter(|it| it.0.name == "setLargeSpriteImage")? else {
            return None;
        };
        if !names.is_read("loadSprites") {
            let message = "nothing draws the large images, so the sprite will not show";
            let help = "load them first, as with `loadSprites(\"sprites.png\");`";
            return Some(Diagnostic::hint(image.span, message).help(help));
        }
        let (name, last) = sheet.map(|(name, count)| (name, count - 1))?;
        let number = numbers(context, path, image)?.only()?.trunc();
        let message = format!("image {number} of {name} is empty, so the sprite will not show");
        let help =
            format!("images of 16x16 are counted from 0, and the last that is drawn is {last}");
        (number > last as f64).then(|| Diagnostic::hint(image.span, message).help(help))
    });
    if sheet.is_none() {
        hints.truncate(1);
    }
    hints
}

/// The file that all large images come from, and how many it has.
fn only_sheet<'a>(context: &Context<'a>) -> Option<(&'a str, usize)> {
    if context.names.reads("loadSprites").len() != 1 {
        return None;
    }
    let mut sheet = None;
    walk(&context.trees, &mut |path| {
        if let Some((signature, [file])) = path.expression().and_then(|it| context.library_call(it))
            && let ("loadSprites", ExpressionKind::String(name)) = (signature.name, &file.kind)
        {
            sheet = Some(name.as_str());
        }
    });
    Some((sheet?, context.assets.large_images(sheet?)?))
}

/// `showAt(...); clear();`, with nothing between them that lets a frame pass.
fn covered<'a>(context: &Context<'a>, list: &'a [Statement]) -> Option<Diagnostic> {
    let mut shown = None;
    for statement in list {
        let call = match &statement.kind {
            StatementKind::Expression(call) => context.library_call(call),
            _ => None,
        };
        match (call.map(|it| it.0.name), shown) {
            (Some("showAt" | "putAt"), _) => shown = shown.or(Some(statement.span)),
            (Some(name @ ("clear" | "drawMap")), Some(shown)) => {
                let hint =
                    Diagnostic::hint(shown, format!("`{name}` covers this before it is seen"));
                let hint = hint.label(statement.span, "this fills the whole screen");
                return Some(hint.help(format!("call `{name}` first")));
            }
            (Some(name), _) if name.starts_with("set") || name == "putSpriteAt" => {}
            _ => shown = None,
        }
    }
    None
}

//! One page that holds a program, and works from a file or from any static host.
//!
//! `page/` is the browser's half of the runtime's `system` and `console::web`.

mod suspend;

use std::io::Write;

use anyhow::{Context, Result};
use base64::prelude::{BASE64_STANDARD, Engine};
use flate2::Compression;
use flate2::write::GzEncoder;

use super::{Label, escape};

/// How every page of ours starts.
pub const MARK: &str = r#"<!doctype html><meta name="generator" content="ipl2rs">"#;

const ICON_SIDE: usize = 64;
const STYLE: &str = include_str!("page/page.css");
const COMMON_SCRIPTS: [&str; 2] = [
    include_str!("page/process.js"),
    include_str!("page/page.js"),
];
const PLAIN_BODY: &str = include_str!("page/plain.html");
const PLAIN_SCRIPTS: [&str; 1] = [include_str!("page/plain.js")];
const GAME_BODY: &str = include_str!("page/game.html");
const GAME_SCRIPTS: [&str; 7] = [
    include_str!("page/sound.js"),
    include_str!("page/pacer.js"),
    include_str!("page/storage.js"),
    include_str!("page/controllers.js"),
    include_str!("page/touch.js"),
    include_str!("page/menu.js"),
    include_str!("page/game.js"),
];

/// `graphics` is the script through which macroquad reaches WebGL, and only a game has one.
pub fn page(module: &[u8], graphics: Option<&str>, label: &Label) -> Result<String> {
    let (module, body, scripts) = match graphics {
        Some(_) => (
            &suspend::make_suspendable(module).context("cannot prepare the game for a browser")?[..],
            GAME_BODY,
            &GAME_SCRIPTS[..],
        ),
        None => (module, PLAIN_BODY, &PLAIN_SCRIPTS[..]),
    };
    let mut packer = GzEncoder::new(Vec::new(), Compression::best());
    packer.write_all(module)?;
    let module = BASE64_STANDARD.encode(packer.finish()?);
    let icon = BASE64_STANDARD.encode(label.icon.png(ICON_SIDE));
    let (title, save) = (escape(label.title), escape(label.save));
    let graphics = graphics.map_or(String::new(), |script| {
        format!(
            "<script>\n// From miniquad, under the MIT licence or Apache 2.0.\n{script}</script>\n"
        )
    });
    let scripts = [&COMMON_SCRIPTS[..], scripts].concat().join("\n");
    Ok(format!(
        r#"{MARK}
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1, viewport-fit=cover">
<title>{title}</title>
<link rel="icon" href="data:image/png;base64,{icon}">
<style>
{STYLE}</style>
{body}<noscript>This page needs JavaScript.</noscript>
<script id="program" type="application/gzip" data-save="{save}">{module}</script>
{graphics}<script>
{scripts}</script>
"#
    ))
}

//! Opens a page in the user's browser.

use std::env;
use std::ffi::OsString;
use std::path::{self, Path};
use std::process::{Command, Stdio};

use anyhow::{Context, Result};

use crate::toolchain::status;

const OPENER: &[&str] = if cfg!(windows) {
    &["rundll32", "url.dll,FileProtocolHandler"]
} else if cfg!(target_os = "macos") {
    &["open"]
} else {
    &["xdg-open"]
};

/// The page gets `arguments` as its program's command line.
pub fn open(page: &Path, arguments: &[OsString]) -> Result<()> {
    let address = address(&path::absolute(page)?, arguments);
    let chosen = env::var_os("BROWSER").filter(|browser| !browser.is_empty());
    let mut command = chosen.map_or_else(
        || {
            let mut command = Command::new(OPENER[0]);
            command.args(&OPENER[1..]);
            command
        },
        Command::new,
    );
    status("Opening", &address);
    // A browser may stay until it is closed, and has much to say meanwhile.
    command.arg(address).stdin(Stdio::null());
    let started = command.stdout(Stdio::null()).stderr(Stdio::null()).spawn();
    let tool = command.get_program().display();
    started.map(drop).with_context(|| {
        format!("cannot run {tool}: open that address yourself, or name a browser in BROWSER")
    })
}

fn address(page: &Path, arguments: &[OsString]) -> String {
    let mut path = encode(page.as_os_str().as_encoded_bytes(), b"/:");
    if cfg!(windows) {
        path = format!("/{}", path.replace("%5C", "/"));
    }
    let word = |argument: &OsString| encode(argument.as_encoded_bytes(), b"=");
    let words: Vec<String> = arguments.iter().map(word).collect();
    let mark = if words.is_empty() { "" } else { "#" };
    format!("file://{path}{mark}{}", words.join("&"))
}

fn encode(text: &[u8], kept: &[u8]) -> String {
    let is_plain = |byte: &u8| byte.is_ascii_alphanumeric() || b"-._".contains(byte);
    let encoded = |byte: &u8| match is_plain(byte) || kept.contains(byte) {
        true => char::from(*byte).to_string(),
        false => format!("%{byte:02X}"),
    };
    text.iter().map(encoded).collect()
}

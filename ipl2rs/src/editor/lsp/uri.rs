//! `file:` URIs.

use std::fmt::Write;
use std::path::{Path, PathBuf};

pub fn to_path(uri: &str) -> Option<PathBuf> {
    let rest = uri
        .strip_prefix("file://localhost")
        .or(uri.strip_prefix("file://"));
    let mut pieces = rest.or(uri.strip_prefix("file:"))?.split('%');
    let mut bytes = Vec::from(pieces.next()?);
    for piece in pieces {
        let (code, rest) = piece.split_at_checked(2)?;
        bytes.push(u8::from_str_radix(code, 16).ok()?);
        bytes.extend(rest.bytes());
    }
    path_of(bytes)
}

#[cfg(unix)]
fn path_of(bytes: Vec<u8>) -> Option<PathBuf> {
    Some(<std::ffi::OsString as std::os::unix::ffi::OsStringExt>::from_vec(bytes).into())
}

/// `/C:/games` is on a drive, and `server/games` on another machine.
#[cfg(not(unix))]
fn path_of(bytes: Vec<u8>) -> Option<PathBuf> {
    let text = String::from_utf8(bytes).ok()?;
    let text = text
        .strip_prefix('/')
        .map_or(format!("//{text}"), str::to_owned);
    Some(text.replace('/', "\\").into())
}

pub fn from_path(path: &Path) -> String {
    let bytes = path.as_os_str().as_encoded_bytes();
    let mut uri = String::from(match bytes {
        [b'\\', b'\\', ..] => "file:",
        [b'/', ..] => "file://",
        _ => "file:///",
    });
    for &byte in bytes {
        match char::from(byte) {
            separator if std::path::is_separator(separator) => uri.push('/'),
            plain if plain.is_ascii_alphanumeric() || "-._~".contains(plain) => uri.push(plain),
            _ => _ = write!(uri, "%{byte:02X}"),
        }
    }
    uri
}

//! `ipl2rs assets`.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Error, Result, bail};

use super::emit::replace;
use crate::assets::{self, AssetKind};
use crate::toolchain::status;

pub fn convert(input: &Path, output: Option<PathBuf>, force: bool) -> Result<()> {
    let name = input.display().to_string();
    if !input.is_file() {
        bail!("there is no file {name}");
    }
    let bytes = fs::read(input).with_context(|| format!("cannot read {name}"))?;
    let (converted, extension) = if assets::is_png(&bytes) || extension(input) == "png" {
        let kind = match output.as_deref().map_or(AssetKind::Bytes, named_kind) {
            AssetKind::Bytes => AssetKind::of_sheet(&bytes),
            named => named,
        };
        let (kind, extension) = match kind {
            AssetKind::Sprites => (kind, "smap"),
            _ => (AssetKind::Tiles, "tmap"),
        };
        let converted = assets::convert(&name, &bytes, kind).map_err(Error::msg)?;
        (converted.unwrap_or(bytes), extension)
    } else {
        let png = assets::to_png(&name, &bytes, named_kind(input)).map_err(Error::msg)?;
        (png, "png")
    };
    let output = output.unwrap_or_else(|| input.with_extension(extension));
    if self::extension(&output) != extension {
        bail!(
            "{name} becomes a .{extension} file, which {} is not",
            output.display()
        );
    }
    if !force && fs::read(&output).is_ok_and(|present| present != converted) {
        bail!("{} exists: add --force to replace it", output.display());
    }
    replace(&output, &converted)?;
    status("Wrote", output.display());
    Ok(())
}

fn extension(path: &Path) -> String {
    let extension = path.extension().unwrap_or_default();
    extension.to_string_lossy().to_ascii_lowercase()
}

fn named_kind(path: &Path) -> AssetKind {
    match extension(path).as_str() {
        "tmap" => AssetKind::Tiles,
        "smap" => AssetKind::Sprites,
        _ => AssetKind::Bytes,
    }
}

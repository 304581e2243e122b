//! `ipl2rs assets`.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Error, Result, bail};

use super::emit::replace;
use crate::assets::{self, AssetKind};
use crate::project::Project;
use crate::toolchain::status;

pub fn convert(input: &Path, output: Option<PathBuf>, force: bool) -> Result<()> {
    let name = input.display().to_string();
    if !input.is_file() {
        bail!("there is no file {name}");
    }
    let bytes = fs::read(input).with_context(|| format!("cannot read {name}"))?;
    let (converted, extension) = if assets::needs_converting(&name, &bytes) {
        let kind = match output.as_deref().map_or(AssetKind::Bytes, named_kind) {
            AssetKind::Bytes => AssetKind::of_sheet(&bytes),
            named => named,
        };
        match kind {
            AssetKind::Sprites => (from_picture(input, &bytes, kind)?, "smap"),
            AssetKind::Tiles => (from_picture(input, &bytes, kind)?, "tmap"),
            AssetKind::Bytes => {
                from_picture(input, &bytes, AssetKind::Tiles).or_else(|error| {
                    from_picture(input, &bytes, AssetKind::Sprites).or(Err(error))
                })?;
                bail!(
                    "{name} may hold tiles or sprites: say which with -o NAME.tmap or -o NAME.smap"
                );
            }
        }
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

fn from_picture(input: &Path, bytes: &[u8], kind: AssetKind) -> Result<Vec<u8>> {
    // A map names its tile sets from its own folder.
    let project = Project::open(input).map_err(Error::msg)?;
    let sheet = assets::read(&project.entry, bytes, kind, &project.folder).map_err(Error::msg)?;
    let sheet = sheet.context("there is nothing to convert")?;
    if sheet.is_beyond_a_screen() {
        status(
            "Kept",
            "the top left screen of the map, as a .tmap file holds no more",
        );
    }
    Ok(sheet.file)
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

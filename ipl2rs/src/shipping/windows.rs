//! A game for Windows: one .exe with its icon, that opens no terminal.

use anyhow::{Result, anyhow};
use editpe::constants::IMAGE_SUBSYSTEM_WINDOWS_GUI;
use editpe::{Image, ResourceError, ToIcon};

use super::Label;

/// What Explorer shows, from a list's smallest to its largest.
const ICON_SIDES: [usize; 4] = [16, 32, 48, 256];

/// Editing the linked file needs no resource compiler, and is the same for every linker.
pub fn finish(executable: Vec<u8>, label: &Label) -> Result<Vec<u8>> {
    let failed = |error: &dyn std::fmt::Debug| anyhow!("cannot add the icon: {error:?}");
    let mut image = Image::parse(executable).map_err(|error| failed(&error))?;
    let mut resources = image.resource_directory().cloned().unwrap_or_default();
    (resources.set_main_icon(label)).map_err(|error| failed(&error))?;
    (image.set_resource_directory(resources)).map_err(|error| failed(&error))?;
    if label.is_game {
        // The runtime joins the terminal that it was started from, if there is one.
        image.set_subsystem(IMAGE_SUBSYSTEM_WINDOWS_GUI);
    }
    Ok(image.data().to_vec())
}

impl ToIcon for &Label<'_> {
    fn icons(&self) -> Result<Vec<Vec<u8>>, ResourceError> {
        let entry = |side: usize| {
            // A side of 256 is written as 0. The length and the number are filled in for us.
            let (side_byte, planes, bits) = (side as u8, 1, 32);
            let header = [side_byte, side_byte, 0, 0, planes, 0, bits, 0];
            [&header[..], &[0; 6], &self.icon.png(side)].concat()
        };
        Ok(ICON_SIDES.map(entry).into())
    }
}

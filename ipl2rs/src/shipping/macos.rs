//! An application bundle for macOS.

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, bail};

use super::{Label, escape};

const PROPERTIES: &str = "Contents/Info.plist";
/// Starts the identifier of every bundle of ours.
const PREFIX: &str = "ipl2rs.";
/// The kinds of entry in an .icns file that hold a PNG, with their sizes.
const ICONS: [(&[u8; 4], usize); 4] = [
    (b"ic11", 32),
    (b"ic07", 128),
    (b"ic08", 256),
    (b"ic09", 512),
];

/// Whether `path` is a bundle that [`write`] made, or an empty folder.
pub fn is_replaceable(path: &Path) -> bool {
    let properties = fs::read_to_string(path.join(PROPERTIES)).unwrap_or_default();
    properties.contains(&format!("<string>{PREFIX}"))
        || fs::read_dir(path).is_ok_and(|mut entries| entries.next().is_none())
}

/// Makes the bundle beside `output`, and then puts it in the place of any earlier one.
pub fn write(executable: &Path, label: &Label, output: &Path) -> Result<()> {
    let folder = Path::new(".").join(output.with_file_name(""));
    fs::create_dir_all(&folder)?;
    let scratch = tempfile::tempdir_in(folder)?;
    let [draft, earlier] = ["new.app", "old.app"].map(|name| scratch.path().join(name));
    fs::create_dir_all(draft.join("Contents/MacOS"))?;
    fs::create_dir_all(draft.join("Contents/Resources"))?;
    fs::copy(executable, draft.join("Contents/MacOS/game"))?;
    fs::write(draft.join("Contents/Resources/icon.icns"), icns(label))?;
    fs::write(draft.join(PROPERTIES), properties(label))?;
    if cfg!(target_os = "macos") {
        seal(&draft)?;
    }
    if output.exists() {
        fs::rename(output, &earlier)?;
    }
    Ok(fs::rename(draft, output).inspect_err(|_| drop(fs::rename(earlier, output)))?)
}

/// The linker signs only the executable, and macOS calls a bundle that is half signed damaged.
fn seal(bundle: &Path) -> Result<()> {
    let mut codesign = Command::new("codesign");
    codesign.args(["--force", "--sign", "-"]).arg(bundle);
    let output = codesign.output().context("cannot run codesign")?;
    if !output.status.success() {
        let reason = String::from_utf8_lossy(&output.stderr);
        bail!("codesign failed: {}", reason.trim_end());
    }
    Ok(())
}

fn properties(label: &Label) -> String {
    let title = escape(label.title);
    let identifier = (label.save).replace(|c: char| !c.is_ascii_alphanumeric(), "-");
    format!(
        r#"<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE plist PUBLIC "-//Apple//DTD PLIST 1.0//EN" "http://www.apple.com/DTDs/PropertyList-1.0.dtd">
<plist version="1.0">
<dict>
  <key>CFBundleName</key><string>{title}</string>
  <key>CFBundleIdentifier</key><string>{PREFIX}{identifier}</string>
  <key>CFBundleExecutable</key><string>game</string>
  <key>CFBundleIconFile</key><string>icon.icns</string>
  <key>CFBundlePackageType</key><string>APPL</string>
  <key>CFBundleInfoDictionaryVersion</key><string>6.0</string>
  <key>CFBundleVersion</key><string>1</string>
  <key>LSApplicationCategoryType</key><string>public.app-category.games</string>
  <key>NSHighResolutionCapable</key><true/>
</dict>
</plist>
"#
    )
}

fn icns(label: &Label) -> Vec<u8> {
    let block = |kind: &[u8; 4], content: Vec<u8>| {
        let length = (8 + content.len() as u32).to_be_bytes();
        [&kind[..], &length, &content].concat()
    };
    let entries = ICONS.map(|(kind, side)| block(kind, label.icon.png(side)));
    block(b"icns", entries.concat())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::assets::Icon;

    #[test]
    fn a_bundle_has_its_parts_and_replaces_only_its_like() {
        let folder = tempfile::tempdir().unwrap();
        let (executable, bundle) = (
            std::env::current_exe().unwrap(),
            folder.path().join("A.app"),
        );
        let mut label = Label {
            name: "a",
            title: "",
            save: "my game",
            icon: Icon::heart(),
            is_game: true,
        };
        for title in ["First", "</string> & co"] {
            label.title = title;
            write(&executable, &label, &bundle).unwrap();
            assert!(is_replaceable(&bundle));
        }
        let properties = fs::read_to_string(bundle.join(PROPERTIES)).unwrap();
        assert!(properties.contains("<string>&#60;/string&#62; &#38; co</string>"));
        assert!(properties.contains("<string>ipl2rs.my-game</string>"));
        let icons = fs::read(bundle.join("Contents/Resources/icon.icns")).unwrap();
        assert_eq!(icons[4..8], (icons.len() as u32).to_be_bytes());
        assert!(bundle.join("Contents/MacOS/game").is_file());
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
        assert!(!is_replaceable(folder.path()));
    }
}

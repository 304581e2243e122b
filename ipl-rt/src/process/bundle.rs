//! The files that are compiled into a program.

/// A line of a program, counted from 1 through all the files of its [`Bundle`] in order.
pub type Line = u32;

/// A program's sources, for error messages, and its assets.
pub struct Bundle {
    /// For messages, and the files of screenshots.
    pub name: &'static str,
    pub title: &'static str,
    /// The name of the save file.
    pub save: &'static str,
    /// A square of RGBA pixels.
    pub icon: Option<&'static [u8; 4 * Bundle::ICON_SIDE * Bundle::ICON_SIDE]>,
    pub files: &'static [SourceFile],
    pub assets: &'static [Asset],
}

pub struct SourceFile {
    pub name: &'static str,
    /// The [`Line`] at which this file starts.
    pub first_line: Line,
    pub text: &'static str,
}

pub struct Asset {
    /// Relative to the entry file's folder, with `/` between folders.
    pub name: &'static str,
    pub bytes: &'static [u8],
}

impl Bundle {
    pub const ICON_SIDE: usize = 64;

    /// The file that holds `line`, and the line's number within that file.
    pub fn locate(&self, line: Line) -> Option<(&'static SourceFile, u32)> {
        let file = self.files.iter().rfind(|file| file.first_line <= line)?;
        Some((file, line - file.first_line + 1))
    }
}

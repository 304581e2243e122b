//! The files that are compiled into a program.

/// A line of a program, counted from 1 through all the files of its [`Bundle`] in order.
///
/// In a bundle that has columns, it is what [`place`] gives.
pub type Line = u32;

/// So that generated code shows line 12, column 7 as 12007.
const COLUMNS: u32 = 1000;
/// From here on, a line has no room for its column.
const MOST_LINES: u32 = 4_000_000;

/// A line and a column in one number. Column 0 is none.
pub fn place(line: u32, column: u32) -> Line {
    match line.checked_sub(MOST_LINES) {
        Some(more) => MOST_LINES * COLUMNS + more,
        None => line * COLUMNS + if column < COLUMNS { column } else { 0 },
    }
}

/// A program's sources, for error messages, and its assets.
pub struct Bundle {
    /// For messages, and the files of screenshots.
    pub name: &'static str,
    pub title: &'static str,
    /// The name of the save file.
    pub save: &'static str,
    /// A square of RGBA pixels.
    pub icon: Option<&'static [u8; 4 * Bundle::ICON_SIDE * Bundle::ICON_SIDE]>,
    /// Whether the console's text may have letters beyond ASCII.
    pub has_accents: bool,
    pub has_columns: bool,
    pub files: &'static [SourceFile],
    pub assets: &'static [Asset],
}

pub struct SourceFile {
    pub name: &'static str,
    /// The `Line` at which this file starts.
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

    pub(super) fn line_and_column(&self, place: Line) -> (u32, u32) {
        match place.checked_sub(MOST_LINES * COLUMNS) {
            _ if !self.has_columns => (place, 0),
            Some(more) => (MOST_LINES + more, 0),
            None => (place / COLUMNS, place % COLUMNS),
        }
    }

    /// The file that holds `line`, and the line's number within that file.
    pub fn locate(&self, line: Line) -> Option<(&'static SourceFile, u32)> {
        let (line, _) = self.line_and_column(line);
        let file = self.files.iter().rfind(|file| file.first_line <= line)?;
        Some((file, line - file.first_line + 1))
    }
}

//! The decoded source files of one program.

/// Counting the columns of all that is on a huge line would take quadratic time.
const LONGEST_COUNTED: usize = 2000;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct FileId(pub u32);

/// A range of bytes in a file's decoded text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Span {
    pub file: FileId,
    pub start: u32,
    pub end: u32,
}

impl Span {
    pub fn new(file: FileId, start: usize, end: usize) -> Span {
        Span {
            file,
            start: start as u32,
            end: end as u32,
        }
    }

    /// From the start of this span to the end of `last`.
    pub fn to(self, last: Span) -> Span {
        Span {
            end: last.end,
            ..self
        }
    }

    /// So many bytes from where this one starts.
    pub fn first(self, bytes: usize) -> Span {
        Span {
            end: self.start + bytes as u32,
            ..self
        }
    }

    /// The empty span where this one starts.
    pub fn before(self) -> Span {
        Span {
            end: self.start,
            ..self
        }
    }

    /// The empty span where this one ends.
    pub fn after(self) -> Span {
        Span {
            start: self.end,
            ..self
        }
    }
}

pub struct SourceFile {
    pub name: String,
    /// Lines end in `\n`, however the file was saved.
    pub text: String,
    /// The number of its first line when all files are counted in order.
    pub first_line: u32,
    line_starts: Vec<u32>,
}

#[derive(Default)]
pub struct Sources {
    files: Vec<SourceFile>,
}

impl Sources {
    pub fn add(&mut self, name: String, text: String) -> FileId {
        let first_line = self
            .files
            .last()
            .map_or(1, |last| last.first_line + last.line_starts.len() as u32);
        let later_starts = text
            .match_indices('\n')
            .map(|(offset, _)| offset as u32 + 1);
        let line_starts = std::iter::once(0).chain(later_starts).collect();
        self.files.push(SourceFile {
            name,
            text,
            first_line,
            line_starts,
        });
        FileId(self.files.len() as u32 - 1)
    }

    pub fn file(&self, id: FileId) -> &SourceFile {
        &self.files[id.0 as usize]
    }

    pub fn files(&self) -> &[SourceFile] {
        &self.files
    }

    pub fn find(&self, name: &str) -> Option<FileId> {
        self.files
            .iter()
            .position(|file| file.name == name)
            .map(|index| FileId(index as u32))
    }

    /// The line on which `span` starts in its file, counted from 1.
    pub fn line(&self, span: Span) -> u32 {
        self.file(span.file)
            .line_starts
            .partition_point(|&start| start <= span.start) as u32
    }

    /// Its column in characters, counted from 1, or 0 if it is far into a long line.
    pub fn column(&self, span: Span) -> u32 {
        let file = self.file(span.file);
        let start = file.line_starts[self.line(span) as usize - 1];
        let before = file.text.get(start as usize..span.start as usize);
        (before.filter(|it| it.len() < LONGEST_COUNTED))
            .map_or(0, |it| it.chars().count() as u32 + 1)
    }

    /// Its line counted through all files, as generated code gives it to the runtime.
    pub fn program_line(&self, span: Span) -> u32 {
        self.file(span.file).first_line + self.line(span) - 1
    }
}

//! What editors that are made for prose do to a program when they save it.

/// Those that an editor adds to the name that it is given. The first is for plain text.
pub const EDITORS_EXTENSIONS: [&str; 6] = ["txt", "rtf", "docx", "doc", "odt", "html"];

const AS_PLAIN_TEXT: &str = "save it as plain text, with an editor such as Notepad or VS Code; \
                             in TextEdit, choose Format > Make Plain Text";

/// How to mend a name such as `main.ipl.txt`.
pub fn renaming_advice(name: &str) -> Option<String> {
    let (stem, extension) = name.rsplit_once('.')?;
    let mut known = EDITORS_EXTENSIONS.iter();
    let is_plain = known.position(|it| extension.eq_ignore_ascii_case(it))? == 0;
    let right = if stem.contains('.') {
        stem.to_owned()
    } else {
        format!("{stem}.ipl")
    };
    Some(match is_plain {
        true => format!("rename it to {right}, as the editor has added `.{extension}`"),
        false => format!("save it as plain text, and name it {right}"),
    })
}

/// The kind of document that a source file has been saved as, and how to mend it.
pub fn document_format(text: &str) -> Option<(&'static str, &'static str)> {
    let starts = |mark: &str| {
        let start = text.trim_start().get(..mark.len());
        start.is_some_and(|start| start.eq_ignore_ascii_case(mark))
    };
    let format = match text {
        _ if starts("{\\rtf") => "rich text (RTF)",
        _ if starts("PK\u{3}\u{4}") => "a Word or OpenDocument file, or another zip archive",
        _ if starts("ÐÏ\u{11}à") => "a Word document",
        _ if starts("%PDF-") => "a PDF document",
        _ if starts("<!doctype html") || starts("<html") => {
            return Some((
                "a web page",
                "copy just the program from the page, or download its raw file",
            ));
        }
        _ => return None,
    };
    Some((format, AS_PLAIN_TEXT))
}

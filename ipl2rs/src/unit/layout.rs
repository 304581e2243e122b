//! Fills the lines of formatted Rust.
//!
//! prettyplease gives each link of a long chain a line of its own, and most links in generated
//! code are as short as `.at(59)?`. This only joins lines, and indents what remains.

const WIDTH: usize = 89;
const INDENT: usize = 4;

/// A line, with those that its last bracket opens and the one that closes that, and so on.
struct Piece {
    head: String,
    groups: Vec<Group>,
}

struct Group {
    pieces: Vec<Piece>,
    tail: String,
}

pub fn filled(text: &str) -> String {
    let mut page = Page::default();
    page.pieces(
        &parse(&mut text.lines().map(str::trim).peekable(), ' '),
        0,
        false,
    );
    page.lines.join("\n") + "\n"
}

fn opener(line: &str) -> Option<char> {
    line.chars().next_back().filter(|it| "([{<".contains(*it))
}

fn parse<'t>(
    lines: &mut std::iter::Peekable<impl Iterator<Item = &'t str>>,
    within: char,
) -> Vec<Piece> {
    let closes = |line: &str| {
        within != ' '
            && (line.starts_with([')', ']', '}']) || within == '<' && line.starts_with('>'))
    };
    let mut pieces = Vec::new();
    while let Some(head) = lines.next_if(|line| !closes(line)) {
        let mut piece = Piece {
            head: head.to_owned(),
            groups: Vec::new(),
        };
        while let Some(bracket) = opener(piece.end()) {
            let inner = parse(lines, bracket);
            let tail = lines.next().unwrap_or_default().to_owned();
            piece.add(Group {
                pieces: inner,
                tail,
            });
        }
        pieces.push(piece);
    }
    pieces
}

/// What stands between two pieces on one line.
fn gap(next: &str) -> &'static str {
    if next.starts_with(['.', '?', ';']) {
        ""
    } else {
        " "
    }
}

impl Piece {
    fn add(&mut self, group: Group) {
        let end = self
            .groups
            .last_mut()
            .map_or(&mut self.head, |it| &mut it.tail);
        // A type is never broken.
        match flat_run(&group.pieces, usize::MAX).filter(|_| end.ends_with('<')) {
            Some(arguments) => *end += &(arguments.trim_end_matches(',').to_owned() + &group.tail),
            None => self.groups.push(group),
        }
    }

    /// The arm of a `match` without the braces around its one expression.
    fn unbraced(&self) -> Option<String> {
        let ([Group { pieces, tail }], Some(start)) =
            (&self.groups[..], self.head.strip_suffix("=> {"))
        else {
            return None;
        };
        let is_one = pieces.windows(2).all(|it| it[1].continues(&it[0]))
            && !pieces.last()?.end().ends_with(';');
        Some(format!(
            "{start}=> {},",
            flat_run(pieces, WIDTH).filter(|_| is_one && tail == "}")?
        ))
    }

    fn end(&self) -> &str {
        self.groups.last().map_or(&self.head, |it| &it.tail)
    }

    /// Whether it goes on with what `previous` began.
    fn continues(&self, previous: &Piece) -> bool {
        let is_operator = self
            .head
            .split_once(' ')
            .is_some_and(|(word, _)| word.chars().all(|it| "+-*/%&|^<>=!".contains(it)));
        is_operator
            || self.head.starts_with('.') && !self.head.starts_with("..")
            || !previous.end().ends_with([';', ',', '}', ']'])
    }

    /// On one line, unless it has a block or is longer than `room`.
    fn flat(&self, room: usize) -> Option<String> {
        let mut text = self.head.to_owned();
        for group in &self.groups {
            let (is_braced, is_list) = (text.ends_with('{'), group.is_list(&text));
            if is_braced && !group.is_struct_literal(&text) {
                return None;
            }
            for (index, piece) in group.pieces.iter().enumerate() {
                text += if index > 0 || is_braced {
                    gap(&piece.head)
                } else {
                    ""
                };
                text += &piece.flat(room.checked_sub(text.len())?)?;
            }
            if is_list && text.ends_with(',') {
                text.pop();
            }
            text += if is_braced { " " } else { "" };
            text += &group.tail;
        }
        (text.len() <= room).then_some(text)
    }
}

impl Group {
    fn items(&self) -> usize {
        self.pieces
            .iter()
            .filter(|it| it.end().ends_with(','))
            .count()
    }

    /// Whether its last comma can go, unlike that of a tuple of one. `head` opens it.
    fn is_list(&self, head: &str) -> bool {
        let is_call =
            |before: &str| before.ends_with(|it: char| it.is_alphanumeric() || "_>".contains(it));
        self.items() > 1 || head.strip_suffix('(').is_none_or(is_call)
    }

    fn is_struct_literal(&self, head: &str) -> bool {
        let mut words = head
            .trim_end_matches([' ', '{'])
            .rsplit(|it: char| !it.is_alphanumeric() && it != '_');
        let is_field = |it: &Piece| !it.end().ends_with(';') && !it.head.contains("=>");
        words
            .next()
            .is_some_and(|name| name.starts_with(char::is_uppercase))
            && !matches!(words.next(), Some("struct" | "enum"))
            && self.pieces.last().is_some_and(|it| it.end().ends_with(','))
            && self.pieces.iter().all(is_field)
    }
}

#[derive(Default)]
struct Page {
    lines: Vec<String>,
}

impl Page {
    fn room(&self) -> usize {
        WIDTH.saturating_sub(self.lines.last().map_or(WIDTH, String::len))
    }

    fn add(&mut self, text: &str) {
        self.lines
            .last_mut()
            .into_iter()
            .for_each(|line| *line += text);
    }

    fn drop_comma(&mut self) {
        self.lines
            .last_mut()
            .filter(|it| it.ends_with(','))
            .map(String::pop);
    }

    fn start_line(&mut self, indent: usize) {
        self.lines.push(" ".repeat(indent));
    }

    /// Items of a list share lines, and statements do not.
    fn pieces(&mut self, pieces: &[Piece], indent: usize, is_list: bool) {
        let mut start = 0;
        while start < pieces.len() {
            let length = 1 + pieces[start..]
                .windows(2)
                .take_while(|it| it[1].continues(&it[0]))
                .count();
            let (run, count) = (&pieces[start..start + length], self.lines.len());
            let shares = is_list
                && start > 0
                && self.lines[count - 1].as_bytes()[indent].is_ascii_graphic()
                && !self.lines[count - 1][indent..].starts_with([')', ']', '}']);
            match flat_run(run, self.room().saturating_sub(1)).filter(|_| shares) {
                Some(text) => self.add(&format!(" {text}")),
                None => self.run(run, indent, start > 0),
            }
            start += length;
        }
    }

    /// One statement, or one item of a list.
    fn run(&mut self, run: &[Piece], indent: usize, has_previous: bool) {
        let is_item = ["fn ", "pub fn ", "struct ", "#["]
            .iter()
            .any(|it| run[0].head.starts_with(it));
        let follows_attribute = self.lines.last().is_some_and(|it| it.ends_with(']'));
        if is_item && has_previous && !follows_attribute {
            self.start_line(0);
        }
        self.start_line(indent);
        let first_line = self.lines.len();
        for (index, piece) in run.iter().enumerate() {
            let (gap, deeper) = (
                if index == 0 { "" } else { gap(&piece.head) },
                indent + INDENT,
            );
            let room = self.room().saturating_sub(gap.len());
            let fits_below = piece.flat(WIDTH.saturating_sub(deeper)).is_some();
            match piece.head.as_str() {
                "{" if self.lines.len() > first_line => self.start_line(indent),
                head if index == 0
                    || piece.flat(room).is_some()
                    || !fits_below && head.len() <= room =>
                {
                    self.add(gap)
                }
                _ => self.start_line(deeper),
            }
            self.piece(piece);
        }
    }

    fn piece(&mut self, piece: &Piece) {
        if let Some(text) = (piece.flat(self.room()))
            .or_else(|| piece.unbraced().filter(|it| it.len() <= self.room()))
        {
            return self.add(&text);
        }
        let line = &self.lines[self.lines.len() - 1];
        let (indent, mut head) = (line.len() - line.trim_start().len(), piece.head.as_str());
        self.add(head);
        for group in &piece.groups {
            match &group.pieces[..] {
                // The brackets of an only argument share the lines of the call's.
                [only]
                    if head.ends_with('(')
                        && group.is_list(head)
                        && !only.groups.is_empty()
                        && only.head.len() <= self.room()
                        && only.flat(WIDTH.saturating_sub(indent + INDENT)).is_none() =>
                {
                    self.piece(only);
                    self.drop_comma();
                }
                pieces => {
                    let is_block = head.ends_with('{') && !group.is_struct_literal(head);
                    // Nearly all of a program lies in one module, so that takes no room.
                    let step = if head.starts_with("mod ") { 0 } else { INDENT };
                    self.pieces(pieces, indent + step, !is_block);
                    let closes_call = group.tail.starts_with(')')
                        && !group.tail.ends_with('{')
                        && group.is_list(head);
                    match closes_call && group.tail.len() <= self.room() {
                        true => self.drop_comma(),
                        false => self.start_line(indent),
                    }
                }
            }
            head = &group.tail;
            self.add(head);
        }
    }
}

fn flat_run(run: &[Piece], room: usize) -> Option<String> {
    run.iter().try_fold(String::new(), |mut text, piece| {
        text += if text.is_empty() {
            ""
        } else {
            gap(&piece.head)
        };
        text += &piece.flat(room.checked_sub(text.len())?)?;
        Some(text)
    })
}

#[cfg(test)]
mod tests {
    fn laid_out(body: &str) -> String {
        super::filled(&prettyplease::unparse(
            &syn::parse_file(&format!("fn f() {{ {body} }}")).unwrap(),
        ))
    }

    #[test]
    fn links_share_lines() {
        let text = laid_out(&format!(
            "first{};",
            ".element(index).at(1234_005)?".repeat(4)
        ));
        assert_eq!(text.lines().count(), 4, "{text}");
        assert!(text.lines().all(|it| it.len() <= super::WIDTH), "{text}");
    }

    #[test]
    fn strings_and_tuples_of_one_stay_as_they_are() {
        let long = "x".repeat(80);
        let body = format!(r#"g(({long},), "( {{ ,", '(', h(a < {long}, b > {long}));"#);
        let tree = |text: &str| prettyplease::unparse(&syn::parse_file(text).unwrap());
        assert_eq!(
            tree(&laid_out(&body)),
            tree(&format!("fn f() {{ {body} }}"))
        );
    }
}

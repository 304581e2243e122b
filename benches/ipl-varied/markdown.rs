//! Markdown to HTML: writes random documents, parses them into blocks, and renders emphasis, code
//! and links.

use std::collections::BTreeMap;

const N: usize = 1400;

struct Random(u32);

impl Random {
    /// A pseudo-random integer from 0 to `n - 1`.
    fn below(&mut self, n: usize) -> usize {
        self.0 = self.0.wrapping_mul(1664525).wrapping_add(1013904223);
        (self.0 >> 8) as usize % n
    }
}

enum Block {
    Text(&'static str, String),
    Code(String),
    Group(&'static str, Vec<Block>),
}

/// The next lines that are not blank and start with the prefix, without it.
fn take<'a>(lines: &mut &[&'a str], prefix: &str) -> Vec<&'a str> {
    let taken: Vec<_> = lines
        .iter()
        .take_while(|line| !line.is_empty())
        .map_while(|line| line.strip_prefix(prefix))
        .collect();
    *lines = &lines[taken.len()..];
    taken
}

fn parse(mut lines: &[&str]) -> Vec<Block> {
    let mut blocks = Vec::new();
    while let Some(line) = lines.first() {
        if line.is_empty() {
            lines = &lines[1..];
        } else if line.starts_with('#') {
            let (marks, title) = line.split_once(' ').expect("a heading has a title");
            blocks.push(Block::Text(
                ["h1", "h2", "h3"][marks.len() - 1],
                title.into(),
            ));
            lines = &lines[1..];
        } else if line.starts_with("> ") {
            blocks.push(Block::Group("blockquote", parse(&take(&mut lines, "> "))));
        } else if line.starts_with("- ") {
            let items = take(&mut lines, "- ")
                .into_iter()
                .map(|item| Block::Text("li", item.into()));
            blocks.push(Block::Group("ul", items.collect()));
        } else if line.starts_with("    ") {
            blocks.push(Block::Code(take(&mut lines, "    ").join("\n")));
        } else {
            blocks.push(Block::Text("p", take(&mut lines, "").join(" ")));
        }
    }
    blocks
}

#[derive(Default)]
struct Renderer {
    html: String,
    used: BTreeMap<&'static str, usize>,
}

impl Renderer {
    fn escape(&mut self, text: &str) {
        for c in text.chars() {
            match c {
                '&' => self.html += "&amp;",
                '<' => self.html += "&lt;",
                '>' => self.html += "&gt;",
                _ => self.html.push(c),
            }
        }
    }

    fn tag(&mut self, name: &'static str, content: impl FnOnce(&mut Self)) {
        *self.used.entry(name).or_insert(0) += 1;
        self.html.extend(["<", name, ">"]);
        content(self);
        self.html.extend(["</", name, ">"]);
    }

    /// Renders the span that starts `text` and returns what follows, if its mark has a partner.
    fn span<'a>(&mut self, text: &'a str) -> Option<&'a str> {
        let (mark, text) = text.split_at(if text.starts_with("**") { 2 } else { 1 });
        if mark == "[" {
            let (label, text) = text.split_once("](")?;
            let (target, rest) = text.split_once(')')?;
            self.html.extend(["<a href=\"", target, "\">"]);
            self.inline(label);
            self.html += "</a>";
            return Some(rest);
        }
        let (inner, rest) = text.split_once(mark)?;
        match mark {
            "`" => self.tag("code", |out| out.escape(inner)),
            "**" => self.tag("strong", |out| out.inline(inner)),
            _ => self.tag("em", |out| out.inline(inner)),
        }
        Some(rest)
    }

    fn inline(&mut self, mut text: &str) {
        while let Some(at) = text.find(['`', '*', '_', '[']) {
            self.escape(&text[..at]);
            text = self.span(&text[at..]).unwrap_or_else(|| {
                self.html += &text[at..=at];
                &text[at + 1..]
            });
        }
        self.escape(text);
    }

    fn blocks(&mut self, blocks: &[Block]) {
        for (i, block) in blocks.iter().enumerate() {
            if i > 0 {
                self.html.push('\n');
            }
            match block {
                Block::Text(name, text) => self.tag(name, |out| out.inline(text)),
                Block::Code(text) => self.tag("pre", |out| out.escape(text)),
                Block::Group(name, inner) => self.tag(name, |out| {
                    out.html.push('\n');
                    out.blocks(inner);
                    out.html.push('\n');
                }),
            }
        }
    }
}

const WORDS: [&str; 16] = [
    "the", "sprite", "moves", "across", "a", "screen", "while", "tiles", "scroll", "x<y", "R&D",
    "score", "of", "player", "2*3", "level",
];
const PREFIXES: [&str; 8] = ["", "", "", "- ", "    ", "> ", "> - ", "> > "];
const HEADINGS: [&str; 3] = ["# ", "## ", "### "];

fn word(random: &mut Random) -> &'static str {
    WORDS[random.below(WORDS.len())]
}

fn phrase(random: &mut Random, count: usize) -> String {
    let mut text = String::from(word(random));
    for _ in 1..count {
        match random.below(20) {
            0 => text.extend([" **", &phrase(random, 2), "**"]),
            1 => text.extend([" _", &phrase(random, 3), "_"]),
            2 => text.extend([" `", word(random), "`"]),
            3 => text += &format!(" [{}](page{}.html)", phrase(random, 2), random.below(100)),
            _ => text.extend([" ", word(random)]),
        }
    }
    text
}

fn document(random: &mut Random) -> String {
    let mut text = String::new();
    for i in 0..16 {
        if i % 4 == 0 {
            text.extend([HEADINGS[random.below(3)], &phrase(random, 4), "\n"]);
        }
        let prefix = PREFIXES[random.below(PREFIXES.len())];
        for _ in 0..1 + random.below(4) {
            let count = 4 + random.below(8);
            text.extend([prefix, &phrase(random, count), "\n"]);
        }
        text.push('\n');
    }
    text
}

fn main() {
    let (mut random, mut renderer) = (Random(2004), Renderer::default());
    let (mut read, mut written, mut check) = (0, 0, 0);
    for _ in 0..N {
        let text = document(&mut random);
        renderer.html.clear();
        renderer.blocks(&parse(&text.lines().collect::<Vec<_>>()));
        read += text.len();
        written += renderer.html.len();
        for c in renderer.html.bytes() {
            check = (check * 31 + i32::from(c)) % 1000003;
        }
    }
    let counts: Vec<_> = renderer
        .used
        .iter()
        .map(|(name, count)| format!("{name}={count}"))
        .collect();
    println!("{}\n{read} {written}\n{check}", counts.join(" "));
}

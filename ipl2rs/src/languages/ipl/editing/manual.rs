//! The documentation of predefined methods, read from the tables of the reference page.

use std::sync::LazyLock;

const PAGE: &str = include_str!(env!("IPL2RS_REFERENCE"));

pub struct Entry {
    /// A collection's member starts with a dot.
    pub name: &'static str,
    pub parameters: Vec<&'static str>,
    /// In Markdown: its row of the table, and what its section starts with.
    pub text: String,
}

static ENTRIES: LazyLock<Vec<Entry>> = LazyLock::new(|| {
    let mut entries = Vec::new();
    for section in PAGE.split("\n#") {
        let lines = || section.lines().skip(1);
        let opening = lines().skip_while(|line| line.is_empty());
        let opening: Vec<&str> = opening
            .take_while(|line| line.starts_with(char::is_alphabetic))
            .collect();
        for row in lines().filter(|line| line.starts_with("| `")) {
            let Some((calls, meaning)) = row.trim_matches(['|', ' ']).split_once(" | ") else {
                continue;
            };
            let calls: Vec<&str> = calls.split('`').skip(1).step_by(2).collect();
            // A row that several methods share speaks of them in order.
            let subject = match calls.len() {
                1 => String::new(),
                _ => format!("`{}`: ", calls.join("`, `")),
            };
            let text = without_links(&format!("{subject}{meaning}.\n\n{}", opening.join(" ")));
            for call in calls {
                let mut words = call
                    .split(['(', ',', ' ', ')'])
                    .filter(|word| !word.is_empty());
                entries.push(Entry {
                    name: words.next().unwrap_or_default(),
                    parameters: words.collect(),
                    text: text.trim_end().to_owned(),
                });
            }
        }
    }
    entries
});

pub fn entry(name: &str) -> Option<&'static Entry> {
    ENTRIES.iter().find(|entry| entry.name == name)
}

/// The pages that they lead to are not where an editor would look.
fn without_links(mut text: &str) -> String {
    let mut plain = String::new();
    while let Some((before, rest)) = text.split_once("](")
        && let Some((before, label)) = before.rsplit_once('[')
        && let Some((_, after)) = rest.split_once(')')
    {
        plain.extend([before, label]);
        text = after;
    }
    plain + text
}

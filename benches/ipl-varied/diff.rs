//! A line diff: finds the longest common subsequence of two revisions, writes a patch, and applies
//! it.

const N: i32 = 450;
const CONTEXT: usize = 2;

struct Random(u32);

impl Random {
    /// A pseudo-random integer from 0 to `n - 1`.
    fn below(&mut self, n: usize) -> usize {
        self.0 = self.0.wrapping_mul(1664525).wrapping_add(1013904223);
        (self.0 >> 12) as usize % n
    }
}

const WORDS: [&str; 10] = [
    "count", "total", "index", "name", "left", "right", "value", "buffer", "width", "node",
];

fn word(random: &mut Random) -> &'static str {
    WORDS[random.below(WORDS.len())]
}

fn random_line(random: &mut Random) -> String {
    match random.below(8) {
        0 => "}".to_string(),
        1 => String::new(),
        2 => format!("if ({} < {}) {{", word(random), random.below(100)),
        3 => format!("  return {};", word(random)),
        4 => format!("  update({}, {});", word(random), word(random)),
        _ => format!(
            "  {} = {} + {};",
            word(random),
            word(random),
            random.below(100)
        ),
    }
}

fn join_lines(lines: &[String]) -> String {
    lines.join("\n") + "\n"
}

fn revise(lines: &[String], random: &mut Random) -> Vec<String> {
    let (mut result, mut i) = (Vec::new(), 0);
    while i < lines.len() {
        match random.below(60) {
            0 => i += random.below(3),
            1 => result.push(random_line(random)),
            roll => {
                if roll == 2 {
                    for _ in 0..random.below(if lines.len() < 250 { 8 } else { 3 }) {
                        result.push(random_line(random));
                    }
                }
                result.push(lines[i].clone());
            }
        }
        i += 1;
    }
    result
}

struct Edit<'a> {
    sign: char,
    line: &'a str,
    at: usize,
}

fn diff<'a>(a: &'a [String], b: &[&'a str]) -> Vec<Edit<'a>> {
    let (n, m) = (a.len(), b.len());
    let mut common = vec![vec![0u32; m + 1]; n + 1];
    for i in (0..n).rev() {
        for j in (0..m).rev() {
            common[i][j] = if a[i] == b[j] {
                common[i + 1][j + 1] + 1
            } else {
                common[i + 1][j].max(common[i][j + 1])
            };
        }
    }
    let (mut edits, mut i, mut j) = (Vec::new(), 0, 0);
    while i < n || j < m {
        let (sign, line) = if i < n && j < m && a[i] == b[j] {
            (' ', b[j])
        } else if j == m || i < n && common[i + 1][j] >= common[i][j + 1] {
            ('-', a[i].as_str())
        } else {
            ('+', b[j])
        };
        edits.push(Edit { sign, line, at: i });
        i += usize::from(sign != '+');
        j += usize::from(sign != '-');
    }
    edits
}

fn unified(edits: &[Edit], hunks: &mut i32) -> String {
    let (mut patch, mut in_hunk) = (String::new(), false);
    for (i, edit) in edits.iter().enumerate() {
        let near = &edits[i.saturating_sub(CONTEXT)..edits.len().min(i + CONTEXT + 1)];
        let shown = near.iter().any(|edit| edit.sign != ' ');
        if shown && !in_hunk {
            patch += &format!("@@ {}\n", edit.at + 1);
            *hunks += 1;
        }
        if shown {
            patch.push(edit.sign);
            patch += edit.line;
            patch.push('\n');
        }
        in_hunk = shown;
    }
    patch
}

fn apply_patch(old: &[String], patch: &str) -> Vec<String> {
    let (mut result, mut at) = (Vec::new(), 0);
    for line in patch.lines() {
        if let Some(number) = line.strip_prefix("@@ ") {
            let end = number.parse::<usize>().expect("a line number") - 1;
            result.extend_from_slice(&old[at..end]);
            at = end;
            continue;
        }
        let (sign, body) = line.split_at(1);
        if sign != "+" {
            assert!(old[at] == body, "the patch does not fit at line {}", at + 1);
            at += 1;
        }
        if sign != "-" {
            result.push(body.to_string());
        }
    }
    result.extend_from_slice(&old[at..]);
    result
}

fn main() {
    let mut random = Random(587);
    let mut file: Vec<String> = (0..250).map(|_| random_line(&mut random)).collect();
    let (mut added, mut removed, mut hunks, mut restored, mut check) = (0, 0, 0, 0, 0);
    for _ in 0..N {
        let text = join_lines(&revise(&file, &mut random));
        let edits = diff(&file, &text.lines().collect::<Vec<_>>());
        let patch = unified(&edits, &mut hunks);
        added += edits.iter().filter(|edit| edit.sign == '+').count();
        removed += edits.iter().filter(|edit| edit.sign == '-').count();
        for byte in patch.bytes() {
            check = (check * 31 + i32::from(byte)) % 1000003;
        }
        file = apply_patch(&file, &patch);
        if join_lines(&file) == text {
            restored += 1;
        }
    }
    println!("added {added} removed {removed} hunks {hunks}");
    println!("restored {restored} lines {}\n{check}", file.len());
}

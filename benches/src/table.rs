//! Prints Markdown tables a row at a time, so that a long run shows its progress.

const NAME_WIDTH: usize = 24;
const NARROWEST: usize = 7;

pub struct Table {
    widths: Vec<usize>,
}

impl Table {
    pub fn new(title: &str, headings: impl IntoIterator<Item = impl Into<String>>) -> Table {
        let headings: Vec<String> = headings.into_iter().map(Into::into).collect();
        let table = Table {
            widths: headings.iter().map(|h| h.len().max(NARROWEST)).collect(),
        };
        println!("\n{title}\n");
        table.row("", headings);
        let rule = |width: &usize| "-".repeat(width - 1) + ":";
        table.row(&"-".repeat(NAME_WIDTH), table.widths.iter().map(rule));
        table
    }

    pub fn row(&self, name: &str, cells: impl IntoIterator<Item = String>) {
        let mut cells = cells.into_iter();
        print!("| {name:NAME_WIDTH$} |");
        for width in &self.widths {
            print!(" {:>width$} |", cells.next().unwrap_or_default());
        }
        println!();
    }

    /// Two last rows for `ratios`, which has a list for each column. An empty list is skipped.
    pub fn summarise(&self, ratios: &[Vec<f64>]) {
        let mean = |all: &[f64]| (all.iter().map(|r| r.ln()).sum::<f64>() / all.len() as f64).exp();
        let worst = |all: &[f64]| all.iter().copied().fold(0.0, f64::max);
        let cells = |summary: fn(&[f64]) -> f64| {
            ratios.iter().map(move |all| match all.is_empty() {
                true => String::new(),
                false => format!("{:.2}", summary(all)),
            })
        };
        self.row("ratio, geometric mean", cells(mean));
        self.row("ratio, worst", cells(worst));
    }
}

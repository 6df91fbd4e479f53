//! Markdown tables whose rows appear as they are measured.

use plansep::SearchRoute;

/// The least width of the first column, which holds names.
const NAME_WIDTH: usize = 16;
/// The least width of the others, which hold numbers.
const NUMBER_WIDTH: usize = 8;

pub struct Table {
    widths: Vec<usize>,
}

impl Table {
    /// Prints the header.
    pub fn start(titles: &[impl AsRef<str>]) -> Self {
        let least = std::iter::once(NAME_WIDTH).chain(std::iter::repeat(NUMBER_WIDTH));
        let widths = titles.iter().zip(least).map(|(title, least)| title.as_ref().chars().count().max(least));
        let table = Self { widths: widths.collect() };
        table.row(titles);
        let rule = |(column, &width)| "-".repeat(width - 1) + if column == 0 { "-" } else { ":" };
        table.row(&table.widths.iter().enumerate().map(rule).collect::<Vec<_>>());
        table
    }

    pub fn row(&self, cells: &[impl AsRef<str>]) {
        let pad = |(column, (cell, &width)): (usize, (&str, &usize))| match column {
            0 => format!("{cell:<width$}"),
            _ => format!("{cell:>width$}"),
        };
        let cells: Vec<_> = cells.iter().map(AsRef::as_ref).zip(&self.widths).enumerate().map(pad).collect();
        println!("| {} |", cells.join(" | "));
    }
}

/// One figure of a row, and whether it joins the summary under its column.
#[derive(Clone, Copy)]
pub enum Figure {
    Count(usize),
    Seconds(f64),
    /// Our figure over the peer's: less is better.
    Share(f64),
    /// The peer's time over ours: more is better.
    Speedup(f64),
    Route(SearchRoute),
}

impl Figure {
    /// Our count over the peer's. A count of 0 passes for 1, to keep the mean finite.
    pub fn share(ours: f64, theirs: f64) -> Self {
        Self::Share(ours.max(1.0) / theirs.max(1.0))
    }
}

impl std::fmt::Display for Figure {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        match *self {
            Self::Count(count) => write!(out, "{count}"),
            Self::Seconds(seconds) => write!(out, "{:.*}", if seconds < 0.01 { 2 } else { 1 }, seconds * 1e3),
            Self::Share(ratio) => write!(out, "{ratio:.3}"),
            Self::Speedup(ratio) => write!(out, "{ratio:.2}"),
            Self::Route(route) => write!(out, "{route}"),
        }
    }
}

/// Graphs of one kind, each with its name and what was measured on it.
pub struct Group<T> {
    pub name: &'static str,
    pub rows: Vec<(String, T)>,
}

/// A table of figures that ends with the geometric mean and the worst of each column of ratios.
pub struct Comparison {
    table: Table,
    rows: Vec<Vec<Figure>>,
}

impl Comparison {
    pub fn start(titles: &[impl AsRef<str>]) -> Self {
        Self { table: Table::start(titles), rows: Vec::new() }
    }

    pub fn row(&mut self, name: &str, figures: Vec<Figure>) {
        let cells = std::iter::once(name.to_owned()).chain(figures.iter().map(Figure::to_string));
        self.table.row(&cells.collect::<Vec<_>>());
        self.rows.push(figures);
    }

    pub fn finish(mut self) {
        self.summarise_as("geometric mean", "worst");
    }

    /// Prints a whole table, in which each group of rows has its own summary.
    pub fn print<T>(
        caption: &str,
        titles: &[impl AsRef<str>],
        groups: &[Group<T>],
        figures: impl Fn(&T) -> Vec<Figure>,
    ) {
        println!("{caption}\n");
        let mut table = Self::start(titles);
        for group in groups.iter().filter(|group| !group.rows.is_empty()) {
            group.rows.iter().for_each(|(name, measured)| table.row(name, figures(measured)));
            table.summarise_as(&format!("**{}: mean**", group.name), &format!("**{}: worst**", group.name));
        }
        println!();
    }

    /// Of the rows since the last summary.
    fn summarise_as(&mut self, mean: &str, worst: &str) {
        let (mut means, mut worsts) = (vec![mean.to_owned()], vec![worst.to_owned()]);
        for column in 0..self.rows.first().map_or(0, Vec::len) {
            let summary = summarise(&self.rows.iter().map(|row| row[column]).collect::<Vec<_>>());
            let [mean, worst] = summary.map(|figures| figures.map(|f| f.to_string())).unwrap_or_default();
            means.push(mean);
            worsts.push(worst);
        }
        self.table.row(&means);
        self.table.row(&worsts);
        self.rows.clear();
    }
}

/// The geometric mean and the worst of a column of ratios.
fn summarise(column: &[Figure]) -> Option<[Figure; 2]> {
    let ratios = column.iter().filter_map(|figure| match *figure {
        Figure::Share(ratio) | Figure::Speedup(ratio) => Some(ratio),
        Figure::Count(_) | Figure::Seconds(_) | Figure::Route(_) => None,
    });
    let mean = (ratios.clone().map(f64::ln).sum::<f64>() / column.len() as f64).exp();
    match column.first()? {
        Figure::Share(_) => Some([mean, ratios.reduce(f64::max)?].map(Figure::Share)),
        Figure::Speedup(_) => Some([mean, ratios.reduce(f64::min)?].map(Figure::Speedup)),
        Figure::Count(_) | Figure::Seconds(_) | Figure::Route(_) => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_worst_share_is_the_greatest_and_the_worst_speedup_the_least() {
        let text = |column: [Figure; 2]| summarise(&column).unwrap().map(|figure| figure.to_string());
        assert_eq!(text([0.5, 8.0].map(Figure::Share)), ["2.000", "8.000"]);
        assert_eq!(text([0.5, 8.0].map(Figure::Speedup)), ["2.00", "0.50"]);
        assert!(summarise(&[Figure::Count(3)]).is_none());
    }
}

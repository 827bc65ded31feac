//! A Markdown table that grows by columns.

use std::fmt::Display;

use comfy_table::presets::ASCII_MARKDOWN;
use thousands::Separable;

use crate::Spread;

/// A table with a row for each `R`. A column has one unit, and its heading names it.
#[derive(Debug)]
pub struct Table<R> {
    /// How many columns only name the rows.
    labels: usize,
    header: Vec<String>,
    rows: Vec<(R, Vec<String>)>,
}

impl<R> Table<R> {
    /// Starts with the columns that name the rows.
    pub fn new<const N: usize>(
        header: [&str; N],
        rows: impl IntoIterator<Item = (R, [String; N])>,
    ) -> Self {
        let rows = rows.into_iter().map(|(row, labels)| (row, labels.to_vec())).collect();
        Self { labels: N, header: header.map(String::from).to_vec(), rows }
    }

    /// Starts with each row's workload and size.
    pub fn of_cases(rows: impl IntoIterator<Item = (R, impl ToString, usize)>) -> Self {
        let rows =
            rows.into_iter().map(|(row, of, n)| (row, [of.to_string(), n.separate_with_commas()]));
        Self::new(["workload", "n"], rows)
    }

    /// Adds a column, unless all of it would be blank.
    pub fn column(&mut self, title: impl ToString, cell: impl Fn(&R) -> Option<String>) {
        if self.rows.iter().any(|(row, _)| cell(row).is_some()) {
            self.header.push(title.to_string());
            for (row, cells) in &mut self.rows {
                cells.push(cell(row).unwrap_or_default());
            }
        }
    }

    /// Adds a column of ratios, each with its lowest and highest.
    pub fn ratios(&mut self, title: impl ToString, cell: impl Fn(&R) -> Option<Spread>) {
        self.column(title, |row| Some(cell(row)?.to_string()));
    }

    /// Adds a column of nanoseconds.
    pub fn nanos(&mut self, whose: impl Display, cell: impl Fn(&R) -> Option<f64>) {
        self.column(format!("{whose}, ns"), |row| Some(format!("{:.1}", cell(row)?)));
    }

    /// Adds a column of bytes.
    pub fn bytes(&mut self, whose: impl Display, cell: impl Fn(&R) -> Option<f64>) {
        let whole = |bytes: f64| bytes.round().separate_with_commas();
        self.column(format!("{whose}, bytes"), |row| cell(row).map(whole));
    }

    /// Whether any has been added.
    pub fn has_columns(&self) -> bool {
        self.header.len() > self.labels
    }

    /// The Markdown, with no line end after the last row.
    pub fn render(self) -> String {
        let mut table = comfy_table::Table::new();
        table.load_preset(ASCII_MARKDOWN).set_header(self.header);
        table.add_rows(self.rows.into_iter().map(|(_, cells)| cells)).to_string()
    }
}

//! A Markdown table that grows by columns.

use comfy_table::presets::ASCII_MARKDOWN;
use thousands::Separable;

use crate::Workload;

pub(super) struct Table<R> {
    /// How many columns only name the rows.
    labels: usize,
    header: Vec<String>,
    rows: Vec<(R, Vec<String>)>,
}

impl<R> Table<R> {
    /// Starts with the columns that name the rows.
    pub(super) fn new<const N: usize>(
        header: [&str; N],
        rows: impl Iterator<Item = (R, [String; N])>,
    ) -> Self {
        let rows = rows.map(|(row, labels)| (row, labels.to_vec())).collect();
        Self { labels: N, header: header.map(String::from).to_vec(), rows }
    }

    /// Starts with each row's workload and size.
    pub(super) fn of_cases(rows: impl Iterator<Item = (R, Workload, usize)>) -> Self {
        let rows = rows.map(|(row, of, n)| (row, [of.to_string(), n.separate_with_commas()]));
        Self::new(["workload", "n"], rows)
    }

    /// Adds a column, unless all of it would be blank.
    pub(super) fn column(&mut self, title: impl ToString, cell: impl Fn(&R) -> Option<String>) {
        if self.rows.iter().any(|(row, _)| cell(row).is_some()) {
            self.header.push(title.to_string());
            for (row, cells) in &mut self.rows {
                cells.push(cell(row).unwrap_or_default());
            }
        }
    }

    /// Whether any has been added.
    pub(super) fn has_columns(&self) -> bool {
        self.header.len() > self.labels
    }

    pub(super) fn render(self) -> String {
        let mut table = comfy_table::Table::new();
        table.load_preset(ASCII_MARKDOWN).set_header(self.header);
        table.add_rows(self.rows.into_iter().map(|(_, cells)| cells)).to_string()
    }
}

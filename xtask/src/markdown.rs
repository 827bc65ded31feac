//! Tables, and the generated parts of the docs that hold them.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result};

const END: &str = "<!-- end of generated part -->";

pub(crate) fn table(header: &[&str], rows: impl Iterator<Item = Vec<String>>) -> String {
    let rows: String = rows.map(|cells| format!("| {} |\n", cells.join(" | "))).collect();
    format!("| {} |\n|{}\n{rows}", header.join(" | "), " --- |".repeat(header.len()))
}

/// Replaces what stands between `<!-- generated: NAME -->` and the next end mark.
pub(crate) fn regenerate(page: &Path, name: &str, content: &str) -> Result<()> {
    let rewrite = || -> Result<()> {
        let (text, start) = (fs::read_to_string(page)?, format!("<!-- generated: {name} -->"));
        let (before, rest) = text.split_once(&start).with_context(|| format!("no {start}"))?;
        let (_, after) = rest.split_once(END).with_context(|| format!("no {END} after {start}"))?;
        Ok(fs::write(page, format!("{before}{start}\n\n{content}\n{END}{after}"))?)
    };
    rewrite().with_context(|| format!("{}: cannot regenerate", page.display()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_named_part_is_replaced() {
        let page = |a: &str| format!("x<!-- generated: a -->{a}{END}y<!-- generated: b -->z{END}");
        let file = tempfile::NamedTempFile::new().unwrap();
        fs::write(&file, page("old")).unwrap();
        let content = table(&["h", "i"], [vec!["1".into(), "2".into()]].into_iter());
        regenerate(file.path(), "a", &content).unwrap();
        let expected = page("\n\n| h | i |\n| --- | --- |\n| 1 | 2 |\n\n");
        assert_eq!(fs::read_to_string(&file).unwrap(), expected);

        let error = regenerate(file.path(), "c", "").unwrap_err();
        assert!(format!("{error:#}").ends_with("no <!-- generated: c -->"), "{error:#}");
    }
}

//! The text format of a trace; `docs/replay.md` describes its lines.
//!
//! Spaces or tabs separate fields, and blank lines are skipped. After an operation only a `#` that
//! stands alone starts a comment, so `#42` can be a name. The file may be gzipped, may end its lines
//! with CRLF, and may be UTF-8, or UTF-16 with a byte-order mark.
//!
//! An error names the file, the line and the cause. It quotes at most 40 characters of a field, with
//! control characters escaped.

use std::collections::HashMap;
use std::path::Path;

use anyhow::{Context, Result, bail, ensure};

use super::{Op, Trace};
use crate::input::{Line, for_each_line, quote};

/// Operations between two reports of progress.
const PROGRESS_STEP: usize = 1_000_000;

/// The field that starts a comment after an operation.
const COMMENT: &str = "#";

impl Trace {
    /// Reads a file, plain or gzipped. Tells `progress` the line it has reached, now and then.
    pub fn read(path: &Path, mut progress: impl FnMut(u64)) -> Result<Self> {
        let mut trace = Trace::default();
        let mut names = HashMap::new();
        for_each_line(path, '#', |line| {
            trace.parse(line, &mut names)?;
            if trace.ops.len().is_multiple_of(PROGRESS_STEP) {
                progress(line.number());
            }
            match line.peek(0) {
                Some(COMMENT) => Ok(()),
                Some(field) if field.starts_with(COMMENT) => {
                    bail!("unexpected {}: to start a comment, put a space after #", quote(field))
                }
                _ => line.finish(),
            }
        })?;
        ensure!(trace.pushes > 0, "{}: the trace has no push", path.display());
        Ok(trace)
    }

    fn parse(&mut self, line: &mut Line, names: &mut HashMap<String, usize>) -> Result<()> {
        let named = |line: &mut Line| {
            let name = line.word("name")?;
            names
                .get(name)
                .copied()
                .with_context(|| format!("no earlier push is named {}", quote(name)))
        };
        let op = match line.word("operation")? {
            "push" => {
                let entry = self.push(line.integer("key")?);
                if has_name(line) {
                    names.insert(line.word("name")?.to_owned(), entry);
                }
                return Ok(());
            }
            "pop" => Op::Pop,
            "remove" => Op::Remove { entry: named(line)? },
            "set-key" => Op::SetKey { entry: named(line)?, key: line.integer("key")? },
            "finger" => Op::Finger,
            other => bail!("expected push, pop, remove, set-key or finger, not {}", quote(other)),
        };
        self.ops.push(op);
        Ok(())
    }
}

/// Whether a name follows the key of a push. `#` is a name like any other, unless text follows it
/// that only a comment could hold.
fn has_name(line: &Line) -> bool {
    match (line.peek(0), line.peek(1)) {
        (Some(COMMENT), Some(next)) => next == COMMENT,
        (name, _) => name.is_some(),
    }
}

#[cfg(test)]
impl Trace {
    /// Reads `bytes` through a file.
    pub(crate) fn of(bytes: impl AsRef<[u8]>) -> Result<Self> {
        let file = tempfile::NamedTempFile::new()?;
        std::fs::write(&file, bytes)?;
        Trace::read(file.path(), |_| ())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_means_its_latest_push() {
        let text = "# note\npush 7 a\npush 8\nset-key a 9\n\nfinger\npush\t1 a\nremove a\npop\n";
        let expected = [
            Op::Push { entry: 0, key: 7 },
            Op::Push { entry: 1, key: 8 },
            Op::SetKey { entry: 0, key: 9 },
            Op::Finger,
            Op::Push { entry: 2, key: 1 },
            Op::Remove { entry: 2 },
            Op::Pop,
        ];
        assert_eq!(Trace::of(text).unwrap().ops, expected);

        let windows = format!("\u{feff}{}", text.replace('\n', "\r\n"));
        let utf16: Vec<u8> = windows.encode_utf16().flat_map(u16::to_le_bytes).collect();
        assert_eq!(Trace::of(windows).unwrap().ops, expected);
        assert_eq!(Trace::of(utf16).unwrap().ops, expected);
    }

    #[test]
    fn a_comment_may_follow_any_operation() {
        let text = "push 7 a\npush 8\nset-key a 9\nfinger\nremove a\npop\n";
        for comment in [" #", " # the retry", "\t#\tpop # twice"] {
            let commented = text.replace('\n', &format!("{comment}\n"));
            assert_eq!(Trace::of(commented).unwrap().ops, Trace::of(text).unwrap().ops);
        }
    }

    #[test]
    fn a_name_may_start_with_the_comment_sign_or_be_just_that() {
        for name in ["#42", "#"] {
            for comment in ["", " # note"] {
                let text = format!("push 7 {name}{comment}\npush 8 # x\nremove {name}{comment}");
                assert_eq!(Trace::of(text).unwrap().ops[2], Op::Remove { entry: 0 });
            }
        }
    }

    #[test]
    fn an_error_cuts_and_escapes_the_field_that_it_quotes() {
        let field = format!("\x07{}", "x".repeat(200_000));
        for text in ["?", "push ?", "remove ?", "pop ?", "pop #?"] {
            let error = format!("{:#}", Trace::of(text.replace('?', &field)).unwrap_err());
            assert!(error.len() < 1000 && error.contains(r"\u{7}xxx"), "{text}");
        }
    }

    #[test]
    fn an_error_names_the_line_and_the_cause() {
        for (text, message) in [
            ("# empty\npop", ": the trace has no push"),
            ("push", ":1: the key is missing"),
            ("push a 1", ":1: the key \"a\" is not a whole number"),
            ("push -1", ":1: the key \"-1\" is negative"),
            ("push 1 a b", ":1: unexpected \"b\" at the end of the line"),
            ("pop #retry", ":1: unexpected \"#retry\": to start a comment, put a space after #"),
            ("push # 1", ":1: the key \"#\" is not a whole number"),
            ("push 1 a\n\nremove b", ":3: no earlier push is named \"b\""),
            ("push 1 a\nset-key a", ":2: the key is missing"),
            ("peek", ":1: expected push, pop, remove, set-key or finger, not \"peek\""),
        ] {
            let error = format!("{:#}", Trace::of(text).unwrap_err());
            assert!(error.ends_with(message), "{error}");
        }
    }

    #[test]
    fn a_long_file_reports_progress() {
        let file = tempfile::NamedTempFile::new().unwrap();
        std::fs::write(&file, format!("#\npush 1\n{}", "pop\n".repeat(PROGRESS_STEP))).unwrap();
        let mut reported = Vec::new();
        Trace::read(file.path(), |line| reported.push(line)).unwrap();
        assert_eq!(reported, [PROGRESS_STEP as u64 + 1]);
    }
}

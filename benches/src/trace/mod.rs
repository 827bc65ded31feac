//! What a program did to its queue: read from a file, or made up.

mod read;
mod timers;

use std::io::{self, Write};

pub use timers::Timers;

/// One line of a trace. An entry is known by the number of pushes before its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(missing_docs, reason = "`docs/replay.md` describes each line")]
pub enum Op {
    Push { entry: usize, key: u64 },
    Pop,
    Remove { entry: usize },
    SetKey { entry: usize, key: u64 },
    Finger,
}

/// Operations in order. Some may find the queue empty, or their entry gone.
#[derive(Debug, Default)]
pub struct Trace {
    /// One for each line.
    pub ops: Vec<Op>,
    /// How many of them are pushes.
    pub pushes: usize,
}

impl Trace {
    /// Writes the text that [`Self::read`] reads. Each entry is named by its number.
    pub fn write(&self, mut out: impl Write) -> io::Result<()> {
        for op in &self.ops {
            match op {
                Op::Push { entry, key } => writeln!(out, "push {key} {entry}"),
                Op::Pop => writeln!(out, "pop"),
                Op::Remove { entry } => writeln!(out, "remove {entry}"),
                Op::SetKey { entry, key } => writeln!(out, "set-key {entry} {key}"),
                Op::Finger => writeln!(out, "finger"),
            }?;
        }
        out.flush()
    }

    fn push(&mut self, key: u64) -> usize {
        self.ops.push(Op::Push { entry: self.pushes, key });
        self.pushes += 1;
        self.pushes - 1
    }
}

/// The same operations, with each key replaced by its rank by key and age.
///
/// A queue that pops any of several equal keys could lose an entry that a later line names. With
/// these keys it pops as a fair queue does, at no cost to it.
pub fn untied(ops: &[Op]) -> Vec<Op> {
    let mut ops = ops.to_vec();
    let mut keys: Vec<_> = ops
        .iter_mut()
        .filter_map(|op| match op {
            Op::Push { entry, key } | Op::SetKey { entry, key } => Some((key, *entry)),
            _ => None,
        })
        .collect();
    keys.sort();
    for ((key, _), rank) in keys.into_iter().zip(0..) {
        *key = rank;
    }
    ops
}

#[cfg(test)]
mod tests {
    use super::*;

    const TEXT: &str = "push 7 0\npush 5 1\nfinger\npush 7 2\nset-key 1 7\nremove 0\npop\n";

    fn text(trace: &Trace) -> String {
        let mut text = Vec::new();
        trace.write(&mut text).unwrap();
        String::from_utf8(text).unwrap()
    }

    #[test]
    fn a_trace_is_written_as_it_was_read() {
        assert_eq!(text(&Trace::of(TEXT).unwrap()), TEXT);
    }

    #[test]
    fn equal_keys_are_ranked_by_age() {
        let trace = Trace { ops: untied(&Trace::of(TEXT).unwrap().ops), pushes: 3 };
        assert_eq!(
            text(&trace),
            "push 1 0\npush 0 1\nfinger\npush 3 2\nset-key 1 2\nremove 0\npop\n"
        );
    }
}

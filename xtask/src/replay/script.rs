//! A trace in the form that every contender can run, and the loop that runs it.

use timefinger_benches::contender::{Addressable, Contender};
use timefinger_benches::trace::{Op, untied};

/// A `handle` is an index into the handles kept so far.
#[derive(Clone, Copy)]
enum Step {
    Push { key: u64, keep_handle: bool },
    Pop,
    Remove { handle: usize },
    SetKey { handle: usize, key: u64 },
    Finger,
}

pub(super) struct Script {
    steps: Vec<Step>,
    /// How many entries a remove or a set-key names. Only their handles are kept.
    handles: usize,
    capacity: usize,
}

impl Script {
    /// Every one of `ops` must have an effect when equal keys leave in push order.
    pub(super) fn new(ops: &[Op], capacity: usize) -> Self {
        let named = ops.iter().filter_map(|op| match *op {
            Op::Remove { entry } | Op::SetKey { entry, .. } => Some(entry),
            _ => None,
        });
        let mut named: Vec<_> = named.collect();
        named.sort_unstable();
        named.dedup();
        let handle = |entry| named.partition_point(|&other| other < entry);

        let untied = (!named.is_empty()).then(|| untied(ops));
        let ops = untied.as_deref().unwrap_or(ops);

        let steps = ops.iter().map(|op| match *op {
            Op::Push { entry, key } => {
                let keep_handle = named.binary_search(&entry).is_ok();
                Step::Push { key, keep_handle }
            }
            Op::Pop => Step::Pop,
            Op::Remove { entry } => Step::Remove { handle: handle(entry) },
            Op::SetKey { entry, key } => Step::SetKey { handle: handle(entry), key },
            Op::Finger => Step::Finger,
        });
        Script { steps: steps.collect(), handles: named.len(), capacity }
    }

    pub(super) fn len(&self) -> usize {
        self.steps.len()
    }

    pub(super) fn needs_handles(&self) -> bool {
        self.handles > 0
    }

    /// Runs the script, and returns a digest of the keys popped and the values removed.
    pub(super) fn play<K: Key, Q: Addressable<K>>(&self) -> u64 {
        self.play_with(Q::remove, Q::set_key)
    }

    /// As [`Self::play`], for a script that needs no handles.
    pub(super) fn play_plain<K: Key, Q: Contender<K>>(&self) -> u64 {
        self.play_with(|_: &mut Q, _| unreachable!(), |_, _, _: K| unreachable!())
    }

    fn play_with<K: Key, Q: Contender<K>>(
        &self,
        remove: impl Fn(&mut Q, Q::Handle) -> u64,
        set_key: impl Fn(&mut Q, &mut Q::Handle, K),
    ) -> u64 {
        let mut queue = Q::with_capacity(self.capacity);
        let mut handles = Vec::with_capacity(self.handles);
        let mut digest = 0u64;
        let mut record = |seen: u64| digest = digest.wrapping_mul(31).wrapping_add(seen);
        for (&step, value) in self.steps.iter().zip(0..) {
            match step {
                Step::Push { key, keep_handle } => {
                    let handle = queue.push(key.into(), value);
                    if keep_handle {
                        handles.push(handle);
                    }
                }
                Step::Pop => record(queue.pop().expect("empty pops are left out").0.into()),
                Step::Remove { handle } => record(remove(&mut queue, handles[handle])),
                Step::SetKey { handle, key } => {
                    set_key(&mut queue, &mut handles[handle], key.into());
                }
                Step::Finger => queue.add_finger(),
            }
        }
        digest
    }
}

/// A `u64`, or a stand-in for one.
pub(super) trait Key: From<u64> + Into<u64> {}

impl<K: From<u64> + Into<u64>> Key for K {}

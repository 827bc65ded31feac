//! The calls that change every key, or the order.

use super::expected::{ALWAYS, Entry};
use super::parts::burn;
use super::{Harness, Side};

impl Harness {
    /// Turns the keys round, or makes ties of them, or gives them new ones; and changes the values.
    pub(super) fn change_keys(&mut self) {
        let old: Vec<_> = self.first.model.oldest_first(ALWAYS).collect();
        let style = self.random.u8(..4);
        let mut changes = Vec::new();
        for entry in old {
            let (new, id) = self.new_pair();
            let key = [-entry.key, entry.key / 4, new, new][usize::from(style)];
            changes.push((entry, Entry { key, id, ..entry }));
        }
        let (Side { queue, model, .. }, mut changes) = (&mut self.first, changes.iter());
        queue.change().change_keys(&mut |key, value| {
            let &(old, new) = changes.next().expect("no more offers than entries");
            assert_eq!((*key, value.0), old.pair());
            (*key, value.0) = new.pair();
            model.replace(old.handle, new);
            burn();
        });
        assert_eq!(changes.next(), None, "an entry was not offered");
    }

    /// Reverses the order, if that is of a type that can be reversed.
    pub(super) fn turn_round(&mut self, by_value: bool) {
        let Side { queue, model, .. } = &mut self.first;
        let was_reversed = model.is_reversed();
        model.set_reversed(queue.is_reversible() && !was_reversed);
        self.stake.the_queue = by_value;
        if by_value {
            queue.change().renew_comparator(model.is_reversed());
        } else {
            assert_eq!(queue.change().set_comparator(model.is_reversed()), was_reversed);
        }
    }
}

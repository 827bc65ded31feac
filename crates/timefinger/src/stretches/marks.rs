//! The fingers, oldest first. It compares no keys, so after a panic it is still right.

use alloc::vec::Vec;

use crate::Finger;

/// A removed finger stays as `false` until the row is half gone, unless it is the latest.
#[derive(Clone, Debug, Default)]
pub(super) struct Marks {
    row: Vec<(Finger, bool)>,
    removed: usize,
}

/// Room that is kept, so that a few fingers come and go without allocating.
const KEPT: usize = 4;

impl Marks {
    pub(super) fn iter(&self) -> impl Iterator<Item = Finger> {
        self.row.iter().filter(|mark| mark.1).map(|mark| mark.0)
    }

    #[inline]
    pub(super) fn latest(&self) -> Option<Finger> {
        self.row.last().map(|mark| mark.0)
    }

    #[inline]
    pub(super) fn push(&mut self, finger: Finger) {
        self.row.push((finger, true));
    }

    #[inline]
    pub(super) fn contains(&self, finger: Finger) -> bool {
        self.latest() == Some(finger) || self.search(finger).is_some()
    }

    #[inline(never)]
    fn search(&self, finger: Finger) -> Option<usize> {
        let at = self.row.binary_search_by_key(&finger.moment(), |mark| mark.0.moment()).ok()?;
        (self.row[at] == (finger, true)).then_some(at)
    }

    /// Returns whether `finger` was there. O(log c), amortized.
    #[inline]
    pub(super) fn remove(&mut self, finger: Finger) -> bool {
        if self.latest() == Some(finger) {
            self.row.pop();
        } else if let Some(at) = self.search(finger) {
            (self.row[at].1, self.removed) = (false, self.removed + 1);
        } else {
            return false;
        }
        if self.removed > 0 || self.row.capacity() > KEPT {
            self.compact();
        }
        true
    }

    #[inline(never)]
    fn compact(&mut self) {
        while self.row.pop_if(|mark| !mark.1).is_some() {
            self.removed -= 1;
        }
        if 2 * self.removed > self.row.len() {
            self.sweep();
        }
        if 4 * self.row.len() < self.row.capacity() {
            self.row.shrink_to(KEPT.max(2 * self.row.len()));
        }
    }

    fn sweep(&mut self) {
        self.row.retain(|mark| mark.1);
        self.removed = 0;
    }

    pub(super) fn shrink_to_fit(&mut self) {
        self.sweep();
        self.row.shrink_to_fit();
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::TimeFingerQueue;

    #[test]
    fn the_row_follows_the_number_of_fingers_in_whatever_order_they_go() {
        let mut queue = TimeFingerQueue::<u8>::new();
        let picks: [fn(usize) -> usize; 3] = [|_| 0, |len| len - 1, |len| len - 1 - len % 3 % len];
        for pick in picks {
            let mut fingers: Vec<_> = (0..200).map(|_| queue.add_finger()).collect();
            let mut marks = Marks::default();
            fingers.iter().for_each(|&finger| marks.push(finger));
            while !fingers.is_empty() {
                assert!(marks.remove(fingers.remove(pick(fingers.len()))));
                assert_eq!(marks.row.len(), fingers.len() + marks.removed);
                assert!(marks.removed <= fingers.len());
                assert!(marks.row.capacity() <= KEPT.max(4 * marks.row.len()));
                let mut shrunk = marks.clone();
                shrunk.shrink_to_fit();
                assert_eq!(shrunk.row.capacity(), fingers.len());
            }
        }
    }
}

//! The fingers, oldest first. It compares no keys, so after a panic it is still right.

use alloc::vec::Vec;

use crate::Finger;

/// A removed finger stays until the row is half gone, unless it is the latest.
#[derive(Clone, Debug, Default)]
pub(super) struct Marks {
    row: Vec<Finger>,
    /// Which places of the row hold a removed finger; none past its end does. It is kept apart since
    /// a flag beside each finger would take eight bytes.
    gone: Vec<bool>,
    removed: usize,
}

/// Room that is kept, so that a few fingers come and go without allocating.
const KEPT: usize = 4;

impl Marks {
    pub(super) fn iter(&self) -> impl Iterator<Item = Finger> {
        (0..self.row.len()).filter(|&at| !self.is_gone(at)).map(|at| self.row[at])
    }

    fn is_gone(&self, at: usize) -> bool {
        self.gone.get(at) == Some(&true)
    }

    #[inline]
    pub(super) fn latest(&self) -> Option<Finger> {
        self.row.last().copied()
    }

    #[inline]
    pub(super) fn push(&mut self, finger: Finger) {
        self.row.push(finger);
    }

    #[inline]
    pub(super) fn contains(&self, finger: Finger) -> bool {
        self.latest() == Some(finger) || self.search(finger).is_some()
    }

    #[inline(never)]
    fn search(&self, finger: Finger) -> Option<usize> {
        let at = self.row.binary_search_by_key(&finger.moment(), |mark| mark.moment()).ok()?;
        (self.row[at] == finger && !self.is_gone(at)).then_some(at)
    }

    /// Returns whether `finger` was there. O(log c), amortized.
    #[inline]
    pub(super) fn remove(&mut self, finger: Finger) -> bool {
        if self.latest() == Some(finger) {
            self.row.pop();
        } else if let Some(at) = self.search(finger) {
            self.gone.resize(self.gone.len().max(at + 1), false);
            (self.gone[at], self.removed) = (true, self.removed + 1);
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
        self.gone.truncate(self.row.len());
        while self.gone.len() == self.row.len() && self.gone.pop() == Some(true) {
            self.row.pop();
            self.removed -= 1;
        }
        if 2 * self.removed > self.row.len() {
            self.sweep();
        }
        if 4 * self.row.len() < self.row.capacity() {
            self.row.shrink_to(KEPT.max(2 * self.row.len()));
            self.gone.shrink_to(self.row.capacity());
        }
    }

    fn sweep(&mut self) {
        let mut gone = self.gone.drain(..);
        self.row.retain(|_| gone.next() != Some(true));
        self.removed = 0;
    }

    pub(super) fn shrink_to_fit(&mut self) {
        self.sweep();
        self.row.shrink_to_fit();
        self.gone.shrink_to_fit();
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
                assert!(marks.iter().eq(fingers.iter().copied()));
                assert_eq!(marks.row.len(), fingers.len() + marks.removed);
                assert!(marks.removed <= fingers.len());
                assert!(marks.row.capacity() <= KEPT.max(4 * marks.row.len()));
                let mut shrunk = marks.clone();
                shrunk.shrink_to_fit();
                assert_eq!((shrunk.row.capacity(), shrunk.gone.capacity()), (fingers.len(), 0));
            }
            assert!(marks.gone.capacity() <= KEPT);
        }
    }

    #[test]
    fn a_new_finger_does_not_inherit_the_removal_of_an_old_one() {
        let (mut queue, mut random) = (TimeFingerQueue::<u8>::new(), fastrand::Rng::with_seed(1));
        let (mut marks, mut fingers) = (Marks::default(), Vec::new());
        for _ in 0..5000 {
            if fingers.len() <= random.usize(..12) {
                fingers.push(queue.add_finger());
                marks.push(fingers[fingers.len() - 1]);
            } else {
                let finger = fingers.remove(random.usize(..fingers.len()));
                assert!(marks.remove(finger) && !marks.contains(finger));
            }
            assert!(marks.iter().eq(fingers.iter().copied()));
            assert_eq!(marks.latest(), fingers.last().copied());
        }
    }
}

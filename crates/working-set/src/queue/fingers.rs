//! The finger methods: they add the open run to what a [`Fingered`] arrangement knows.

use super::index::ByKey;
use crate::store::Place;
use crate::{Arrangement, Compare, Finger, Fingered, Policy, Queue, StaleFinger};

impl<K, V, C: Compare<K>, P: Policy, A: Arrangement, const RUN: usize> Queue<K, V, C, P, A, RUN> {
    /// Adds a finger, if the arrangement has fingers.
    pub(super) fn try_add_finger(&mut self) -> Option<Finger> {
        self.seal();
        self.store.settle_newest();
        let finger = Finger { moment: self.store.forest.tick(), stamp: self.store.next_stamp() };
        let added = self.rearrange(|it, forest, order| it.add_finger(forest, finger, order));
        // The finger cut a run short and started a list, and both may have been reserved.
        self.reserve(self.store.promised());
        added.then_some(finger)
    }
}

/// The methods that only a `TimeFingerQueue` has. Below, c is the number of its fingers.
impl<K, V, C: Compare<K>, P: Policy, A: Fingered, const RUN: usize> Queue<K, V, C, P, A, RUN> {
    /// Marks the present moment. Entries pushed shortly before or after it stay cheap to remove,
    /// however many come later. O(log c), amortized.
    ///
    /// ```
    #[doc = include_str!("fingered.rs.in")]
    /// assert_eq!(queue.pop_before(finger), Ok(Some((10, 'b'))));
    /// # }
    /// ```
    pub fn add_finger(&mut self) -> Finger {
        self.try_add_finger().expect("a `Fingered` arrangement accepts fingers")
    }

    /// Forgets a finger, and returns whether it was there. O(log n + log c), amortized in c.
    ///
    /// ```
    #[doc = include_str!("fingered.rs.in")]
    /// # use timefinger_working_set::StaleFinger;
    /// assert!(queue.remove_finger(finger));
    /// assert_eq!(queue.peek_since(finger), Err(StaleFinger));
    /// # }
    /// ```
    pub fn remove_finger(&mut self, finger: Finger) -> bool {
        self.mend();
        let removed =
            self.rearrange(|it, forest, order| it.remove_finger::<P, _>(forest, finger, order));
        self.reserve(self.store.promised());
        removed
    }

    /// The fingers, oldest first. O(1) each, amortized.
    ///
    /// ```
    #[doc = include_str!("fingered.rs.in")]
    /// assert!(queue.fingers().eq([finger]));
    /// # }
    /// ```
    pub fn fingers(&self) -> impl Iterator<Item = Finger> {
        self.index.arrangement.fingers()
    }

    /// The least entry pushed before `finger`. O(log c).
    ///
    /// # Errors
    /// If the finger was removed, or is another queue's.
    ///
    /// ```
    #[doc = include_str!("fingered.rs.in")]
    /// assert_eq!(queue.peek_before(finger), Ok(Some((&10, &'b'))));
    /// # }
    /// ```
    pub fn peek_before(&self, finger: Finger) -> Result<Option<(&K, &V)>, StaleFinger> {
        Ok(self.least_before(finger)?.map(|place| self.store.get(place)))
    }

    /// The least entry pushed after `finger`. O(log c).
    ///
    /// # Errors
    /// If the finger was removed, or is another queue's.
    ///
    /// ```
    #[doc = include_str!("fingered.rs.in")]
    /// assert_eq!(queue.peek_since(finger), Ok(Some((&5, &'d'))));
    /// # }
    /// ```
    pub fn peek_since(&self, finger: Finger) -> Result<Option<(&K, &V)>, StaleFinger> {
        Ok(self.least_since(finger)?.map(|place| self.store.get(place)))
    }

    /// Removes the least entry pushed before `finger`. O(log c), plus [D](Queue).
    ///
    /// # Errors
    /// If the finger was removed, or is another queue's.
    ///
    /// ```
    #[doc = include_str!("fingered.rs.in")]
    /// // Each entry fires once, although it is pushed again at the very front.
    /// while let Ok(Some((_, value))) = queue.pop_before(finger) {
    ///     queue.push(0, value);
    /// }
    /// # }
    /// ```
    pub fn pop_before(&mut self, finger: Finger) -> Result<Option<(K, V)>, StaleFinger> {
        self.mend();
        Ok(self.least_before(finger)?.map(|place| self.take(place)))
    }

    /// Removes the least entry pushed after `finger`. O(log c), plus [D](Queue).
    ///
    /// # Errors
    /// If the finger was removed, or is another queue's.
    ///
    /// ```
    #[doc = include_str!("fingered.rs.in")]
    /// assert_eq!(queue.pop_since(finger), Ok(Some((5, 'd'))));
    /// # }
    /// ```
    pub fn pop_since(&mut self, finger: Finger) -> Result<Option<(K, V)>, StaleFinger> {
        self.mend();
        Ok(self.least_since(finger)?.map(|place| self.take(place)))
    }

    fn least_before(&self, finger: Finger) -> Result<Option<Place>, StaleFinger> {
        let arrangement = &self.index.arrangement;
        let node = match self.index.broken {
            false => arrangement.least_before(&self.store.forest, finger, &ByKey(&self.order))?,
            true if arrangement.has_finger(finger) => self.scan(|age| age < finger.moment),
            true => return Err(StaleFinger),
        };
        Ok(node.map(Place::Head))
    }

    fn least_since(&self, finger: Finger) -> Result<Option<Place>, StaleFinger> {
        let arrangement = &self.index.arrangement;
        let node = match self.index.broken {
            false => arrangement.least_since(&self.store.forest, finger, &ByKey(&self.order))?,
            true if arrangement.has_finger(finger) => self.scan(|age| age > finger.moment),
            true => return Err(StaleFinger),
        };
        Ok(self.least_with_open(node))
    }
}

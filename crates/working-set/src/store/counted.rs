//! The two arenas, whose size follows the peak rather than the length. In this crate's unit tests
//! each use of one is counted, so that a cost that follows the peak fails a test.

#[cfg(test)]
pub(crate) use self::counting::{Counted, counted, steps};

#[cfg(not(test))]
pub(crate) type Counted<T> = T;

#[cfg(not(test))]
pub(crate) const fn counted<T>(arena: T) -> T {
    arena
}

#[cfg(test)]
mod counting {
    extern crate std;

    use alloc::vec::Vec;
    use core::cell::Cell;
    use core::ops::{Deref, DerefMut};
    use core::slice;

    use crate::roots::{Forest, NodeId};

    std::thread_local!(static STEPS: Cell<usize> = const { Cell::new(0) });

    /// The steps that `call` takes in the arenas.
    pub(crate) fn steps(call: impl FnOnce()) -> usize {
        STEPS.set(0);
        call();
        STEPS.get()
    }

    fn count<T>(steps: usize, arena: T) -> T {
        STEPS.set(STEPS.get() + steps);
        arena
    }

    /// A use is one step, but for the methods below, which hide those that visit every place.
    #[derive(Clone)]
    pub(crate) struct Counted<T>(T);

    pub(crate) const fn counted<T>(arena: T) -> Counted<T> {
        Counted(arena)
    }

    impl<T> Deref for Counted<T> {
        type Target = T;

        fn deref(&self) -> &T {
            count(1, &self.0)
        }
    }

    impl<T> DerefMut for Counted<T> {
        fn deref_mut(&mut self) -> &mut T {
            count(1, &mut self.0)
        }
    }

    #[allow(dead_code, reason = "they are here for the day that someone calls them")]
    impl<T> Counted<Vec<T>> {
        pub(crate) fn iter(&self) -> slice::Iter<'_, T> {
            count(self.0.len(), self.0.iter())
        }

        pub(crate) fn iter_mut(&mut self) -> slice::IterMut<'_, T> {
            count(self.0.len(), self.0.iter_mut())
        }
    }

    #[allow(dead_code, reason = "as above")]
    impl<T> Counted<Forest<T>> {
        fn whole(&mut self) -> &mut Forest<T> {
            count(self.0.capacity(), &mut self.0)
        }

        pub(crate) fn items_mut(&mut self) -> crate::roots::ItemsMut<'_, T> {
            self.whole().items_mut()
        }

        pub(crate) fn unlink_all(&mut self) {
            self.whole().unlink_all();
        }

        pub(crate) fn repack(&mut self, moved: impl FnMut(&T, NodeId)) {
            self.whole().repack(moved);
        }
    }
}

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

    use crate::roots::{Forest, ItemsMut};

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

    impl<T> Counted<Vec<T>> {
        pub(crate) fn iter_mut(&mut self) -> slice::IterMut<'_, T> {
            count(self.0.len(), self.0.iter_mut())
        }
    }

    impl<T> Counted<Forest<T>> {
        pub(crate) fn items_mut(&mut self) -> ItemsMut<'_, T> {
            count(self.0.capacity(), self.0.items_mut())
        }
    }
}

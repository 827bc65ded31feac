//! The queues' iterators behind trait objects.

pub trait BothEnds: DoubleEndedIterator + ExactSizeIterator {}
impl<I: DoubleEndedIterator + ExactSizeIterator> BothEnds for I {}

/// Tests an iterator's `Clone` as it is read. Now and then carries on with a clone, after moving the original on.
pub(crate) struct Recloned<I> {
    iter: I,
    calls: u32,
}

impl<I: Iterator + Clone> Recloned<I> {
    pub(crate) fn boxed(iter: I) -> Box<Self> {
        Box::new(Self { iter, calls: 0 })
    }

    fn current(&mut self) -> &mut I {
        self.calls += 1;
        if [2, 5, 300].contains(&self.calls) {
            let clone = self.iter.clone();
            std::mem::replace(&mut self.iter, clone).next();
        }
        &mut self.iter
    }
}

impl<I: Iterator + Clone> Iterator for Recloned<I> {
    type Item = I::Item;

    fn next(&mut self) -> Option<I::Item> {
        self.current().next()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.iter.size_hint()
    }
}

impl<I: DoubleEndedIterator + Clone> DoubleEndedIterator for Recloned<I> {
    fn next_back(&mut self) -> Option<I::Item> {
        self.current().next_back()
    }
}

impl<I: ExactSizeIterator + Clone> ExactSizeIterator for Recloned<I> {}

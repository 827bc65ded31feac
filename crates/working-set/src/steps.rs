//! Lets this crate's tests count work that makes no comparison: the places of the table that are
//! visited, and the words of slot sets that are read. Other builds count nothing.

#[cfg(test)]
std::thread_local! {
    pub(crate) static STEPS: core::cell::Cell<usize> = const { core::cell::Cell::new(0) };
}

pub(crate) fn count_steps(_steps: usize) {
    #[cfg(test)]
    STEPS.set(STEPS.get() + _steps);
}

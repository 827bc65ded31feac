//! The generated workloads that remove entries by handle.

use super::Random;
use crate::contender::Addressable;
use crate::driver::Driver;
use crate::meter::Meter;
use crate::{Case, Outcome};

/// The requests in flight in [`timeouts`].
pub(crate) const RING: usize = 64;

pub(crate) fn timeouts<Q: Addressable<u64>>(case: &Case, meter: &mut impl Meter) -> Outcome {
    let mut random = Random::new();
    let mut queue = Driver::new(Q::with_capacity(case.n() + RING + 1), meter);
    for _ in 0..case.n() {
        queue.push(queue.i);
    }
    let mut ring = [None; RING];
    let mut next = 0;
    let mut last_popped = 0;
    queue.repeat(case.steps(), move |queue| {
        let key = queue.i;
        let handle = queue.push(key);
        if random.below(10) == 0 {
            last_popped = queue.pop();
            return;
        }
        // In a small queue a request can time out while it is in the ring. Keys only grow, so
        // that is the case exactly when the pops have reached its key.
        if let Some((key, handle)) = ring[next % RING].replace((key, handle))
            && key > last_popped
        {
            queue.remove(handle);
        }
        next += 1;
    });
    queue.finish()
}

pub(crate) fn cancel_random<Q: Addressable<u64>>(case: &Case, meter: &mut impl Meter) -> Outcome {
    let mut random = Random::new();
    let mut queue = Driver::new(Q::with_capacity(case.n()), meter);
    let mut handles: Vec<_> = (0..case.n()).map(|_| queue.push(queue.i)).collect();
    let handles = handles.as_mut_slice();
    queue.repeat(case.steps(), move |queue| {
        let handle = &mut handles[random.below(handles.len() as u64) as usize];
        queue.remove(*handle);
        *handle = queue.push(queue.i);
    });
    queue.finish()
}

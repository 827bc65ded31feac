//! No call needs memory to take an entry out. This is a binary of its own for the allocator's sake.

use std::task::{Context, Waker};
use std::time::Duration;

use fastrand::Rng;
use timefinger_delay::{DelayQueue, Key, ManualClock};
use timefinger_testing::allocator::{Counting, refusing};

#[global_allocator]
static ALLOCATOR: Counting = Counting;

/// The last is long enough for resets to be done in batches.
const LENGTHS: [u64; 3] = [10, 1_000, 40_000];
const LATE: Duration = Duration::from_secs(1);

fn cx() -> Context<'static> {
    Context::from_waker(Waker::noop())
}

/// The tenth of the entries that most ways leave, so that what holds them grows sparse.
fn stays(id: u64) -> bool {
    id.is_multiple_of(10)
}

fn delay(id: u64) -> Duration {
    if stays(id) { LATE } else { Duration::from_millis(1 + id * 7 % 100) }
}

type Queue = DelayQueue<u64, ManualClock>;

/// Calls `take` until it has taken all that is due.
fn expire(len: usize, mut take: impl FnMut() -> bool) {
    let mut due = len - len / 10;
    while due > 0 {
        due -= usize::from(take());
    }
}

#[test]
fn no_way_out_of_a_queue_needs_memory() {
    fn doomed(keys: &[Key]) -> impl DoubleEndedIterator<Item = &Key> {
        keys.iter().enumerate().filter(|&(id, _)| !stays(id as u64)).map(|(_, key)| key)
    }

    let ways: [fn(&mut Queue, &[Key]); 8] = [
        |queue, _| queue.clear(),
        |queue, keys| keys.iter().for_each(|key| _ = queue.remove(key)),
        |queue, keys| doomed(keys).for_each(|key| _ = queue.remove(key)),
        |queue, keys| doomed(keys).rev().for_each(|key| _ = queue.try_remove(key)),
        |queue, _| queue.retain(|_, &mut id| stays(id)),
        |queue, _| expire(queue.len(), || queue.pop_expired().is_some()),
        |queue, _| expire(queue.len(), || queue.poll_expired(&mut cx()).is_ready()),
        |queue, _| {
            expire(queue.len(), || {
                queue.poll_due(&mut cx()).map(|key| queue.remove(&key.unwrap())).is_ready()
            })
        },
    ];
    for (way, take) in ways.into_iter().enumerate() {
        // Each number of resets leaves another part of a batch, and of a run, to be done.
        for (len, resets) in LENGTHS.into_iter().flat_map(|len| [0, 31, 200].map(|it| (len, it))) {
            let mut queue = Queue::with_clock(ManualClock::new());
            let keys = Vec::from_iter((0..len).map(|id| queue.insert(id, delay(id))));
            assert!(queue.poll_expired(&mut cx()).is_pending());
            keys.iter().step_by(10).take(resets).for_each(|key| queue.reset(key, LATE));
            // The first ways empty the queue while the task still waits.
            if way >= 2 {
                queue.clock().advance(LATE / 2);
            }

            refusing(0, || take(&mut queue, &keys));
            assert!(queue.iter().all(|(_, _, &id)| stays(id)), "way {way}, length {len}");
            assert_eq!(queue.len() as u64, if way < 2 { 0 } else { len / 10 });
        }
    }
}

/// A removal has to do the resets that wait, and those may fill a run or empty the newest.
#[test]
fn no_batch_of_resets_makes_a_removal_need_memory() {
    let (mut queue, mut rng) = (Queue::with_clock(ManualClock::new()), Rng::with_seed(1));
    queue.extend((0..1_500).map(|id| (id, Duration::ZERO)));
    let mut keys = Vec::from_iter((0..40_000).map(|id| queue.insert(id, LATE)));
    for round in 0..3_000 {
        if round % 500 == 250 {
            queue.reserve(rng.usize(..600));
        }
        let among = if rng.bool() { keys.len() } else { 5 };
        for _ in 0..rng.usize(..70) {
            queue.reset(&keys[rng.usize(..among)], LATE);
        }
        if round % 2 == 0 {
            refusing(0, || queue.pop_expired()).unwrap();
        } else {
            let key = keys.swap_remove(rng.usize(..among));
            refusing(0, || queue.remove(&key));
        }
    }
    assert_eq!(queue.iter().count(), keys.len());
}

#[cfg(feature = "tokio")]
#[tokio::test(start_paused = true)]
async fn on_tokio_no_memory_is_needed_to_cancel_the_timer_or_to_take_what_is_due() {
    for is_due in [false, true] {
        let mut queue = DelayQueue::new();
        let keys = [(); 3].map(|()| queue.insert((), LATE));
        assert!(queue.poll_expired(&mut cx()).is_pending());
        if is_due {
            tokio::time::advance(LATE).await;
            refusing(0, || expire(3, || queue.poll_expired(&mut cx()).is_ready()));
        } else {
            refusing(0, || keys.map(|key| queue.remove(&key)));
        }
        assert!(queue.is_empty());
    }
}

#[cfg(feature = "map")]
#[test]
fn no_way_out_of_a_map_needs_memory() {
    type Map = timefinger_delay::DelayMap<u64, (), ManualClock>;

    let ways: [fn(&mut Map, u64); 7] = [
        |map, _| map.clear(),
        |map, len| (0..len).filter(|&id| !stays(id)).for_each(|id| _ = map.remove(&id)),
        |map, _| map.retain(|&id, ()| stays(id)),
        |map, _| expire(map.len(), || map.pop_next().is_some()),
        |map, _| expire(map.len(), || map.pop_expired().is_some()),
        |map, _| expire(map.len(), || map.poll_expired(&mut cx()).is_ready()),
        |map, _| {
            expire(map.len(), || {
                map.poll_due(&mut cx()).map(|due| due.unwrap().remove()).is_ready()
            })
        },
    ];
    for (way, take) in ways.into_iter().enumerate() {
        for len in LENGTHS {
            let mut map = Map::with_clock(ManualClock::new());
            map.extend((0..len).map(|id| (id, (), delay(id))));
            assert!(map.poll_expired(&mut cx()).is_pending());
            if way > 0 {
                map.clock().advance(LATE / 2);
            }

            refusing(0, || take(&mut map, len));
            assert!(map.iter().all(|(&id, ..)| stays(id)), "way {way}, length {len}");
            assert_eq!(map.len() as u64, if way == 0 { 0 } else { len / 10 });
        }
    }
}

//! What the map holds.

use allocation_counter::measure;
use futures_lite::future::block_on;

use super::{Map, map};
use crate::support::{YEAR, ms};

#[test]
fn ten_entries_left_of_200_000_hold_at_most_a_tenth_of_the_peak_unasked() {
    fn stays(id: u64) -> bool {
        id.is_multiple_of(20_000)
    }

    let ways: [fn(&mut Map<u64, u64>); 5] = [
        |map| {
            map.clock().advance(YEAR / 2);
            while map.pop_expired().is_some() {}
        },
        |map| (0..200_000).filter(|&id| !stays(id)).for_each(|id| _ = map.remove(&id)),
        |map| map.retain(|&id, _| stays(id)),
        |map| {
            map.clock().advance(YEAR / 2);
            (10..200_000).for_each(|_| _ = block_on(map.next_due()).remove());
        },
        |map| {
            map.clear();
            map.extend((0..10).map(|id| (id, id, YEAR)));
        },
    ];
    for leave in ways {
        let mut map = map();
        let heap = measure(|| {
            map.extend(
                (0..200_000).map(|id| (id, id, if stays(id) { YEAR } else { ms(id % 999) })),
            );
            leave(&mut map);
        });
        println!("{} bytes at the peak, and {} after", heap.bytes_max, heap.bytes_current);
        assert!(map.len() == 10 && heap.bytes_current as u64 <= heap.bytes_max / 10, "{heap:?}");
    }
}

#[test]
fn a_new_map_and_inserts_within_the_capacity_allocate_nothing() {
    let clock = timefinger_delay::ManualClock::new();
    assert_eq!(measure(|| drop(Map::<u64, u64>::with_clock(clock))).count_total, 0);

    let mut map = map();
    map.reserve(3_000);
    let room = map.capacity() as u64;
    let fill = || (0..room).for_each(|id| _ = map.insert(id, id, ms(id % 7)));
    assert_eq!(measure(fill).count_total, 0);
}

//! The standard traits.

use futures_lite::future::block_on;

use super::map;
use crate::support::ms;

#[test]
fn the_map_its_iterators_and_a_due_entry_show_themselves() {
    let mut map = map();
    map.extend([('a', 1, ms(5)), ('b', 2, ms(0))]);
    assert_eq!(format!("{map:?}"), "[('a', 5ms, 1), ('b', 0ns, 2)]");
    assert_eq!(format!("{:?}", map.iter_mut()), "IterMut { len: 2, .. }");
    assert_eq!(format!("{:?}", block_on(map.next_due())), "Due('b', 0ns, 2)");
    (&mut map).into_iter().for_each(|(.., value)| *value *= 10);
    assert!((&map).into_iter().clone().rev().eq([(&'b', ms(0), &20), (&'a', ms(5), &10)]));
}

#[cfg(feature = "tokio")]
#[test]
fn a_map_and_its_futures_can_move_to_another_thread() {
    fn sent<T: Send>(it: T) -> T {
        std::thread::scope(|scope| scope.spawn(|| it).join().unwrap())
    }

    let mut map = sent(timefinger_delay::DelayMap::default());
    map.insert("ann".to_owned(), (), ms(0));
    sent(block_on(sent(map.next_due()))).reset(ms(0));
    assert_eq!(block_on(sent(map.next_expired())).0, "ann");
}

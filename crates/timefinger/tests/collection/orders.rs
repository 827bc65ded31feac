//! `TotalCmp` and `ordered_by`.

use std::cmp::Ordering;

use serde::{Deserialize, Serialize};
use timefinger::{Compare, QueueishQueue, TimeFingerQueue, TotalCmp, WorkingSetQueue};

fn assert_rising<K>(keys: &[K])
where
    TotalCmp: Compare<K>,
{
    for (i, a) in keys.iter().enumerate() {
        for (j, b) in keys.iter().enumerate() {
            assert_eq!(TotalCmp.compare(a, b), i.cmp(&j), "keys {i} and {j}");
        }
    }
}

#[test]
fn total_cmp_orders_zeros_infinities_and_nans_of_both_widths() {
    let (nan, infinity) = (f32::NAN.abs(), f32::INFINITY);
    assert_rising(&[-nan, -infinity, -1.0, -0.0, 0.0, f32::MIN_POSITIVE, infinity, nan]);
    let (nan, infinity) = (f64::NAN.abs(), f64::INFINITY);
    assert_rising(&[-nan, -infinity, -1.0, -0.0, 0.0, f64::MIN_POSITIVE, infinity, nan]);
}

#[test]
fn a_struct_with_float_keys_derives_its_traits_and_is_stored() {
    #[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
    struct Simulation {
        events: TimeFingerQueue<f64, char, TotalCmp>,
    }

    let mut simulation = Simulation::default();
    simulation.events.extend([(0.5, 'a'), (-2.0, 'b'), (0.5, 'c')]);
    let json = serde_json::to_string(&simulation).unwrap();
    let loaded: Simulation = serde_json::from_str(&json).unwrap();
    assert_eq!(loaded, simulation.clone());
    assert_eq!(loaded.events.into_sorted_vec(), [(-2.0, 'b'), (0.5, 'a'), (0.5, 'c')]);
}

#[test]
fn ordered_by_infers_the_types_of_a_closure_on_each_queue() {
    macro_rules! check {
        ($($queue:ident),+) => {$(
            let mut queue = $queue::ordered_by(|a, b| f32::total_cmp(b, a));
            queue.extend([(1.0, 'a'), (2.0, 'b'), (2.0, 'c')]);
            assert_eq!(queue.into_sorted_vec(), [(2.0, 'b'), (2.0, 'c'), (1.0, 'a')]);
        )+};
    }
    check!(TimeFingerQueue, QueueishQueue, WorkingSetQueue);
}

#[test]
fn a_struct_holds_a_closure_as_a_function_pointer() {
    type Key = (f64, u8);
    struct Agenda(TimeFingerQueue<Key, (), fn(&Key, &Key) -> Ordering>);

    let mut agenda =
        Agenda(TimeFingerQueue::ordered_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1))));
    agenda.0.extend([((0.5, 2), ()), ((0.5, 1), ()), ((0.75, 0), ())]);
    assert_eq!(agenda.0.pop(), Some(((0.5, 1), ())));
}

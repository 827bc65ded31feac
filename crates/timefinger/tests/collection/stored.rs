//! Storing a queue with fingers: other kinds of reader, and bad input.

use serde_json::json;
use timefinger::{Amortized, DEFAULT_RUN, Min, QueueishQueue, TimeFingerQueue, TotalCmp};
use timefinger_testing::suite::stored::error_of;

use crate::Tested;

type Queue = TimeFingerQueue<u64, u64>;

/// Many ties and some gaps, with fingers at both ends and two at one moment.
fn sample() -> Queue {
    let mut queue = Queue::new();
    for len in [0, 5, 0, 2 * DEFAULT_RUN as u64 + 9, 3] {
        queue.extend((0..len).map(|nth| (nth % 3, nth)));
        queue.add_finger();
    }
    queue.retain(|_, value| *value % 5 != 1);
    queue
}

/// All entries in pop order, and those of each stretch that ends at a finger.
macro_rules! contents {
    ($queue:expr) => {{
        let mut queue = $queue;
        let fingers: Vec<_> = queue.fingers().collect();
        let sorted: Vec<_> = queue.iter_sorted().map(|(_, &key, &value)| (key, value)).collect();
        let stretch = |it| std::iter::from_fn(|| queue.pop_before(it).unwrap()).collect::<Vec<_>>();
        (sorted, fingers.into_iter().map(stretch).collect::<Vec<_>>())
    }};
}

#[test]
fn order_ties_and_fingers_survive_in_both_formats_and_under_other_parameters() {
    let (json, binary) = (serde_json::to_vec(&sample()), postcard::to_stdvec(&sample()));
    let (json, binary, expected) = (json.unwrap(), binary.unwrap(), contents!(sample()));
    assert_eq!(contents!(serde_json::from_slice::<Queue>(&json).unwrap()), expected);
    assert_eq!(contents!(postcard::from_bytes::<Queue>(&binary).unwrap()), expected);
    type Other = TimeFingerQueue<u64, u64, Min, Amortized, 3>;
    assert_eq!(contents!(postcard::from_bytes::<Other>(&binary).unwrap()), expected);
}

#[test]
fn floats_that_differ_in_the_last_bit_keep_their_order_in_both_formats() {
    type Floats = TimeFingerQueue<f64, u64, TotalCmp>;
    let tenths = (0..2_000).flat_map(|nth| [f64::from(nth) * 0.1, f64::from(nth) / 10.0]);
    let queue: Floats = tenths.zip(0..).collect();
    let json: Floats = serde_json::from_slice(&serde_json::to_vec(&queue).unwrap()).unwrap();
    let binary: Floats = postcard::from_bytes(&postcard::to_stdvec(&queue).unwrap()).unwrap();
    let expected = queue.into_sorted_vec();
    assert!(json.into_sorted_vec() == expected && binary.into_sorted_vec() == expected);
}

#[test]
fn handles_and_fingers_are_new_and_listed_in_the_old_order() {
    let old = sample();
    let new: Queue = serde_json::from_value(serde_json::to_value(&old).unwrap()).unwrap();
    assert_eq!((new.len(), new.fingers().count()), (old.len(), 5));
    for ((old_handle, ..), (new_handle, ..)) in old.iter().zip(&new) {
        assert_eq!((new.get(old_handle), new.get(new_handle)), (None, old.get(old_handle)));
    }
    for (old_finger, new_finger) in old.fingers().zip(new.fingers()) {
        assert!(new.peek_since(old_finger).is_err());
        assert_eq!(new.peek_since(new_finger), old.peek_since(old_finger));
    }
}

#[test]
fn only_a_queue_with_fingers_accepts_them() {
    let load = |queue: &Queue| {
        serde_json::from_value::<QueueishQueue<u64, u64>>(serde_json::to_value(queue).unwrap())
    };
    let mut queue = sample();
    let error = load(&queue).unwrap_err().to_string();
    assert_eq!(error, "the stored queue has fingers: load it as a `TimeFingerQueue`");
    for finger in queue.fingers().collect::<Vec<_>>() {
        queue.remove_finger(finger);
    }
    assert_eq!(load(&queue).unwrap().into_sorted_vec(), queue.into_sorted_vec());
}

#[test]
fn every_truncation_is_an_error() {
    let json = serde_json::to_vec(&sample()).unwrap();
    assert!((0..json.len()).all(|len| serde_json::from_slice::<Queue>(&json[..len]).is_err()));
    let binary = postcard::to_stdvec(&sample()).unwrap();
    assert!((0..binary.len()).all(|len| postcard::from_bytes::<Queue>(&binary[..len]).is_err()));
}

#[test]
fn a_finger_out_of_range_or_out_of_order_is_an_error() {
    for (fingers, at, from) in [([0, 3], 3, 0), ([2, 1], 1, 2), ([u64::MAX, 0], u64::MAX, 0)] {
        let error = error_of::<Tested>(
            json!({"version": 1, "entries": [[1, 1], [2, 2]], "fingers": fingers}),
        );
        assert_eq!(
            error,
            format!("finger at {at} is out of range: it must stand from {from} to 2")
        );
    }
}

#[test]
fn entries_that_are_no_list_are_named_as_such() {
    let stored = r#"{"version":1,"entries":5,"fingers":[]}"#;
    let error = serde_json::from_str::<TimeFingerQueue<u64, u64>>(stored).unwrap_err();
    assert!(error.to_string().contains("expected a list"), "{error}");
}

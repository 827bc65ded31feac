//! Storing a queue, and bad input.

use serde_json::json;
use timefinger::{KeyedQueue, Max, TotalCmp};
use timefinger_testing::allocator::measure;

use crate::Numbers;

/// Many ties, and ages that are in the order of neither ids nor keys.
fn sample(len: u64) -> Numbers {
    let mut queue: Numbers = (0..len).map(|id| (id, id % 3, id + 1)).collect();
    (0..len).step_by(7).for_each(|id| assert!(queue.touch(&id)));
    queue.retain(|id, _, _| id % 5 != 1);
    queue
}

fn error_of(json: &str) -> String {
    serde_json::from_slice::<Numbers>(json.as_bytes()).unwrap_err().to_string()
}

#[test]
fn ids_ties_and_ages_survive_in_both_formats() {
    for old in [0, 1, 900].map(sample) {
        let json = serde_json::from_slice(&serde_json::to_vec(&old).unwrap()).unwrap();
        let binary = postcard::from_bytes(&postcard::to_stdvec(&old).unwrap()).unwrap();
        for new in [json, binary] as [Numbers; 2] {
            assert_eq!(new, old);
            assert!(old.iter().all(|entry| new.get_entry(entry.0) == Some(entry)));
            assert_eq!(new.into_sorted_vec(), old.clone().into_sorted_vec());
        }
    }
}

#[test]
fn the_reader_chooses_the_order() {
    let json = br#"{"version":1,"entries":[[7,1,0],[8,2,0],[9,2,0]]}"#;
    let queue: KeyedQueue<u64, u64, u64, Max> = serde_json::from_slice(json).unwrap();
    assert_eq!(queue.peek(), Some((&8, &2, &0)));
}

#[test]
fn bad_input_gets_an_error_that_names_the_cause() {
    for (json, cause) in [
        (
            r#"{"version":1,"entries":[[7,1,0],[8,1,0],[7,2,0]]}"#,
            "repeated id in a stored keyed queue: the entry at index 2 has the id of an earlier one",
        ),
        (
            r#"{"version":2,"entries":{}}"#,
            "unknown version 2 of a stored keyed queue: this release reads version 1",
        ),
        (r#"{"entries":[],"version":0}"#, "unknown version 0"),
        (r#"{"entries":[]}"#, "missing field `version`"),
        (r#"{"version":1}"#, "missing field `entries`"),
        (r#"{"version":1,"entries":[],"entries":[]}"#, "duplicate field `entries`"),
        (r#"{"version":1,"entries":[],"fingers":[]}"#, "unknown field `fingers`"),
        (r#"{"version":1,"entries":{}}"#, "each with an id, a key and a value"),
        (r#"{"version":1,"entries":[[1,2]]}"#, "invalid length 2, expected a tuple of size 3"),
        (r#"{"version":1,"entries":[["a",1,2]]}"#, r#"invalid type: string "a", expected u64"#),
        ("7", "expected a stored keyed queue"),
    ] {
        assert!(error_of(json).contains(cause), "{json}: {}", error_of(json));
    }
}

#[test]
fn a_value_with_sorted_fields_loads_and_names_another_version_if_the_entries_fit() {
    let load = serde_json::from_value::<Numbers>;
    assert_eq!(load(json!(sample(30))).unwrap(), sample(30));
    for (entries, cause) in [(json!([[7, 1, 0]]), "unknown version 2"), (json!({}), "invalid type")]
    {
        let error = load(json!({"version": 2, "entries": entries})).unwrap_err();
        assert!(error.to_string().contains(cause), "{error}");
    }
}

/// This needs `serde_json`'s feature `float_roundtrip`.
#[test]
fn float_keys_that_differ_in_the_last_bit_keep_their_order() {
    type Events = KeyedQueue<u32, f64, (), TotalCmp>;
    let pair =
        |nth: u32| [(2 * nth, f64::from(nth) * 0.1, ()), (2 * nth + 1, f64::from(nth) / 10.0, ())];
    let old: Events = (0..2000).flat_map(pair).collect();
    let new: Events = serde_json::from_str(&serde_json::to_string(&old).unwrap()).unwrap();
    assert_eq!(new.into_sorted_vec(), old.into_sorted_vec());
}

#[test]
fn every_truncation_is_an_error() {
    let json = json!(sample(30)).to_string();
    assert!((0..json.len()).all(|len| error_of(&json[..len]).contains("EOF")));
    let binary = postcard::to_stdvec(&sample(30)).unwrap();
    assert!((0..binary.len()).all(|len| postcard::from_bytes::<Numbers>(&binary[..len]).is_err()));
}

#[test]
fn a_flipped_bit_gives_an_error_or_a_sound_queue() {
    let binary = postcard::to_stdvec(&sample(30)).unwrap();
    let mut refused = 0;
    for bit in 0..8 * binary.len() {
        let mut damaged = binary.clone();
        damaged[bit / 8] ^= 1 << (bit % 8);
        let Ok(queue) = postcard::from_bytes::<Numbers>(&damaged) else {
            refused += 1;
            continue;
        };
        assert!(queue.iter().all(|entry| queue.get_entry(entry.0) == Some(entry)));
        assert!(queue.into_sorted_vec().is_sorted_by_key(|entry| entry.1));
    }
    assert!(0 < refused && refused < 8 * binary.len());
}

#[test]
fn a_claimed_length_allocates_nothing() {
    let input = postcard::to_stdvec(&(1_u32, 3_000_000_000_u64, [7_u64; 3])).unwrap();
    let usage = measure(|| assert!(postcard::from_bytes::<Numbers>(&input).is_err()));
    assert!(usage.peak < 2048, "{usage:?}");
}

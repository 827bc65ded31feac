//! Loading with serde, and bad input. The `model` tests make round trips in the middle of random
//! sequences.

use serde_json::json;
use timefinger_working_set::{DEFAULT_RUN, MAX_LEN, Queue, WorstCase};

use super::Pairs;
use crate::Family;
use crate::allocator::measure;

/// Why `stored` does not load.
pub fn error_of<F: Family>(stored: serde_json::Value) -> String {
    serde_json::from_value::<Pairs<F>>(stored).unwrap_err().to_string()
}

pub fn a_closure_can_order_the_loaded_queue<F: Family>() {
    let stored = json!({"version": 1, "entries": [[1, 0], [3, 0], [2, 0]], "fingers": []});
    let falling: fn(&u64, &u64) -> _ = |a, b| b.cmp(a);
    let mut queue = Queue::<u64, u64, _, WorstCase, F::Arrangement, DEFAULT_RUN>::deserialize_with(
        stored, falling,
    )
    .unwrap();
    assert_eq!(queue.pop(), Some((3, 0)));
}

pub fn an_unknown_version_is_named_before_its_layout_is_read<F: Family>() {
    let error = serde_json::from_str::<Pairs<F>>(r#"{"version":2,"entries":"new"}"#).unwrap_err();
    assert!(error.to_string().starts_with("unknown version 2 of a stored queue"), "{error}");
    assert!(postcard::from_bytes::<Pairs<F>>(&[1, 0, 0]).is_ok());
    assert!(postcard::from_bytes::<Pairs<F>>(&[0, 0, 0]).is_err());
}

/// A `Value` sorts its fields, so the version is read last.
pub fn an_unknown_version_that_comes_last_is_still_an_error<F: Family>() {
    let same_layout = error_of::<F>(json!({"version": 2, "entries": [[1, 1]], "fingers": []}));
    assert!(same_layout.starts_with("unknown version 2 of a stored queue"), "{same_layout}");
    let other_layout = error_of::<F>(json!({"version": 2, "entries": "new"}));
    assert!(other_layout.starts_with("invalid type"), "{other_layout}");
}

pub fn a_missing_or_unknown_field_is_an_error<F: Family>() {
    assert_eq!(error_of::<F>(json!({"entries": [], "fingers": []})), "missing field `version`");
    assert_eq!(error_of::<F>(json!({"version": 1, "entries": []})), "missing field `fingers`");
    let extra = json!({"version": 1, "entries": [], "fingers": [], "runs": []});
    assert!(error_of::<F>(extra).starts_with("unknown field `runs`"));
}

pub fn a_huge_claimed_length_is_an_error_with_no_large_allocation<F: Family>() {
    for claimed in [1 << 20, MAX_LEN, usize::MAX] {
        // A length is a varint, like these numbers: first of the entries, then of the fingers.
        let inputs = [
            postcard::to_stdvec(&(1_u8, claimed, [0_u8; 8])),
            postcard::to_stdvec(&(1_u8, 0_u8, claimed, [0_u8; 8])),
        ];
        for input in inputs.map(Result::unwrap) {
            let used = measure(|| {
                let error = postcard::from_bytes::<Pairs<F>>(&input).unwrap_err();
                assert_eq!(error, postcard::Error::DeserializeUnexpectedEnd);
            });
            assert!(used.peak < 1024, "{} bytes for a claim of {claimed}", used.peak);
        }
    }
}

//! Files of version 1, which every later release must load. Never regenerate them.

use timefinger::TimeFingerQueue;

type Queue = TimeFingerQueue<u32, String>;

const JSON: &str = include_str!("fixtures/version-1.json");
const POSTCARD: &[u8] = include_bytes!("fixtures/version-1.postcard");

fn loaded() -> [Queue; 2] {
    [serde_json::from_str(JSON).unwrap(), postcard::from_bytes(POSTCARD).unwrap()]
}

#[test]
fn version_1_loads_with_its_order_ties_and_fingers() {
    for queue in loaded() {
        let keys = queue.iter().map(|(_, &key, _)| key);
        assert_eq!(keys.collect::<Vec<_>>(), [30, 10, 300, 10, 30]);
        let sorted = queue.iter_sorted().map(|(.., name)| name);
        assert_eq!(sorted.collect::<Vec<_>>(), ["ping", "poll", "request", "retry", "flush"]);
        let since = queue.fingers().map(|finger| queue.peek_since(finger).unwrap().unwrap().1);
        assert_eq!(since.collect::<Vec<_>>(), ["ping", "poll", "poll", "retry"]);
    }
}

#[test]
fn version_1_is_what_is_written() {
    for queue in loaded() {
        assert_eq!(serde_json::to_string(&queue).unwrap(), JSON.trim_end());
        assert_eq!(postcard::to_stdvec(&queue).unwrap(), POSTCARD);
    }
}

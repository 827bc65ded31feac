//! Files of version 1, which every later release must load. Never regenerate them.

type Queue = timefinger::KeyedQueue<String, u32, String>;

const JSON: &str = include_str!("fixtures/version-1.json");
const POSTCARD: &[u8] = include_bytes!("fixtures/version-1.postcard");

fn loaded() -> [Queue; 2] {
    [serde_json::from_str(JSON).unwrap(), postcard::from_bytes(POSTCARD).unwrap()]
}

#[test]
fn version_1_loads_with_its_ids_ties_and_ages() {
    for queue in loaded() {
        assert!(queue.iter().map(|(id, ..)| id).eq(["request", "ping", "flush", "café", "retry"]));
        let sorted = queue.iter_sorted().map(|(id, ..)| id);
        assert!(sorted.eq(["ping", "café", "request", "retry", "flush"]));
        assert_eq!(queue.get("flush"), Some((&300, &"log".to_string())));
    }
}

#[test]
fn version_1_is_what_is_written() {
    for queue in loaded() {
        assert_eq!(serde_json::to_string(&queue).unwrap(), JSON.trim_end());
        assert_eq!(postcard::to_stdvec(&queue).unwrap(), POSTCARD);
    }
}

//! Any bytes, as JSON and as postcard. The loader must accept exactly what a plain reading of the
//! format accepts, and give a sound queue with just that content.

#![no_main]

use serde::Deserialize;
use timefinger::{Min, TimeFingerQueue, WorkingSetQueue, WorstCase};

/// Short runs build trees from short inputs.
type Queue = TimeFingerQueue<u32, String, Min, WorstCase, 4>;
type Fingerless = WorkingSetQueue<u32, String>;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Plain {
    version: u32,
    entries: Vec<(u32, String)>,
    fingers: Vec<u64>,
}

impl Plain {
    fn is_valid(&self) -> bool {
        let in_range = self.fingers.iter().all(|&at| at <= self.entries.len() as u64);
        self.version == 1 && self.fingers.is_sorted() && in_range
    }
}

fn judge(plain: Option<Plain>, queue: Option<Queue>, fingerless: Option<Fingerless>) {
    let plain = plain.filter(Plain::is_valid);
    assert_eq!(queue.is_some(), plain.is_some());
    assert_eq!(fingerless.is_some(), plain.as_ref().is_some_and(|it| it.fingers.is_empty()));
    let Some((Plain { version, mut entries, fingers }, queue)) = plain.zip(queue) else { return };
    assert_eq!(queue.check(), Ok(()));
    assert_eq!(postcard::to_stdvec(&queue), postcard::to_stdvec(&(version, &entries, fingers)));
    entries.sort_by_key(|&(key, _)| key);
    assert_eq!(queue.into_sorted_vec(), entries);
}

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    use {postcard::from_bytes as binary, serde_json::from_slice as json};
    judge(binary(input).ok(), binary(input).ok(), binary(input).ok());
    judge(json(input).ok(), json(input).ok(), json(input).ok());
});

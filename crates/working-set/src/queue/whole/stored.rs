//! The stored form, which `stored.md` describes. It is written by iterating and read by pushing, so
//! no input can make a queue that the ordinary calls could not.

use alloc::vec::Vec;
use core::{fmt, iter};

use serde::de::{Error, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::store::Place;
use crate::{Arrangement, Compare, Finger, Iter, MAX_LEN, Policy, Queue, ReserveError};

const VERSION: u32 = 1;

#[derive(Serialize, Deserialize)]
#[serde(rename = "Queue", expecting = "a stored queue", deny_unknown_fields)]
struct Stored<E> {
    /// First, so that another version is refused before its layout can be misread.
    #[serde(deserialize_with = "known_version")]
    version: u32,
    entries: E,
    /// How many entries are older than each finger.
    fingers: List<u64>,
}

struct Written<'a, K, V>(Iter<'a, K, V>);

impl<K: Serialize, V: Serialize> Serialize for Written<'_, K, V> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0.clone().map(|(_, key, value)| (key, value)))
    }
}

fn known_version<'de, D: Deserializer<'de>>(deserializer: D) -> Result<u32, D::Error> {
    match u32::deserialize(deserializer)? {
        VERSION => Ok(VERSION),
        other => Err(Error::custom(format_args!(
            "unknown version {other} of a stored queue: this release reads version {VERSION}"
        ))),
    }
}

/// Unlike a `Vec`, it allocates nothing on the word of a claimed length when it is read.
#[derive(Serialize)]
#[serde(transparent)]
struct List<T>(Vec<T>);

impl<'de, T: Deserialize<'de>> Deserialize<'de> for List<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_seq(Self(Vec::new()))
    }
}

impl<'de, T: Deserialize<'de>> Visitor<'de> for List<T> {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a list")
    }

    fn visit_seq<S: SeqAccess<'de>>(mut self, mut input: S) -> Result<Self, S::Error> {
        while let Some(item) = input.next_element()? {
            if self.0.len() == MAX_LEN {
                return Err(Error::custom(ReserveError::TooLong));
            }
            self.0.push(item);
        }
        Ok(self)
    }
}

impl<K, V, C, P, A: Arrangement, const RUN: usize> Queue<K, V, C, P, A, RUN> {
    /// How many entries are older than each finger. It reads no tree, since a panic may have left
    /// those broken.
    fn finger_positions(&self) -> Vec<u64> {
        let places = iter::successors(self.store.oldest(), |&place| self.store.after(place));
        let (mut places, mut older) = (places.peekable(), 0);
        let position = |finger: Finger| {
            let is_older = |place: &Place| place.slot < self.first_since(finger, place.run);
            older += iter::from_fn(|| places.next_if(is_older)).count() as u64;
            older
        };
        self.index.get().map_or(Vec::new(), |it| it.arrangement.fingers().map(position).collect())
    }
}

/// Writes the [stored form](Queue#storing). O(n).
impl<K: Serialize, V: Serialize, C, P, A: Arrangement, const RUN: usize> Serialize
    for Queue<K, V, C, P, A, RUN>
{
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (entries, fingers) = (Written(self.iter()), List(self.finger_positions()));
        Stored { version: VERSION, entries, fingers }.serialize(serializer)
    }
}

impl<K, V, C: Compare<K>, P: Policy, A: Arrangement, const RUN: usize> Queue<K, V, C, P, A, RUN> {
    /// Reads the [stored form](Queue#storing) with an order that has no [`Default`], such as a
    /// closure. O(n).
    ///
    /// ```
    /// use timefinger::TimeFingerQueue;
    ///
    /// // Floats need serde_json's feature `float_roundtrip`.
    /// let stored = r#"{"version":1,"entries":[[0.5,"late"],[0.25,"early"]],"fingers":[]}"#;
    /// let mut input = serde_json::Deserializer::from_str(stored);
    /// let mut queue: TimeFingerQueue<f64, String, _> =
    ///     TimeFingerQueue::deserialize_with(&mut input, f64::total_cmp).unwrap();
    /// assert_eq!(queue.pop(), Some((0.25, "early".to_string())));
    /// ```
    ///
    /// # Errors
    /// If the input is malformed, has an unknown version or a misplaced finger, or has fingers
    /// that this kind of queue cannot hold.
    pub fn deserialize_with<'de, D>(deserializer: D, comparator: C) -> Result<Self, D::Error>
    where
        D: Deserializer<'de>,
        (K, V): Deserialize<'de>,
    {
        let Stored { entries: List(entries), fingers, .. } = Stored::deserialize(deserializer)?;
        let (len, mut entries) = (entries.len(), entries.into_iter());
        let mut queue = Self::from_comparator(comparator);
        for position in fingers.0 {
            let older = queue.len();
            let Some(at) = usize::try_from(position).ok().filter(|at| (older..=len).contains(at))
            else {
                return Err(Error::custom(format_args!(
                    "finger at {position} is out of range: it must stand from {older} to {len}"
                )));
            };
            queue.extend(entries.by_ref().take(at - older));
            queue.try_add_finger().ok_or_else(|| {
                Error::custom("the stored queue has fingers: load it as a `TimeFingerQueue`")
            })?;
        }
        queue.extend(entries);
        Ok(queue)
    }
}

/// Reads the [stored form](Queue#storing). O(n).
impl<'de, K, V, C, P, A, const RUN: usize> Deserialize<'de> for Queue<K, V, C, P, A, RUN>
where
    K: Deserialize<'de>,
    V: Deserialize<'de>,
    C: Compare<K> + Default,
    P: Policy,
    A: Arrangement,
{
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Self::deserialize_with(deserializer, C::default())
    }
}

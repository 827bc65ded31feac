//! The stored form. It is written by iterating and read by inserting, so no input can make a queue
//! that the ordinary calls could not.

use core::cmp::Ordering;
use core::fmt;
use core::hash::{BuildHasher, Hash};

use serde::de::{Error, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::{Iter, KeyedQueue};
use crate::{Compare, MAX_LEN, ReserveError};

const VERSION: u32 = 1;

#[derive(Serialize, Deserialize)]
#[serde(rename = "KeyedQueue", expecting = "a stored keyed queue", deny_unknown_fields)]
struct Stored<E> {
    /// First, so that another version is refused before its layout can be misread.
    version: Version,
    entries: E,
}

#[derive(Serialize, Deserialize)]
#[serde(transparent)]
struct Version(#[serde(deserialize_with = "Version::known")] u32);

impl Version {
    fn known<'de, D: Deserializer<'de>>(input: D) -> Result<u32, D::Error> {
        let version = u32::deserialize(input)?;
        if version != VERSION {
            return Err(Error::custom(format_args!(
                "unknown version {version} of a stored keyed queue: \
                 this release reads version {VERSION}"
            )));
        }
        Ok(version)
    }
}

struct Written<'a, I, K, V>(Iter<'a, I, K, V>);

impl<I: Serialize, K: Serialize, V: Serialize> Serialize for Written<'_, I, K, V> {
    fn serialize<T: Serializer>(&self, serializer: T) -> Result<T::Ok, T::Error> {
        serializer.collect_seq(self.0.clone())
    }
}

/// The entries go straight into a queue, which gets its order once they are all there. Nothing is
/// allocated on the word of a claimed length.
struct Read<I, K, V, S>(KeyedQueue<I, K, V, Unordered, S>);

#[derive(Default)]
struct Unordered;

impl<K> Compare<K> for Unordered {
    fn compare(&self, _: &K, _: &K) -> Ordering {
        Ordering::Equal
    }
}

impl<'de, I: Hash + Eq, K, V, S: BuildHasher + Default> Deserialize<'de> for Read<I, K, V, S>
where
    (I, K, V): Deserialize<'de>,
{
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_seq(Self(KeyedQueue::default()))
    }
}

impl<'de, I: Hash + Eq, K, V, S: BuildHasher> Visitor<'de> for Read<I, K, V, S>
where
    (I, K, V): Deserialize<'de>,
{
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a list of entries, each with an id, a key and a value")
    }

    fn visit_seq<T: SeqAccess<'de>>(mut self, mut input: T) -> Result<Self, T::Error> {
        while let Some((id, key, value)) = input.next_element()? {
            let position = self.0.len();
            if position == MAX_LEN {
                return Err(Error::custom(ReserveError::TooLong));
            }
            if self.0.insert(id, key, value).is_some() {
                return Err(Error::custom(format_args!(
                    "repeated id in a stored keyed queue: \
                     the entry at index {position} has the id of an earlier one"
                )));
            }
        }
        Ok(self)
    }
}

/// Writes a version and the entries as `(id, key, value)`, oldest first. Ids, ties and ages survive;
/// the comparator and the hasher are not stored. O(n).
///
/// With float keys, turn on `serde_json`'s feature `float_roundtrip`. Without it a key may load
/// changed in its last bit, and so change places with a neighbour.
///
/// ```
/// let queue = timefinger::KeyedQueue::from([("mail", 20, 'm')]);
/// let json = serde_json::to_string(&queue).unwrap();
/// assert_eq!(json, r#"{"version":1,"entries":[["mail",20,"m"]]}"#);
/// assert_eq!(queue, serde_json::from_str(&json).unwrap());
/// ```
impl<I: Serialize, K: Serialize, V: Serialize, C, S> Serialize for KeyedQueue<I, K, V, C, S> {
    fn serialize<T: Serializer>(&self, serializer: T) -> Result<T::Ok, T::Error> {
        Stored { version: Version(VERSION), entries: Written(self.iter()) }.serialize(serializer)
    }
}

impl<I: Hash + Eq, K, V, C: Compare<K>, S: BuildHasher + Default> KeyedQueue<I, K, V, C, S> {
    /// Reads a stored queue with an order that has no [`Default`], such as a closure. O(n).
    ///
    /// ```
    /// use timefinger::KeyedQueue;
    ///
    /// let json = r#"{"version":1,"entries":[["warm",0.5,null]]}"#;
    /// let input = &mut serde_json::Deserializer::from_str(json);
    /// let queue = KeyedQueue::<String, _, (), _>::deserialize_with(input, f64::total_cmp).unwrap();
    /// assert_eq!(queue.get("warm"), Some((&0.5, &())));
    /// ```
    ///
    /// # Errors
    /// If the input is malformed, or has an unknown version or a repeated id. The error names
    /// an unknown version if that comes before the entries, as it is written. A
    /// `serde_json::Value` sorts the fields, so from there entries of another layout are reported
    /// as malformed.
    pub fn deserialize_with<'de, D>(deserializer: D, comparator: C) -> Result<Self, D::Error>
    where
        D: Deserializer<'de>,
        (I, K, V): Deserialize<'de>,
    {
        let Stored { entries: Read(queue), .. } = Stored::deserialize(deserializer)?;
        Ok(queue.into_comparator(comparator))
    }
}

/// Reads what [`Serialize`] writes, with the errors of
/// [`deserialize_with`](KeyedQueue::deserialize_with). O(n).
impl<'de, I, K, V, C, S> Deserialize<'de> for KeyedQueue<I, K, V, C, S>
where
    I: Deserialize<'de> + Hash + Eq,
    K: Deserialize<'de>,
    V: Deserialize<'de>,
    C: Compare<K> + Default,
    S: BuildHasher + Default,
{
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Self::deserialize_with(deserializer, C::default())
    }
}

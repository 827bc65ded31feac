//! Making an entry the newest: a new one, or one that is there.

use core::borrow::Borrow;
use core::hash::{BuildHasher, Hash};
use core::mem;

use super::index::{Claim, Digest, Entries, Item, Link, PAIRED};
use super::{KeyedQueue, UnknownId};
use crate::Compare;

/// Takes an entry out, changes it, and pushes it again. It keeps its bucket.
#[inline(always)]
fn renew<K, V, C: Compare<K>, R>(
    entries: &mut Entries<K, V, C>,
    link: &mut Link,
    change: impl FnOnce(&mut K, &mut V) -> R,
) -> R {
    let (mut key, mut item) = entries.remove(link.handle().expect(PAIRED)).expect(PAIRED);
    let result = change(&mut key, &mut item.value);
    *link = Link::to(entries.push(key, item));
    result
}

#[inline(never)]
fn replace<K, V, C: Compare<K>>(
    entries: &mut Entries<K, V, C>,
    link: &mut Link,
    (key, value): (K, V),
) -> (K, V) {
    renew(entries, link, |own, old| (mem::replace(own, key), mem::replace(old, value)))
}

impl<I: Hash + Eq, K, V, C: Compare<K>, S: BuildHasher> KeyedQueue<I, K, V, C, S> {
    /// Adds the newest entry, and returns the key and value that `id` had. As in a `HashMap`, an id
    /// that is already there is the one that stays. Amortized O(1), or [a removal](Self#costs) to replace.
    ///
    /// # Panics
    /// If the queue holds [`MAX_LEN`](crate::MAX_LEN) entries.
    ///
    /// ```
    /// let mut queue = timefinger::KeyedQueue::new();
    /// assert_eq!(queue.insert("mail", 20, "draft"), None);
    /// assert_eq!(queue.insert("mail", 5, "final"), Some((20, "draft")));
    /// ```
    #[inline]
    pub fn insert(&mut self, id: I, key: K, value: V) -> Option<(K, V)> {
        let digest = Digest::of(&id, &self.hasher);
        self.guarded(|Self { entries, index, .. }| match index.claim(entries, digest, id) {
            Claim::New(address, link) => {
                *link = Link::to(entries.push(key, Item { value, address }));
                None
            }
            Claim::Taken(id, link) => {
                // Were it dropped on return, a panic there would leak the result.
                drop(id);
                Some(replace(entries, link, (key, value)))
            }
        })
    }

    /// Gives an entry a new key and makes it the newest, as restarting a timer does. Returns the
    /// old key. Costs [a removal](Self#costs).
    ///
    /// # Errors
    /// If no entry has that id. Nothing changes, and the error holds `key`.
    ///
    /// ```
    /// let mut queue = timefinger::KeyedQueue::from([("mail", 20, 'm'), ("ping", 10, 'p')]);
    /// assert_eq!(queue.requeue("mail", 10), Ok(20));
    /// assert_eq!(queue.pop(), Some(("ping", 10, 'p'))); // Now the older of the two.
    /// ```
    #[inline]
    pub fn requeue<Q>(&mut self, id: &Q, key: K) -> Result<K, UnknownId<K>>
    where
        I: Borrow<Q>,
        Q: Hash + Eq + ?Sized,
    {
        self.guarded(|Self { entries, index, hasher }| {
            let Some(link) = index.find_mut(Digest::of(id, hasher), id) else {
                return Err(UnknownId(key));
            };
            Ok(renew(entries, link, |own, _| mem::replace(own, key)))
        })
    }

    /// Makes an entry the newest, with the key it has, and says whether there is one with that id.
    /// Costs [a removal](Self#costs).
    ///
    /// ```
    /// let mut queue = timefinger::KeyedQueue::from([("mail", 20, 'm'), ("ping", 10, 'p')]);
    /// assert!(queue.touch("mail"));
    /// assert_eq!(queue.pop_oldest(), Some(("ping", 10, 'p')));
    /// ```
    #[inline]
    pub fn touch<Q>(&mut self, id: &Q) -> bool
    where
        I: Borrow<Q>,
        Q: Hash + Eq + ?Sized,
    {
        self.guarded(|Self { entries, index, hasher }| {
            let link = index.find_mut(Digest::of(id, hasher), id);
            link.map(|link| renew(entries, link, |_, _| ())).is_some()
        })
    }

    /// [Inserts](Self::insert) the entries of `other`, oldest first, and leaves it empty. Where
    /// both have an id, the key and value of `other` stay. Costs an insert for each.
    ///
    /// ```
    /// let mut queue = timefinger::KeyedQueue::from([("mail", 20, 'm'), ("ping", 10, 'p')]);
    /// queue.append(&mut [("mail", 5, 'M')].into());
    /// assert_eq!(queue.into_sorted_vec(), [("mail", 5, 'M'), ("ping", 10, 'p')]);
    /// ```
    pub fn append(&mut self, other: &mut Self) {
        self.extend(core::iter::from_fn(|| other.pop_oldest()));
    }
}

/// [Inserts](KeyedQueue::insert) the entries in turn, so the last with an id stays.
impl<I: Hash + Eq, K, V, C: Compare<K>, S: BuildHasher> Extend<(I, K, V)>
    for KeyedQueue<I, K, V, C, S>
{
    fn extend<T: IntoIterator<Item = (I, K, V)>>(&mut self, entries: T) {
        let entries = entries.into_iter();
        // Ids may repeat, so this is a guess, and the inserts can do without it.
        let new_ids = entries.size_hint().0.saturating_sub(self.len());
        let grew = new_ids > self.index.room()
            && self.index.try_reserve(&mut self.entries, new_ids).is_ok();
        entries.for_each(|(id, key, value)| _ = self.insert(id, key, value));
        if grew {
            self.index.fit(&mut self.entries);
        }
    }
}

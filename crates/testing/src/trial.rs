//! Runs a queue beside a sorted model, under a policy that may break rules or panic.

use std::collections::BTreeMap;
use std::panic::{self, AssertUnwindSafe};

use fastrand::Rng;
use timefinger_working_set::{Finger, Handle, Min, Policy, Queue, Violation};

use crate::{Family, FingerCalls};

/// The payload of a panic that a trial survives.
pub(crate) struct PolicyPanic;

/// A key and the number of pushes before it, so that entries sort in pop order.
type Entry = (u8, usize);

/// A queue beside a sorted model of it.
pub struct Trial<F: Family, P, const RUN: usize> {
    queue: Queue<u8, usize, Min, P, F::Arrangement, RUN>,
    model: BTreeMap<Entry, Handle>,
    /// Each with the number of pushes before it.
    fingers: Vec<(Finger, usize)>,
    pushes: usize,
    /// The entry that the current call removes or re-keys.
    subject: Option<(Entry, Handle)>,
    random: Rng,
}

impl<F: Family, P: Policy, const RUN: usize> Trial<F, P, RUN> {
    /// Grows a queue to `peak` entries and empties it.
    /// Returns the first verdict of `check` that is not `Ok`, and the panics of the policy.
    pub fn run(peak: usize) -> (Result<(), Violation>, usize) {
        let mut trial = Self {
            queue: Queue::default(),
            model: BTreeMap::new(),
            fingers: Vec::new(),
            pushes: 0,
            subject: None,
            random: Rng::with_seed(1),
        };
        let (mut verdict, mut panics) = (Ok(()), 0);
        for (push_share, target) in [(80, peak), (20, 0)] {
            while trial.model.len() != target {
                panics += trial.survive(|trial| trial.any_call(push_share));
                panics += trial.survive(Self::finger_call);
                if trial.random.usize(..peak) < 20 {
                    trial.assert_same_entries();
                    verdict = verdict.and(trial.queue.check());
                }
            }
            trial.assert_same_entries();
        }
        (verdict, panics)
    }

    /// Counts a panic of the policy, after which only the subject of the call may have changed.
    fn survive(&mut self, call: impl FnOnce(&mut Self)) -> usize {
        self.subject = None;
        let Err(cause) = panic::catch_unwind(AssertUnwindSafe(|| call(self))) else { return 0 };
        if !cause.is::<PolicyPanic>() {
            panic::resume_unwind(cause);
        }
        if let Some(((_, arrival), handle)) = self.subject {
            self.model.extend(self.queue.get(handle).map(|(&key, _)| ((key, arrival), handle)));
        }
        self.assert_same_entries();
        1
    }

    fn assert_same_entries(&self) {
        let found = self.queue.iter_sorted().map(|(handle, &key, &value)| ((key, value), handle));
        assert_eq!(found.collect::<Vec<_>>(), Vec::from_iter(self.model.clone()));
    }

    /// Takes the `nth` entry that is `wanted` out of the model, as the subject of the next call.
    fn choose(&mut self, nth: usize, wanted: impl Fn(&Entry) -> bool) -> Option<(Entry, Handle)> {
        let entry = self.model.keys().copied().filter(wanted).nth(nth);
        self.subject = entry.and_then(|entry| self.model.remove_entry(&entry));
        self.subject
    }

    fn any_call(&mut self, push_share: u8) {
        let key = self.random.u8(..);
        if self.model.is_empty() || self.random.u8(..100) < push_share {
            self.model.insert((key, self.pushes), self.queue.push(key, self.pushes));
            self.pushes += 1;
            return;
        }
        let kind = self.random.u8(..3);
        let nth = if kind == 0 { 0 } else { self.random.usize(..self.model.len()) };
        let (entry, handle) = self.choose(nth, |_| true).unwrap();
        match kind {
            0 => assert_eq!(self.queue.pop(), Some(entry)),
            1 => assert_eq!(self.queue.remove(handle), Some(entry)),
            _ => {
                assert_eq!(self.queue.set_key(handle, key), Ok(entry.0));
                self.model.insert((key, entry.1), handle);
            }
        }
    }

    fn fingered(&mut self) -> &mut dyn FingerCalls<u8, usize> {
        F::fingered(&mut self.queue).expect("a queue with fingers")
    }

    fn finger_call(&mut self) {
        if F::fingered(&mut self.queue).is_none() {
            return;
        }
        let kind = self.random.u8(..100);
        if kind == 0 {
            let finger = self.fingered().add_finger();
            return self.fingers.push((finger, self.pushes));
        }
        let Some(index) = self.random.choice(0..self.fingers.len()) else { return };
        let (finger, moment) = self.fingers[index];
        match kind {
            1 if self.fingers.len() > 3 => {
                self.fingers.remove(index);
                assert!(self.fingered().remove_finger(finger));
            }
            2..6 => {
                let least = self.choose(0, |entry| entry.1 < moment).map(|(entry, _)| entry);
                assert_eq!(self.fingered().pop_before(finger), Ok(least));
            }
            6..10 => {
                let least = self.choose(0, |entry| entry.1 >= moment).map(|(entry, _)| entry);
                assert_eq!(self.fingered().pop_since(finger), Ok(least));
            }
            _ => {}
        }
    }
}

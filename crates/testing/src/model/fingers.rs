//! The finger calls. They do nothing on a queue without fingers.

use std::mem;

use timefinger_working_set::Finger;

use super::audit::{Offer, peeked, popped};
use super::parts::{Value, defused};
use super::{Harness, Side, Stake};

/// More would only slow the model down.
const MOST_FINGERS: usize = 70;

impl Harness {
    pub(super) fn add_finger(&mut self) {
        let room = self.first.model.fingers.len() < MOST_FINGERS;
        if !room {
            return;
        }
        let finger = self.first.queue.change().fingered().map(|queue| queue.add_finger());
        finger.into_iter().for_each(|finger| self.admit_finger(finger));
    }

    fn admit_finger(&mut self, finger: Finger) {
        assert!(!self.fingers.contains(&finger), "{finger:?} was given out twice");
        let last = mem::replace(&mut self.first.past.last_moment, finger.moment());
        assert!(last < finger.moment(), "{finger:?} came after the moment {last}");
        self.fingers.push(finger);
        self.first.model.fingers.push((finger, self.first.model.now));
    }

    pub(super) fn remove_finger(&mut self) {
        let Some(finger) = self.choose_finger() else { return };
        let Side { queue, model, .. } = &mut self.first;
        self.stake.finger = Some(finger);
        let removed =
            queue.change().fingered().expect("it gave out a finger").remove_finger(finger);
        assert_eq!(removed, model.beside(finger, true).is_some());
        model.fingers.retain(|&(live, _)| live != finger);
        defused(|| self.first.audit_finger(finger));
    }

    pub(super) fn pop_beside(&mut self, before: bool, with_closure: bool) {
        let Some(finger) = self.choose_finger() else { return };
        let Side { queue, model, .. } = &mut self.first;
        let mut queue = queue.change();
        let queue = queue.fingered().expect("it gave out a finger");
        let peek = if before { queue.peek_before(finger) } else { queue.peek_since(finger) };
        let (peek, ages) = (peek.map(peeked), model.beside(finger, before));
        assert_eq!(peek.is_ok(), ages.is_some());
        let least = ages.clone().and_then(|ages| model.expect_least(ages, peek.ok()?));
        self.stake = Stake::on(least.filter(|_| !with_closure));
        let mut offer = Offer::new(self.random.bool());
        let mut wanted = |&key: &_, it: &Value| offer.answer((key, it.0), least, &mut self.stake);
        let answer = match (before, with_closure) {
            (true, false) => queue.pop_before(finger),
            (false, false) => queue.pop_since(finger),
            (true, true) => queue.pop_before_if(finger, &mut wanted),
            (false, true) => queue.pop_since_if(finger, &mut wanted),
        };
        match (answer.map(popped), ages) {
            (Ok(answer), Some(ages)) if with_closure => model.take_least_if(ages, &offer, answer),
            (Ok(answer), Some(ages)) => model.take_least(ages, answer),
            (Err(_), None) => {}
            (answer, ages) => panic!("{finger:?} at {ages:?} gave {answer:?}"),
        }
    }
}

//! The finger calls. They do nothing on a queue without fingers.

use timefinger_working_set::Finger;

use super::audit::{peeked, popped};
use super::parts::defused;
use super::{Harness, Side, Stake};

/// More would only slow the model down.
const MOST_FINGERS: usize = 70;

impl Harness {
    pub(super) fn add_finger(&mut self) {
        let room = self.first.model.fingers.len() < MOST_FINGERS;
        let Some(queue) = self.first.queue.fingered().filter(|_| room) else { return };
        self.stake.new_finger = true;
        let finger = queue.add_finger();
        self.admit_finger(finger);
    }

    pub(super) fn admit_finger(&mut self, finger: Finger) {
        assert!(!self.fingers.contains(&finger), "{finger:?} was given out twice");
        self.fingers.push(finger);
        self.first.model.fingers.push((finger, self.first.model.now));
    }

    pub(super) fn remove_finger(&mut self) {
        let Some(finger) = self.choose_finger() else { return };
        let Side { queue, model } = &mut self.first;
        self.stake.finger = Some(finger);
        let removed = queue.fingered().expect("it gave out a finger").remove_finger(finger);
        assert_eq!(removed, model.beside(finger, true).is_some());
        model.fingers.retain(|&(live, _)| live != finger);
        defused(|| self.first.audit_finger(finger));
    }

    pub(super) fn pop_beside(&mut self, before: bool) {
        let Some(finger) = self.choose_finger() else { return };
        let Side { queue, model } = &mut self.first;
        let queue = queue.fingered().expect("it gave out a finger");
        let peek = if before { queue.peek_before(finger) } else { queue.peek_since(finger) };
        let (peek, ages) = (peek.map(peeked), model.beside(finger, before));
        assert_eq!(peek.is_ok(), ages.is_some());
        self.stake = Stake::on(ages.clone().and_then(|ages| model.expect_least(ages, peek.ok()?)));
        let answer = if before { queue.pop_before(finger) } else { queue.pop_since(finger) };
        assert_eq!(answer.is_ok(), ages.is_some());
        if let (Ok(answer), Some(ages)) = (answer, ages) {
            model.take_least(ages, popped(answer));
        }
    }
}

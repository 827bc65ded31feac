//! Applies steps to two queues and to their models, and panics where they disagree.
//!
//! A *step* names an operation, how often to repeat it, where keys come from, which handles or
//! fingers to use, and perhaps when user code should panic. Repeats are counted in runs, so that
//! short runs reach trees of several ranks. The two queues supply each other with clones, foreign
//! handles and entries to append. Some handles are made up from bits, and some reservations meet an
//! allocator that refuses.
//!
//! Each call's answer is compared with the model's. After each step come `Queue::check`, a comparison
//! of all entries, handles and fingers, a count of the values not yet dropped, and a count of the
//! bytes held against the [limit](crate::footprint). A push within `capacity` must allocate nothing,
//! after a panic too.

mod audit;
mod bulk;
mod choose;
pub(crate) mod expected;
mod fingers;
mod memory;
mod metered;
pub mod parts;
mod recover;
mod reorder;
mod single;
pub(crate) mod states;
pub mod step;
pub mod subject;

use std::collections::HashSet;

use fastrand::Rng;
use timefinger_working_set::{Finger, Handle};

use expected::{ALWAYS, Model};
use memory::Past;
use metered::Metered;
use parts::{Honesty, Id, Key, Order, Value, blows, defused};
use recover::Stake;
use step::{Op, Step};
use subject::Kind;

/// A queue and what it should hold.
pub(crate) struct Side {
    pub(crate) queue: Metered,
    pub(crate) model: Model,
    past: Past,
}

impl Clone for Side {
    fn clone(&self) -> Self {
        let queue = Metered::new(|| self.queue.duplicate());
        Self { queue, model: self.model.clone(), past: self.past.of_a_clone() }
    }
}

pub struct Harness {
    /// Takes the calls.
    pub(crate) first: Side,
    /// Gives foreign handles and fingers, and entries to append.
    second: Side,
    run: usize,
    step: Step,
    random: Rng,
    /// The last value's id, and the clock of rising and falling keys.
    last_id: Id,
    /// All that either queue gave out.
    handles: Vec<Handle>,
    fingers: Vec<Finger>,
    distinct: HashSet<Handle>,
    stake: Stake,
    /// An `append` has moved memory between the queues, so only the sum of their bytes is known.
    is_pooled: bool,
    has_panicked: bool,
    /// Whether a `try_reserve` has failed for lack of memory.
    pub(crate) was_refused: bool,
    /// Values on this thread that are none of this harness's business.
    bystanders: usize,
}

impl Harness {
    pub fn new(kind: Kind, honesty: Honesty) -> Self {
        honesty.adopt();
        let [first, second] = [(); 2].map(|()| Side {
            queue: Metered::new(kind.new),
            model: Model::default(),
            past: Past::default(),
        });
        Self {
            first,
            second,
            run: kind.run,
            step: Step::from([0; 5]),
            random: Rng::with_seed(0),
            last_id: 0,
            handles: Vec::new(),
            fingers: Vec::new(),
            distinct: HashSet::new(),
            stake: Stake::default(),
            is_pooled: false,
            has_panicked: false,
            was_refused: false,
            bystanders: Value::alive(),
        }
    }

    /// A harness on clones of the queues.
    pub(crate) fn fork(&self) -> Self {
        Self {
            bystanders: Value::alive(),
            first: self.first.clone(),
            second: self.second.clone(),
            random: self.random.clone(),
            handles: Vec::new(),
            fingers: self.fingers.clone(),
            distinct: HashSet::new(),
            stake: Stake::default(),
            is_pooled: false,
            ..*self
        }
    }

    /// Takes a step and checks everything. Returns whether the step's fuse blew.
    pub fn apply(&mut self, step: Step) -> bool {
        self.step = step;
        self.random.seed(step.seed.into());
        let size = step.times.at(self.run);
        // When the order lies, the model cannot tell which entry a panic put at stake.
        let blown = blows(step.fuse.filter(|_| Order::is_honest()), || {
            for _ in 0..if step.op.repeats() { size } else { 1 } {
                self.call(step.op, size);
                self.stake = Stake::default();
                defused(|| self.first.glance());
            }
        });
        if blown {
            self.recover();
        }
        self.first.audit();
        if matches!(step.op, Op::Clone | Op::Swap | Op::Append) {
            self.second.audit();
        }
        self.weigh();
        let [ours, theirs] = [&self.first, &self.second]
            .map(|it| it.model.oldest_first(ALWAYS).map(expected::Entry::pair));
        assert_eq!(self.first.queue.equals(&*self.second.queue), ours.eq(theirs));
        let held = self.first.model.len() + self.second.model.len();
        assert_eq!(Value::alive() - self.bystanders, held, "values not dropped");
        blown
    }

    /// Pops both queues dry.
    pub fn finish(mut self) {
        for _ in 0..2 {
            for _ in 0..=self.first.model.len() {
                self.pop();
            }
            self.first.audit();
            self.weigh();
            self.call(Op::Swap, 0);
        }
        assert_eq!(self.first.queue.close() + self.second.queue.close(), 0, "bytes not freed");
        assert_eq!(Value::alive(), self.bystanders, "values not dropped");
    }

    fn call(&mut self, op: Op, size: usize) {
        match op {
            Op::Push => self.push(),
            Op::Pop => self.pop(),
            Op::PopIf => self.pop_if(),
            Op::PopOldest => self.pop_end(true),
            Op::PopNewest => self.pop_end(false),
            Op::Remove => self.with_handle(Self::remove),
            Op::GetMut => self.with_handle(Self::get_mut),
            Op::SetKey => self.with_handle(Self::set_key),
            Op::ChangeKey => self.with_handle(Self::change_key),
            Op::Requeue => self.with_handle(Self::requeue),
            Op::AddFinger => self.add_finger(),
            Op::RemoveFinger => self.remove_finger(),
            Op::PopBefore => self.pop_beside(true, false),
            Op::PopSince => self.pop_beside(false, false),
            Op::PopBeforeIf => self.pop_beside(true, true),
            Op::PopSinceIf => self.pop_beside(false, true),
            Op::Hold => [Op::Pop, Op::Push].into_iter().for_each(|op| self.call(op, size)),
            Op::Churn => {
                self.push();
                if self.random.u8(..16) > 0 {
                    self.with_handle(Self::remove);
                }
            }
            Op::Steady => self.steady(),
            Op::Mix => {
                let op = self.choose_op();
                self.call(op, size);
            }
            Op::Extend => self.extend(size),
            Op::PopWhile => self.pop_while(size),
            Op::Retain => self.retain(f64::from(self.step.seed) / 255.0),
            Op::Thin => self.retain(1.5 / self.run.max(4) as f64),
            Op::Extract => self.extract(f64::from(self.step.seed) / 255.0, size),
            Op::ChangeKeys => self.change_keys(),
            Op::SetComparator => self.turn_round(false),
            Op::IntoComparator => self.turn_round(true),
            Op::Iterate => self.iterate(),
            Op::IterSorted => self.iter_sorted(size),
            Op::LeakDrain => self.drain(size, true),
            Op::Drain => self.drain(size, false),
            Op::IntoSorted => self.sort_a_clone(size),
            Op::Clear => self.clear(),
            Op::Reserve => self.reserve(size),
            Op::ReserveRefused => self.reserve_refused(size),
            Op::Fill => self.fill(),
            Op::Shrink => self.shrink(),
            Op::Clone => {
                let clone = self.first.clone();
                self.replace_second(clone);
            }
            Op::Swap => std::mem::swap(&mut self.first, &mut self.second),
            Op::Append => self.append(),
            Op::Reload => defused(|| self.reload()),
        }
    }

    fn new_id(&mut self) -> Id {
        self.last_id += 1;
        self.last_id
    }

    /// Notes a handle that must differ from every earlier one.
    fn note(&mut self, handle: Handle) {
        assert!(self.distinct.insert(handle), "{handle:?} was given out twice");
        assert_eq!(Handle::from_bits(handle.to_bits()), Some(handle));
        self.handles.push(handle);
        self.first.past.note(handle, self.first.queue.len());
    }

    /// Adds the newest entry to the model.
    fn admit(&mut self, handle: Handle, (key, id): (Key, Id)) {
        self.note(handle);
        self.first.model.push(expected::Entry { handle, key, id });
    }

    /// Adds entries to the model that the queue took without giving their handles.
    fn admit_all(&mut self, pairs: &[(Key, Id)]) {
        let arrived: Vec<_> = self.first.entries().skip(self.first.model.len()).collect();
        assert_eq!(arrived.iter().map(|entry| entry.pair()).collect::<Vec<_>>(), pairs);
        arrived.into_iter().for_each(|entry| self.admit(entry.handle, entry.pair()));
    }

    /// Puts the entry at stake that a pop should take.
    fn stake_least(&mut self) {
        self.stake = Stake::on(self.first.model.least(ALWAYS));
    }
}

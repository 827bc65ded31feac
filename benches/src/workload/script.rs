//! The keys and choices of a cell or a mix.
//!
//! They are drawn a few hundred at a time while the clock stands still. So a step costs every queue
//! one read from the nearest cache, whatever its kind, and one compiled loop serves many cells.

use super::{Exit, Keys, Random};

/// The steps drawn at a time: few enough to stay in the cache, and enough to hide the clock.
const CHUNK: usize = 512;
/// The steps of a phase.
const PHASE: u64 = 3_000;
/// The entries among which cancel-new chooses.
const NEW: u64 = 16;

/// What a script is drawn from. Each phase takes the next item of both lists, round and round.
#[derive(Debug)]
pub(crate) struct Recipe {
    /// The fill has keys of the first kind.
    pub(super) keys: Vec<Keys>,
    /// Each step takes one of its phase's exits at random.
    pub(super) exits: Vec<Vec<Exit>>,
    /// If given, entries arrive by `extend`, this many at a time.
    pub(crate) batch: Option<usize>,
}

impl Recipe {
    /// With the same exits in every phase.
    pub(super) fn new(keys: &[Keys], exits: &[Exit]) -> Self {
        Self { keys: keys.to_vec(), exits: vec![exits.to_vec()], batch: None }
    }

    pub(crate) fn pops(&self) -> bool {
        self.exits.concat().contains(&Exit::Pop)
    }

    pub(crate) fn needs_handles(&self) -> bool {
        self.exits.concat().iter().any(|&exit| exit != Exit::Pop)
    }
}

/// What a step does to an entry.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Action {
    Pop,
    Cancel,
    Rekey,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Step {
    pub(super) key: u64,
    /// Which of the `n` handles to use. The fill's entries take their places in order.
    pub(super) place: u32,
    pub(super) action: Action,
}

/// The same steps for every contender, without end.
pub(super) struct Script {
    recipe: Recipe,
    n: u64,
    i: u64,
    oldest: u64,
    random: Random,
    chunk: Vec<Step>,
}

impl Script {
    pub(super) fn new(recipe: Recipe, n: usize) -> Self {
        Self { recipe, n: n as u64, i: 0, oldest: 0, random: Random::new(), chunk: Vec::new() }
    }

    /// The next key. The first `n` are for the fill.
    pub(super) fn key(&mut self) -> u64 {
        let keys = self.recipe.keys[self.phase() % self.recipe.keys.len()];
        self.i += 1;
        keys.draw(self.i - 1, self.n, &mut self.random)
    }

    /// The next steps: some, and at most `most`.
    pub(super) fn chunk(&mut self, most: usize) -> &[Step] {
        self.chunk.clear();
        for _ in 0..CHUNK.next_multiple_of(self.recipe.batch.unwrap_or(1)).min(most) {
            let step = self.step();
            self.chunk.push(step);
        }
        &self.chunk
    }

    fn phase(&self) -> usize {
        (self.i.saturating_sub(self.n) / PHASE) as usize
    }

    fn step(&mut self) -> Step {
        let exits = &self.recipe.exits[self.phase() % self.recipe.exits.len()];
        let (action, place) = match exits[self.random.below(exits.len() as u64) as usize] {
            Exit::Pop => (Action::Pop, 0),
            Exit::CancelNew => (Action::Cancel, self.n - 1 - self.random.below(NEW.min(self.n))),
            Exit::CancelOld => {
                self.oldest += 1;
                (Action::Cancel, (self.oldest - 1) % self.n)
            }
            Exit::CancelAny => (Action::Cancel, self.random.below(self.n)),
            Exit::RekeyAny => (Action::Rekey, self.random.below(self.n)),
        };
        Step { key: self.key(), place: place as u32, action }
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;
    use crate::{Mix, Workload};

    const N: usize = 100;

    fn steps(workload: Workload, count: usize) -> Vec<Step> {
        let mut script = Script::new(workload.recipe().unwrap(), N);
        (0..N).for_each(|_| _ = script.key());
        (0..count).map(|_| script.step()).collect()
    }

    #[test]
    fn each_exit_reaches_its_own_places() {
        let places = |exit| steps(Workload::Cell(Keys::Few, exit), 3_000).into_iter();
        let set = |exit| places(exit).map(|step| step.place).collect::<BTreeSet<_>>();
        assert_eq!(set(Exit::CancelNew), (84..100).collect());
        assert_eq!(set(Exit::CancelAny), (0..100).collect());
        assert_eq!(set(Exit::RekeyAny), (0..100).collect());
        assert!(places(Exit::CancelOld).zip(0..).all(|(step, i)| step.place == i % 100));
    }

    #[test]
    fn each_kind_of_key_has_its_own_spread() {
        let seen = |keys, of: fn(u64, u64) -> u64| {
            let steps = steps(Workload::Cell(keys, Exit::RekeyAny), 3_000);
            steps.iter().zip(N as u64..).map(|(step, i)| of(step.key, i)).collect::<BTreeSet<_>>()
        };
        let ahead = |key, i| key - i;
        assert_eq!(seen(Keys::Rising, ahead), [0].into());
        assert_eq!(seen(Keys::Jitter, ahead), (0..64).collect());
        assert_eq!(seen(Keys::Classes, ahead), [5, 25, 300].into());
        assert_eq!(seen(Keys::Random, ahead), (0..100).collect());
        assert_eq!(seen(Keys::Falling, |key, i| key + i), [1 << 40].into());
        assert_eq!(seen(Keys::Few, |key, _| key), (0..8).collect());
    }

    #[test]
    fn a_mix_has_its_shares_and_its_phases() {
        let pops = |steps: &[Step]| steps.iter().filter(|step| step.action == Action::Pop).count();
        assert!((9_400..9_600).contains(&pops(&steps(Workload::Mix(Mix::FewCancels), 10_000))));
        let phases = steps(Workload::Mix(Mix::ExitPhases), 18_000);
        assert_eq!(phases.chunks(3_000).map(pops).collect::<Vec<_>>(), [3_000, 0, 0, 0, 0, 3_000]);
    }
}

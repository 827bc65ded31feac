//! A policy of your own, checked and then used in all three queues. See `docs/policies.md`.
//!
//! ```sh
//! cargo run --release -p timefinger --example ternary_policy
//! ```

use timefinger::{
    Arrangement, Digits, Event, Min, Policy, Queue, QueueishQueue, TimeFingerQueue, Violation,
    WorkingSetQueue, check_policy,
};

/// Keeps one to four trees at each rank, and joins three at a time.
///
/// No rank stays empty, which gives the distance bounds. A move leaves a digit of 2 or 3, so it
/// takes two more changes to need another: moves may cascade, but are O(1) amortized.
pub(crate) struct Ternary;

impl Policy for Ternary {
    const RESERVE: usize = 2;

    fn respond(_: Event, side: &mut impl Digits) -> Result<(), Violation> {
        loop {
            let strays = side.ranks_with(0) | side.ranks_with(5);
            if strays == 0 {
                return Ok(());
            }
            let rank = strays.trailing_zeros() as usize;
            if side.digit(rank) == 0 { side.split(rank + 1)? } else { side.join(rank, 3)? }
        }
    }

    fn is_regular(digits: &[usize]) -> bool {
        digits.iter().all(|digit| (1..=4).contains(digit))
    }
}

/// Pushes the keys below 100,000 in a scrambled order, and pops half of them.
fn show<A: Arrangement>(
    name: &str,
    mut queue: Queue<u32, (), Min, Ternary, A>,
) -> Result<(), Violation> {
    queue.extend((0..100_000).map(|i| (i * 7919 % 100_000, ())));
    queue.pop_while(|&key, ()| key < 50_000).for_each(drop);
    // Had the policy asked for an impossible move, this would name the rule.
    queue.check()?;
    println!("{name}: {} left, the least is {:?}", queue.len(), queue.peek().map(|entry| entry.0));
    Ok(())
}

fn main() -> Result<(), Violation> {
    println!("{:?}", check_policy::<Ternary>()?);
    show("WorkingSetQueue", WorkingSetQueue::default())?;
    show("QueueishQueue", QueueishQueue::default())?;
    show("TimeFingerQueue", TimeFingerQueue::default())
}

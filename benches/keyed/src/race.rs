//! Queues timed in turns, and the row of the table that they make.

use std::time::Instant;

use anyhow::{Result, ensure};
use timefinger_testing::allocator::{Counting, measure};

use crate::workload::Runner;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

/// Odd, so that the median is one of them.
const ROUNDS: usize = 15;

/// Ours, and then the two peers.
pub(crate) type Runners = [Box<dyn Runner>; 3];

/// Nanoseconds a step, in each round.
type Times = [f64; ROUNDS];

/// The cells for the times, the ratio and the bytes an entry.
pub(crate) fn race(mut runners: Runners, n: u64, steps: u64) -> Result<String> {
    // A queue that has just been filled is tidier than one in use.
    round(&mut runners, 0, steps.max(2 * n))?;
    let mut times = [[0.0; ROUNDS]; 3];
    for number in 0..ROUNDS {
        for (times, time) in times.iter_mut().zip(round(&mut runners, number, steps)?) {
            times[number] = time;
        }
    }
    let [ours, first, second] = times.map(median);
    let [low, .., high] = sorted(ratios(times));
    let bytes = runners.map(|runner| -measure(|| drop(runner)).bytes as f64 / n as f64);
    Ok(format!(
        "{ours:.1} | {first:.1} | {second:.1} | {:.2} ({low:.2} to {high:.2}) | {:.0} / {:.0} / {:.0}",
        median(ratios(times)),
        bytes[0],
        bytes[1],
        bytes[2],
    ))
}

/// Times each runner once, and fails if they disagree. A different one starts each round.
fn round(runners: &mut Runners, number: usize, steps: u64) -> Result<[f64; 3]> {
    let (mut times, mut first) = ([0.0; 3], None);
    for turn in (number..number + 3).map(|turn| turn % 3) {
        let start = Instant::now();
        let keys = runners[turn].timed_steps(steps);
        times[turn] = start.elapsed().as_nanos() as f64 / steps as f64;
        let name = runners[turn].name();
        let (other, expected) = *first.get_or_insert((name, keys));
        ensure!(keys == expected, "{other} and {name} give different keys");
    }
    Ok(times)
}

/// Round by round, the time of the peer with the lesser median over ours.
fn ratios([ours, first, second]: [Times; 3]) -> Times {
    let peer = if median(first) <= median(second) { first } else { second };
    std::array::from_fn(|round| peer[round] / ours[round])
}

fn sorted(mut figures: Times) -> Times {
    figures.sort_by(f64::total_cmp);
    figures
}

fn median(figures: Times) -> f64 {
    sorted(figures)[ROUNDS / 2]
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::contender::Ours;
    use crate::workload::Workload::{Fifo, Hold};
    use crate::workload::start;

    #[test]
    fn ratios_are_against_the_faster_peer() {
        assert_eq!(ratios([2.0, 8.0, 6.0].map(|time| [time; ROUNDS])), [3.0; ROUNDS]);
    }

    #[test]
    fn a_queue_that_gives_other_keys_is_caught() {
        let error = race([Fifo, Fifo, Hold].map(|it| start::<Ours>(it, 10)), 10, 10).unwrap_err();
        assert!(error.to_string().ends_with("give different keys"), "{error}");
    }
}

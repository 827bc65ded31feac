//! Entrants that run one after another, and must agree.

use std::fmt::Display;

use anyhow::{Result, ensure};

/// Calls `run` for each entrant in each round, with a record for it to add to. A different entrant
/// starts each round.
///
/// # Errors
/// If `run` fails, or `check` does on the answers of any two entrants in one round.
pub fn take_turns<E: Copy, O: Copy, R: Default>(
    entrants: &[E],
    rounds: usize,
    check: impl Fn((E, O), (E, O)) -> Result<()>,
    mut run: impl FnMut(E, &mut R) -> Result<O>,
) -> Result<Vec<(E, R)>> {
    let mut records: Vec<_> = entrants.iter().map(|&entrant| (entrant, R::default())).collect();
    for round in 0..rounds {
        let mut earlier = Vec::new();
        for turn in 0..entrants.len() {
            let (entrant, record) = &mut records[(round + turn) % entrants.len()];
            let answer = (*entrant, run(*entrant, record)?);
            earlier.iter().try_for_each(|&other| check(other, answer))?;
            earlier.push(answer);
        }
    }
    Ok(records)
}

/// The usual check: fails unless two entrants gave equal answers.
pub fn same<E: Display, O: PartialEq>((a, of_a): (E, O), (b, of_b): (E, O)) -> Result<()> {
    ensure!(of_a == of_b, "{a} and {b} give different answers");
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_round_starts_with_another_entrant() {
        let mut order = String::new();
        take_turns(&['a', 'b', 'c'], 3, same, |entrant, (): &mut ()| {
            order.push(entrant);
            Ok(())
        })
        .unwrap();
        assert_eq!(order, "abcbcacab");
    }

    #[test]
    fn an_answer_that_goes_wrong_in_a_later_round_is_caught() {
        let error = take_turns(&['a', 'b'], 2, same, |entrant, runs: &mut u8| {
            *runs += 1;
            Ok((entrant, *runs) == ('a', 2))
        });
        assert_eq!(error.unwrap_err().to_string(), "b and a give different answers");
    }
}

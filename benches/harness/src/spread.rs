//! One figure from many rounds.

use std::fmt;

/// The middle and the extremes of a figure over the rounds.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Spread {
    /// The lowest.
    pub low: f64,
    /// The median.
    pub median: f64,
    /// The highest.
    pub high: f64,
}

impl Spread {
    /// The spread of `figures`, if there are any.
    pub fn of(figures: impl IntoIterator<Item = f64>) -> Option<Self> {
        let mut sorted: Vec<f64> = figures.into_iter().collect();
        sorted.sort_by(f64::total_cmp);
        let (&low, &high, len) = (sorted.first()?, sorted.last()?, sorted.len());
        Some(Self { low, median: sorted[(len - 1) / 2].midpoint(sorted[len / 2]), high })
    }
}

impl fmt::Display for Spread {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{:.2} ({:.2}–{:.2})", self.median, self.low, self.high)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_even_number_of_rounds_has_its_median_between_the_middle_two() {
        assert_eq!(Spread::of([8.0, 1.0, 2.0, 4.0]).unwrap().to_string(), "3.00 (1.00–8.00)");
    }
}

//! What a sequence cost, claim by claim, and which limits it missed.

use std::collections::BTreeMap;
use std::fmt;

use super::cost::Cost;
use super::limits::{Call, Claim, Limit, Sizes};

/// How the limits are read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Promise {
    EveryCall,
    /// The calls of one kind together stay within the sum of their limits. Ranks are free.
    InTotal,
}

/// What was spent against what was allowed.
#[derive(Clone, Copy, Debug, Default)]
pub struct Spending {
    spent: f64,
    allowed: f64,
    /// Those of the call, unless this is a total.
    sizes: Option<Sizes>,
}

impl Spending {
    /// The part of the limit that was used.
    pub fn share(self) -> f64 {
        if self.spent == 0.0 { 0.0 } else { self.spent / self.allowed }
    }

    fn plus(self, other: Self) -> Self {
        Self { spent: self.spent + other.spent, allowed: self.allowed + other.allowed, sizes: None }
    }
}

impl fmt::Display for Spending {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:.1} of {:.1}", self.spent, self.allowed)?;
        match self.sizes {
            Some(Sizes { d, n, c, .. }) => write!(f, " at d = {d}, n = {n}, c = {c}"),
            None => write!(f, " in total"),
        }
    }
}

struct Account {
    claim: Claim,
    limit: Limit,
    worst: Spending,
    total: Spending,
}

impl Account {
    fn new(claim: Claim) -> Self {
        Self { claim, limit: claim.limit(), worst: Spending::default(), total: Spending::default() }
    }
}

/// The removals and re-keys at one distance.
#[derive(Clone, Copy, Debug, Default)]
pub struct Spread {
    /// The most comparisons in one call.
    pub most: u32,
    /// Of the comparisons, moves, visits and ranks.
    sums: [f64; 4],
    calls: f64,
}

impl Spread {
    pub(super) fn add(&mut self, cost: Cost, rank: usize) {
        self.most = self.most.max(cost.comparisons);
        let figures = [cost.comparisons, cost.moves, cost.visits, rank as u32];
        self.sums.iter_mut().zip(figures).for_each(|(sum, figure)| *sum += f64::from(figure));
        self.calls += 1.0;
    }

    /// The mean of each figure, under the claim that limits it.
    pub fn means(self) -> [(Claim, f64); 4] {
        let [comparisons, moves, visits, rank] = self.sums.map(|sum| sum / self.calls);
        [
            (Claim::Comparisons(Call::Removal), comparisons),
            (Claim::Moves(Call::Removal), moves),
            (Claim::Visits(Call::Removal), visits),
            (Claim::RankExcess, rank),
        ]
    }
}

pub struct Ledger {
    promise: Promise,
    /// By [`Claim::index`].
    accounts: [Option<Account>; Claim::COUNT],
    /// By d, for each d that is one less than a power of two.
    pub by_distance: BTreeMap<usize, Spread>,
    /// The highest that was seen.
    pub rank: usize,
}

impl Ledger {
    pub fn new(promise: Promise) -> Self {
        Self {
            promise,
            accounts: [const { None }; Claim::COUNT],
            by_distance: BTreeMap::new(),
            rank: 0,
        }
    }

    #[inline]
    pub fn record(&mut self, claim: Claim, spent: f64, sizes: Sizes) {
        let account = self.accounts[claim.index()].get_or_insert_with(|| Account::new(claim));
        let call = Spending { spent, allowed: account.limit.at(sizes), sizes: Some(sizes) };
        account.total = account.total.plus(call);
        if spent > 0.0 && call.share() > account.worst.share() {
            account.worst = call;
        }
    }

    /// For each claim that was put to the test, the figure that decides it.
    pub fn verdicts(&self) -> impl Iterator<Item = (Claim, Spending)> {
        self.accounts.iter().flatten().filter_map(|&Account { claim, worst, total, .. }| {
            let payer = claim.paid_for_by().and_then(|it| self.accounts[it.index()].as_ref());
            match (self.promise, payer) {
                (Promise::InTotal, _) if claim == Claim::RankExcess => None,
                (Promise::InTotal, Some(payer)) => Some((claim, total.plus(payer.total))),
                (Promise::EveryCall, _) if !claim.is_amortized_in_fingers() => Some((claim, worst)),
                _ => Some((claim, total)),
            }
        })
    }

    /// A line for each limit that was missed.
    pub fn misses(&self) -> impl Iterator<Item = String> {
        let missed = self.verdicts().filter(|(_, spending)| spending.share() > 1.0);
        missed.map(|(claim, spending)| format!("{claim:?} <= {}: {spending}", claim.limit()))
    }
}

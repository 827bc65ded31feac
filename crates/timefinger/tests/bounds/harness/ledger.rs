//! What a sequence cost, claim by claim, and which limits it missed.

use std::collections::BTreeMap;
use std::fmt;

use super::limits::{Claim, Sizes};

/// How the limits are read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Promise {
    EveryCall,
    /// The calls of one kind together stay within the sum of their limits. Ranks are free.
    InTotal,
}

/// What was spent against what was allowed.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Spending {
    spent: f64,
    allowed: f64,
    /// Those of the call, unless this is a total.
    sizes: Option<Sizes>,
}

impl Spending {
    /// The part of the limit that was used.
    pub(crate) fn share(self) -> f64 {
        if self.spent == 0.0 { 0.0 } else { self.spent / self.allowed }
    }
}

impl fmt::Display for Spending {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:.1} of {:.1}", self.spent, self.allowed)?;
        match self.sizes {
            Some(Sizes { d, n, c }) => write!(f, " at d = {d}, n = {n}, c = {c}"),
            None => write!(f, " in total"),
        }
    }
}

struct Account {
    claim: Claim,
    worst: Spending,
    total: Spending,
}

/// The comparisons of the removals and re-keys at one distance.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Spread {
    pub(crate) most: u32,
    sum: f64,
    calls: f64,
}

impl Spread {
    pub(crate) fn add(&mut self, comparisons: u32) {
        self.most = self.most.max(comparisons);
        self.sum += f64::from(comparisons);
        self.calls += 1.0;
    }

    pub(crate) fn mean(self) -> f64 {
        self.sum / self.calls
    }
}

pub(crate) struct Ledger {
    promise: Promise,
    accounts: Vec<Account>,
    /// By d, for each d that is one less than a power of two.
    pub(crate) by_distance: BTreeMap<usize, Spread>,
}

impl Ledger {
    pub(crate) fn new(promise: Promise) -> Self {
        Self { promise, accounts: Vec::new(), by_distance: BTreeMap::new() }
    }

    pub(crate) fn record(&mut self, claim: Claim, spent: f64, sizes: Sizes) {
        let call = Spending { spent, allowed: claim.limit().at(sizes), sizes: Some(sizes) };
        let Some(account) = self.accounts.iter_mut().find(|account| account.claim == claim) else {
            let total = Spending { sizes: None, ..call };
            return self.accounts.push(Account { claim, worst: call, total });
        };
        account.total.spent += call.spent;
        account.total.allowed += call.allowed;
        if call.share() > account.worst.share() {
            account.worst = call;
        }
    }

    /// For each claim that was put to the test, the figure that decides it.
    pub(crate) fn verdicts(&self) -> impl Iterator<Item = (Claim, Spending)> {
        self.accounts.iter().filter_map(|&Account { claim, worst, total }| match self.promise {
            Promise::InTotal if claim == Claim::RankExcess => None,
            Promise::EveryCall if !claim.is_amortized_in_fingers() => Some((claim, worst)),
            _ => Some((claim, total)),
        })
    }

    /// A line for each limit that was missed.
    pub(crate) fn misses(&self) -> impl Iterator<Item = String> {
        let missed = self.verdicts().filter(|(_, spending)| spending.share() > 1.0);
        missed.map(|(claim, spending)| format!("{claim:?} <= {}: {spending}", claim.limit()))
    }
}

//! A discrete-event simulation of a help desk with one clerk, whose callers hang up if they wait
//! too long.
//!
//! ```sh
//! cargo run -p timefinger --example simulation
//! ```
//!
//! Times are `f64`, so the queue's order is `TotalCmp`. Answering a caller cancels their hanging up
//! with `remove`, and each call restarts the wait for closing time with `requeue`.

use std::collections::VecDeque;

use timefinger::{Handle, TimeFingerQueue, TotalCmp};

/// Minutes that a call takes.
const TALK: f64 = 4.0;
/// Minutes that a caller will wait.
const PATIENCE: f64 = 5.0;
/// Minutes without a new call until the desk closes.
const QUIET: f64 = 10.0;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Event {
    Calls(&'static str),
    HangsUp(&'static str),
    IsHelped(&'static str),
    DeskCloses,
}

#[derive(Clone, Debug, Default)]
struct Desk {
    events: TimeFingerQueue<f64, Event, TotalCmp>,
    /// Each caller on hold, with the event of their hanging up.
    on_hold: VecDeque<(&'static str, Handle)>,
    is_busy: bool,
}

impl Desk {
    /// Runs until closing time, and returns what happened.
    fn run(&mut self) -> Vec<(f64, Event)> {
        let mut closing = self.events.push(QUIET, Event::DeskCloses);
        let mut log = Vec::new();
        while let Some((now, event)) = self.events.pop() {
            log.push((now, event));
            match event {
                Event::Calls(name) => {
                    let hanging_up = self.events.push(now + PATIENCE, Event::HangsUp(name));
                    self.on_hold.push_back((name, hanging_up));
                    closing = self.events.requeue(closing, now + QUIET).expect("the desk is open");
                }
                Event::HangsUp(_) => {}
                Event::IsHelped(_) => self.is_busy = false,
                Event::DeskCloses => break,
            }
            self.answer(now);
        }
        log
    }

    fn answer(&mut self, now: f64) {
        while !self.is_busy
            && let Some((name, hanging_up)) = self.on_hold.pop_front()
        {
            // If the caller has hung up already, the handle reaches nothing.
            if self.events.remove(hanging_up).is_some() {
                self.events.push(now + TALK, Event::IsHelped(name));
                self.is_busy = true;
            }
        }
    }
}

fn morning() -> Vec<(f64, Event)> {
    let mut desk = Desk::default();
    for (time, name) in [(0.5, "Ada"), (1.25, "Bo"), (2.0, "Cy"), (7.75, "Di")] {
        desk.events.push(time, Event::Calls(name));
    }
    desk.run()
}

fn main() {
    for (time, event) in morning() {
        println!("{time:>6.2}  {event:?}");
    }
}

#[test]
fn only_the_caller_left_waiting_hangs_up_and_the_last_call_sets_closing_time() {
    use Event::*;
    let expected = [
        (0.5, Calls("Ada")),
        (1.25, Calls("Bo")),
        (2.0, Calls("Cy")),
        (4.5, IsHelped("Ada")),
        (7.0, HangsUp("Cy")),
        (7.75, Calls("Di")),
        (8.5, IsHelped("Bo")),
        (12.5, IsHelped("Di")),
        (17.75, DeskCloses),
    ];
    assert_eq!(morning(), expected);
}

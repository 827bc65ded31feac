//! What users rely on beyond the answers of single calls: known traps, memory, size and storage.

/// Runs a block with `$queue` naming each of the three queues in turn.
macro_rules! for_each_queue {
    ($queue:ident, $body:block) => {{
        for_each_queue!(@ WorkingSetQueue as $queue, $body);
        for_each_queue!(@ QueueishQueue as $queue, $body);
        for_each_queue!(@ TimeFingerQueue as $queue, $body);
    }};
    (@ $name:ident as $queue:ident, $body:block) => {{
        use timefinger::$name as $queue;
        println!(stringify!($name));
        $body
    }};
}

mod fingers;
#[cfg(feature = "serde")]
mod fixture;
mod memory;
mod scenarios;
mod size;
#[cfg(feature = "serde")]
mod stored;
mod types;

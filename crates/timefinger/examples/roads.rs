//! Shortest paths from node 1 of a road network, with `set_key` for each shorter route found.
//!
//! ```sh
//! cargo run --release -p timefinger --example roads crates/timefinger/examples/data/village.gr
//! ```
//!
//! The file is in the `.gr` format of the 9th DIMACS Challenge, plain or gzipped.

pub mod input;

use std::process::ExitCode;

use input::Graph;
use timefinger::TimeFingerQueue;

/// The distance of every node that the first one reaches, nearest first.
fn distances(graph: &Graph) -> Vec<u64> {
    let mut frontier = TimeFingerQueue::new();
    let mut handles = vec![None; graph.nodes()];
    handles[0] = Some(frontier.push(0, 0));

    let mut settled = Vec::new();
    while let Some((distance, node)) = frontier.pop() {
        settled.push(distance);
        for arc in graph.arcs_from(node) {
            let (next, route) = (arc.to as usize, distance + u64::from(arc.length));
            let Some(handle) = handles[next] else {
                handles[next] = Some(frontier.push(route, next));
                continue;
            };
            // The handle of a settled node is stale, so `get` passes over it.
            if frontier.get(handle).is_some_and(|(&best, _)| route < best) {
                frontier.set_key(handle, route).expect("the entry was just found");
            }
        }
    }
    settled
}

fn main() -> ExitCode {
    input::with_file_argument("roads FILE.gr[.gz]", |path| {
        let distances = distances(&input::read_graph(path)?);
        println!("reached {}", distances.len());
        println!("farthest {}", distances[distances.len() - 1]);
        println!("sum {}", distances.iter().copied().map(u128::from).sum::<u128>());
        Ok(())
    })
}

//! The workloads that come from files. Each is repeated whole until it has made enough steps.

use crate::contender::{Addressable, Contender};
use crate::driver::Driver;
use crate::meter::Meter;
use crate::{Case, Outcome};

const UNREACHED: u64 = u64::MAX;

/// Dijkstra's algorithm, lowering a node's key when it finds a shorter route.
pub(crate) fn roads<Q: Addressable<u64>>(case: &Case, meter: &mut impl Meter) -> Outcome {
    // Filled with a handle that is never used, so that no peer's handle grows an `Option` tag.
    let mut handles = vec![Q::with_capacity(1).push(0, 0); case.graph().nodes()];
    search(
        case,
        Driver::new(Q::with_capacity(case.n()), meter),
        |queue, _| queue.pop(),
        |queue, node, route, queued| {
            if queued {
                queue.set_key(&mut handles[node], route);
            } else {
                handles[node] = queue.push_value(route, node as u64);
            }
        },
    )
}

/// Dijkstra's algorithm for a heap with no handles: push the node again, and pass over the
/// outdated entry when it comes up.
pub(crate) fn roads_with_duplicates<Q: Contender<u64>>(
    case: &Case,
    meter: &mut impl Meter,
) -> Outcome {
    search(
        case,
        Driver::new(Q::with_capacity(2 * case.n()), meter),
        |queue, distances| {
            std::iter::from_fn(|| queue.pop()).find(|&(key, node)| key == distances[node as usize])
        },
        |queue, node, route, _| _ = queue.push_value(route, node as u64),
    )
}

/// `nearest` pops the next node to settle. `improve` is given a node, its shorter route, and
/// whether the node is in the queue.
fn search<Q, M: Meter>(
    case: &Case,
    mut queue: Driver<Q, M>,
    nearest: impl Fn(&mut Q, &[u64]) -> Option<(u64, u64)>,
    mut improve: impl FnMut(&mut Driver<Q, M>, usize, u64, bool),
) -> Outcome {
    let graph = case.graph();
    let mut distances = vec![UNREACHED; graph.nodes()];
    while queue.steps() < case.steps() {
        distances.fill(UNREACHED);
        distances[0] = 0;
        improve(&mut queue, 0, 0, false);
        queue.measure(|queue| {
            let mut settled = 0;
            while let Some((distance, node)) = queue.pop_with(|queue| nearest(queue, &distances)) {
                settled += 1;
                for arc in graph.arcs_from(node as usize) {
                    let (next, route) = (arc.to as usize, distance + u64::from(arc.length));
                    let known = distances[next];
                    if route < known {
                        distances[next] = route;
                        improve(queue, next, route, known != UNREACHED);
                    }
                }
            }
            settled
        });
    }
    queue.finish()
}

pub(crate) fn jobs<Q: Contender<u64>>(case: &Case, meter: &mut impl Meter) -> Outcome {
    let jobs = case.jobs();
    let mut queue = Driver::new(Q::with_capacity(case.n()), meter);
    while queue.steps() < case.steps() {
        queue.measure(|queue| {
            for job in jobs {
                while queue.pop_with(|queue| queue.pop_due(job.submit)).is_some() {}
                queue.push(job.end);
            }
            while queue.pop_with(Q::pop).is_some() {}
            jobs.len()
        });
    }
    queue.finish()
}

//! Graphs in the format of the 9th DIMACS Challenge: `c` starts a comment, `p sp NODES ARCS` is
//! the header, and `a FROM TO LENGTH` is an arc.

use std::path::Path;

use anyhow::{Context, Result, bail, ensure};

use super::{Line, for_each_line, quote};

/// How many nodes a header may claim beyond those its arcs could touch. This ties the memory
/// taken to the size of the file.
const SPARE_NODES: usize = 1 << 20;

/// A directed graph. Nodes count from 0 here, and from 1 in the file.
#[derive(Debug)]
pub struct Graph {
    /// The arcs out of node `i` are `arcs[starts[i]..starts[i + 1]]`.
    starts: Vec<u32>,
    arcs: Vec<Arc>,
}

/// A one-way road.
#[derive(Clone, Copy, Debug)]
pub struct Arc {
    /// The node it leads to.
    pub to: u32,
    /// Its length.
    pub length: u32,
}

impl Graph {
    /// The number of nodes: at least one.
    pub fn nodes(&self) -> usize {
        self.starts.len() - 1
    }

    /// The arcs out of `node`, in file order.
    #[inline]
    pub fn arcs_from(&self, node: usize) -> &[Arc] {
        &self.arcs[self.starts[node] as usize..self.starts[node + 1] as usize]
    }

    fn new(nodes: u32, mut arcs: Vec<(u32, Arc)>) -> Self {
        arcs.sort_by_key(|&(from, _)| from);
        let start = |node| arcs.partition_point(|&(from, _)| from < node) as u32;
        Graph {
            starts: (0..=nodes).map(start).collect(),
            arcs: arcs.into_iter().map(|(_, arc)| arc).collect(),
        }
    }
}

/// Reads a `.gr` file.
pub fn read_graph(path: &Path) -> Result<Graph> {
    let mut header = None;
    let mut arcs = Vec::new();
    for_each_line(path, 'c', |line| {
        match (line.word("kind of line")?, &header) {
            ("p", None) => header = Some(Header::parse(line)?),
            ("p", Some(first)) => bail!("a second header; the first is on line {}", first.line),
            ("a", None) => bail!("an arc before the header `p sp NODES ARCS`"),
            ("a", Some(header)) => {
                let promised = header.arcs as usize;
                ensure!(arcs.len() < promised, "more arcs than the {promised} in the header");
                let from = header.node(line, "start node")?;
                let to = header.node(line, "end node")?;
                arcs.push((from, Arc { to, length: line.integer("length")? }));
            }
            (other, _) => bail!("a line starts with c, p or a, not {}", quote(other)),
        }
        line.finish()
    })?;
    let file = path.display();
    let header = header.with_context(|| format!("{file}: no header `p sp NODES ARCS`"))?;
    header.confirm(arcs.len()).with_context(|| format!("{file}:{}", header.line))?;
    Ok(Graph::new(header.nodes, arcs))
}

/// What the file claims. Nothing is allocated on its word until it is confirmed.
struct Header {
    line: u64,
    nodes: u32,
    arcs: u32,
}

impl Header {
    fn parse(line: &mut Line) -> Result<Self> {
        let problem = line.word("problem type")?;
        ensure!(problem == "sp", "the problem type is {}, not \"sp\"", quote(problem));
        let nodes = line.integer("node count")?;
        ensure!(nodes > 0, "the graph has no nodes");
        Ok(Header { line: line.number(), nodes, arcs: line.integer("arc count")? })
    }

    fn node(&self, line: &mut Line, what: &str) -> Result<u32> {
        let (node, last): (u32, u32) = (line.integer(what)?, self.nodes);
        ensure!((1..=last).contains(&node), "the {what} {node} is not between 1 and {last}");
        Ok(node - 1)
    }

    fn confirm(&self, found: usize) -> Result<()> {
        let Header { nodes, arcs, .. } = *self;
        ensure!(
            found == arcs as usize,
            "the header promises {arcs} arcs, but the file ends after {found}"
        );
        ensure!(
            nodes as usize <= 2 * found + SPARE_NODES,
            "the header claims {nodes} nodes, but its arcs can touch at most {}",
            2 * found
        );
        Ok(())
    }
}

//! Which nodes of a graph have to do with its cycles. A graph is the list of each node's successors.

use crate::lists::IntoVec;

/// The graph with every edge turned round.
pub fn reversed(graph: &[Vec<usize>]) -> Vec<Vec<usize>> {
    let mut reversed = vec![Vec::new(); graph.len()];
    for (node, successors) in graph.iter().enumerate() {
        successors.iter().for_each(|&successor| reversed[successor].push(node));
    }
    reversed
}

/// The graph without the edges into or out of the nodes that `keep` rejects.
pub fn restricted(graph: &[Vec<usize>], keep: impl Fn(usize) -> bool) -> Vec<Vec<usize>> {
    let edges =
        |node: usize| graph[node].iter().copied().filter(|&successor| keep(successor)).into_vec();
    (0..graph.len()).map(|node| if keep(node) { edges(node) } else { Vec::new() }).into_vec()
}

/// For each node, the edges on the longest path to it; `None` if it is on a cycle or after one.
pub fn depths(graph: &[Vec<usize>]) -> Vec<Option<usize>> {
    let mut unseen_edges = vec![0; graph.len()];
    graph.iter().flatten().for_each(|&successor| unseen_edges[successor] += 1);
    let mut longest = vec![0; graph.len()];
    let mut ready: Vec<usize> = (0..graph.len()).filter(|&node| unseen_edges[node] == 0).into_vec();
    while let Some(node) = ready.pop() {
        for &successor in &graph[node] {
            longest[successor] = longest[successor].max(longest[node] + 1);
            unseen_edges[successor] -= 1;
            if unseen_edges[successor] == 0 {
                ready.push(successor);
            }
        }
    }
    longest
        .into_iter()
        .zip(unseen_edges)
        .map(|(length, unseen)| (unseen == 0).then_some(length))
        .into_vec()
}

/// The nodes that `root` leads to, nearest first, by way of those not yet `seen`. It marks them.
pub fn reach(graph: &[Vec<usize>], root: usize, seen: &mut [bool]) -> Vec<usize> {
    let mut is_new = |node: &usize| !std::mem::replace(&mut seen[*node], true);
    let mut found: Vec<usize> = Some(root).filter(&mut is_new).into_iter().into_vec();
    let mut done = 0;
    while let Some(&node) = found.get(done) {
        found.extend(graph[node].iter().copied().filter(&mut is_new));
        done += 1;
    }
    found
}

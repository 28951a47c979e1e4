//! Which nodes of a graph have to do with its cycles. A graph is the list of each node's successors.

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
        |node: usize| graph[node].iter().copied().filter(|&successor| keep(successor)).collect();
    (0..graph.len()).map(|node| if keep(node) { edges(node) } else { Vec::new() }).collect()
}

/// For each node, the edges on the longest path to it; `None` if it is on a cycle or after one.
pub fn depths(graph: &[Vec<usize>]) -> Vec<Option<usize>> {
    let mut unseen_edges = vec![0; graph.len()];
    graph.iter().flatten().for_each(|&successor| unseen_edges[successor] += 1);
    let mut longest = vec![0; graph.len()];
    let mut ready: Vec<usize> = (0..graph.len()).filter(|&node| unseen_edges[node] == 0).collect();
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
        .collect()
}

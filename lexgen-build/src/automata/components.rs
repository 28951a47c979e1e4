//! The strongly connected components of a graph, which is the list of each node's successors.

const UNKNOWN: usize = usize::MAX;

/// The groups of nodes that all lead to each other, each in rising order. No edge leads to a later group.
///
/// It is Tarjan's algorithm, with a stack of its own, as a path can be of any length.
pub(crate) fn components(graph: &[Vec<usize>]) -> Vec<Vec<usize>> {
    let (mut groups, mut is_assigned) = (Vec::new(), vec![false; graph.len()]);
    let mut unassigned: Vec<usize> = Vec::new();
    // The lowest place in `unassigned` that each node is known to reach.
    let mut lowest = vec![UNKNOWN; graph.len()];
    // A node, its place in `unassigned`, and how many of its edges are done.
    let mut path: Vec<(usize, usize, usize)> = Vec::new();
    for root in 0..graph.len() {
        if lowest[root] == UNKNOWN {
            path.push((root, 0, 0));
        }
        while let Some((node, place, done)) = path.pop() {
            if lowest[node] == UNKNOWN {
                lowest[node] = place;
                unassigned.push(node);
            }
            match graph[node].get(done) {
                Some(&target) if lowest[target] == UNKNOWN => {
                    path.extend([(node, place, done), (target, unassigned.len(), 0)]);
                }
                Some(&target) => {
                    if !is_assigned[target] {
                        lowest[node] = lowest[node].min(lowest[target]);
                    }
                    path.push((node, place, done + 1));
                }
                None if lowest[node] == place => {
                    let mut group = unassigned.split_off(place);
                    group.sort_unstable();
                    group.iter().for_each(|&member| is_assigned[member] = true);
                    groups.push(group);
                }
                None => {}
            }
        }
    }
    groups
}

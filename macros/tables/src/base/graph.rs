//! Algorithms on graphs given as successor lists. None of them recurses.

use crate::base::bits::BitSet;
use crate::base::collections::{CollectVec, Map, PushAll, Set, sort};
use std::collections::VecDeque;
use std::hash::Hash;

/// The strongly connected components, each after all those that it reaches (Tarjan, 1972).
pub fn components(edges: &[Vec<u32>]) -> Vec<Vec<u32>> {
    let mut found = Vec::new();
    for_each_component(edges, &mut |component| found.push(component.to_vec()));
    found
}

/// Calls `visit` on each of the [`components`], and keeps none.
pub fn for_each_component(edges: &[Vec<u32>], visit: &mut dyn FnMut(&[u32])) {
    const DONE: u32 = u32::MAX;
    let mut low = vec![0_u32; edges.len()];
    let low = low.as_mut_slice();
    let mut open = Vec::new();
    let mut path: Vec<(usize, u32, usize)> = Vec::new();
    for root in 0..edges.len() {
        if low[root] != 0 {
            continue;
        }
        open.push(root as u32);
        low[root] = open.len() as u32;
        path.push((root, low[root], 0));
        'visit: while let Some((node, number, mut at)) = path.pop() {
            let targets = edges[node].as_slice();
            while at < targets.len() {
                let target = targets[at] as usize;
                if low[target] == 0 {
                    open.push(target as u32);
                    low[target] = open.len() as u32;
                    path.push_all([(node, number, at), (target, low[target], 0)]);
                    continue 'visit;
                }
                if low[target] < low[node] {
                    low[node] = low[target];
                }
                at += 1;
            }
            if low[node] == number {
                let component = &open[number as usize - 1..];
                for &member in component.iter() {
                    low[member as usize] = DONE;
                }
                visit(component);
                open.truncate(number as usize - 1);
            }
        }
    }
}

/// Whether a component from [`components`] contains a cycle.
pub fn is_cyclic(component: &[u32], edges: &[Vec<u32>]) -> bool {
    component.len() > 1 || edges[component[0] as usize].contains(&component[0])
}

/// Adds to each node's set the sets of all nodes that it reaches (DeRemer and Pennello, 1982).
pub fn close(sets: &mut [BitSet], edges: &[Vec<u32>]) {
    for component in components(edges) {
        let mut sum = sets[component[0] as usize].clone();
        for &member in &component {
            sum.union(&sets[member as usize]);
            for &target in &edges[member as usize] {
                sum.union(&sets[target as usize]);
            }
        }
        for &member in &component[1..] {
            sets[member as usize] = sum.clone();
        }
        sets[component[0] as usize] = sum;
    }
}

/// The nodes that `roots` reach, the roots included.
pub fn reachable(edges: &[Vec<u32>], roots: impl IntoIterator<Item = u32>) -> BitSet {
    reach(edges, roots.into_iter().collect_vec())
}

fn reach(edges: &[Vec<u32>], mut work: Vec<u32>) -> BitSet {
    let mut seen = BitSet::new(edges.len());
    while let Some(node) = work.pop() {
        if seen.insert(node as usize) {
            work.extend_from_slice(&edges[node as usize]);
        }
    }
    seen
}

/// A shortest path of at least one edge, with both its ends.
pub fn path(edges: &[Vec<u32>], from: u32, to: u32) -> Option<Vec<u32>> {
    let mut parent = Map::new();
    let mut queue = VecDeque::from([from]);
    while let Some(node) = queue.pop_front() {
        for &target in &edges[node as usize] {
            if target == to {
                let mut nodes = vec![to, node];
                while nodes[nodes.len() - 1] != from {
                    nodes.push(parent[&nodes[nodes.len() - 1]]);
                }
                nodes.reverse();
                return Some(nodes);
            }
            parent.get_or_insert_with(target, |_| {
                queue.push_back(target);
                node
            });
        }
    }
    None
}

/// Numbers the distinct `keys` in order of first appearance, and gives each key its number.
pub fn classify<K: Hash + Eq>(keys: impl IntoIterator<Item = K>) -> Vec<u32> {
    let (mut distinct, mut numbers) = (Set::new(), Vec::new());
    for key in keys {
        numbers.push(distinct.intern(key) as u32);
    }
    numbers
}

/// Splits `classes` until the members of each have their n-th successors in one class.
///
/// This is Hopcroft's (1971) algorithm. Members of a class must have equally many successors.
/// The result is numbered as by [`classify`].
pub fn refine(classes: Vec<u32>, edges: &[Vec<u32>]) -> Vec<u32> {
    let mut class = classify(classes);
    let mut incoming = vec![Vec::new(); edges.len()];
    let mut members: Vec<Vec<u32>> = Vec::new();
    let mut position = Vec::new();
    for (node, targets) in edges.iter().enumerate() {
        for (label, &target) in targets.iter().enumerate() {
            incoming[target as usize].push((label as u32, node as u32));
        }
        members.resize(members.len().max(class[node] as usize + 1), Vec::new());
        position.push(members[class[node] as usize].len());
        members[class[node] as usize].push(node as u32);
    }
    let mut work: Vec<usize> = (0..members.len()).collect_vec();
    let mut waiting = vec![true; members.len()];
    while let Some(splitter) = work.pop() {
        waiting[splitter] = false;
        let mut labels: Map<u32, Vec<u32>> = Map::new();
        for &(label, node) in members[splitter].iter().flat_map(|&member| &incoming[member as usize]) {
            labels.get_or_default(node).push(label);
        }
        // By their labels into the splitter, followed by their class.
        let mut parts: Map<Vec<u32>, Vec<u32>> = Map::new();
        for (&node, labels) in labels.keys().zip(labels.values()) {
            let mut labels = labels.clone();
            sort(&mut labels);
            labels.push(class[node as usize]);
            parts.get_or_default(labels).push(node);
        }
        for part in parts.into_values() {
            let (old, new) = (class[part[0] as usize] as usize, members.len());
            if part.len() == members[old].len() {
                continue;
            }
            for (at, &node) in part.iter().enumerate() {
                let hole = std::mem::replace(&mut position[node as usize], at);
                members[old].swap_remove(hole);
                if let Some(&moved) = members[old].get(hole) {
                    position[moved as usize] = hole;
                }
                class[node as usize] = new as u32;
            }
            let next = if waiting[old] || part.len() <= members[old].len() { new } else { old };
            members.push(part);
            waiting.push(false);
            waiting[next] = true;
            work.push(next);
        }
    }
    classify(class)
}

/// The value that occurs most often; of several such, the greatest.
pub fn commonest<T: Ord + Copy>(values: impl IntoIterator<Item = T>) -> Option<T> {
    let mut values: Vec<T> = values.into_iter().collect_vec();
    sort(&mut values);
    let (mut best, mut most, mut run) = (None, 0, 0);
    for at in 0..values.len() {
        run = if at > 0 && values[at - 1] == values[at] { run + 1 } else { 1 };
        if run >= most {
            (best, most) = (Some(values[at]), run);
        }
    }
    best
}

//! Algorithms on graphs given as successor lists. None of them recurses.

use crate::base::bits::BitSet;
use std::collections::{HashMap, VecDeque};
use std::hash::Hash;

/// The strongly connected components, each after all those that it reaches (Tarjan, 1972).
pub fn components(edges: &[Vec<u32>]) -> Vec<Vec<u32>> {
    const DONE: u32 = u32::MAX;
    let mut low = vec![0_u32; edges.len()];
    let low = low.as_mut_slice();
    let (mut open, mut found) = (Vec::new(), Vec::new());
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
                    path.extend([(node, number, at), (target, low[target], 0)]);
                    continue 'visit;
                }
                if low[target] < low[node] {
                    low[node] = low[target];
                }
                at += 1;
            }
            if low[node] == number {
                let component = open.split_off(number as usize - 1);
                component.iter().for_each(|&member| low[member as usize] = DONE);
                found.push(component);
            }
        }
    }
    found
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
    let mut seen = BitSet::new(edges.len());
    let mut work: Vec<u32> = roots.into_iter().collect();
    while let Some(node) = work.pop() {
        if seen.insert(node as usize) {
            work.extend(&edges[node as usize]);
        }
    }
    seen
}

/// A shortest path of at least one edge, with both its ends.
pub fn path(edges: &[Vec<u32>], from: u32, to: u32) -> Option<Vec<u32>> {
    let mut parent = HashMap::new();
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
            parent.entry(target).or_insert_with(|| {
                queue.push_back(target);
                node
            });
        }
    }
    None
}

/// Numbers the distinct `keys` in order of first appearance, and gives each key its number.
pub fn classify<K: Hash + Eq>(keys: impl IntoIterator<Item = K>) -> Vec<u32> {
    let mut numbers = HashMap::new();
    let number = |key| {
        let next = numbers.len() as u32;
        *numbers.entry(key).or_insert(next)
    };
    keys.into_iter().map(number).collect()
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
    let mut work: Vec<usize> = (0..members.len()).collect();
    let mut waiting = vec![true; members.len()];
    while let Some(splitter) = work.pop() {
        waiting[splitter] = false;
        let mut labels: HashMap<u32, Vec<u32>> = HashMap::new();
        for &(label, node) in members[splitter].iter().flat_map(|&member| &incoming[member as usize]) {
            labels.entry(node).or_default().push(label);
        }
        let mut parts: HashMap<(u32, Vec<u32>), Vec<u32>> = HashMap::new();
        for (node, mut labels) in labels {
            labels.sort_unstable();
            parts.entry((class[node as usize], labels)).or_default().push(node);
        }
        for ((old, _), part) in parts {
            let (old, new) = (old as usize, members.len());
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
    let mut values: Vec<T> = values.into_iter().collect();
    values.sort_unstable();
    values.chunk_by(|a, b| a == b).max_by_key(|run| run.len()).map(|run| run[0])
}

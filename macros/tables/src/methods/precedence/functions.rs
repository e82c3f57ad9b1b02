//! Precedence functions: two numbers for each symbol in place of a matrix.
//!
//! The relations become a graph with the nodes f(a) and g(a) for each symbol. Nodes in one strongly
//! connected component must be equal, so the functions exist unless a component holds a `<` or a `>`.
//! A node's value is then the length of the longest chain of such edges from it, plus one.

use super::Matrix;
use crate::base::graph;
use crate::grammar::Relation;

/// The least f and g from 1 such that `f[a]` compares to `g[b]` as `a` relates to `b`, if any exist.
pub(super) fn least(matrix: &Matrix, symbols: usize) -> Option<[Vec<usize>; 2]> {
    // Each node must be at least, or more than, the nodes that it has an edge to.
    let (mut edges, mut strict) = (vec![Vec::new(); 2 * symbols], vec![Vec::new(); 2 * symbols]);
    for f in 0..symbols {
        for relation in Relation::ALL {
            for g in matrix.row(f, relation).iter().map(|right| symbols + right) {
                let (from, to) = if relation == Relation::Less { (g, f) } else { (f, g) };
                edges[from].push(to as u32);
                match relation {
                    Relation::Equal => edges[to].push(from as u32),
                    _ => strict[from].push(to),
                }
            }
        }
    }
    let mut values = vec![0; 2 * symbols];
    for component in graph::components(&edges) {
        let mut value = 1;
        for &below in component.iter().flat_map(|&node| &strict[node as usize]) {
            // A node without a value yet is in this component, and so would exceed itself.
            value = value.max(Some(values[below]).filter(|&known| known > 0)? + 1);
        }
        for &node in component.iter() {
            values[node as usize] = value;
        }
    }
    let g = values.split_off(symbols);
    Some([values, g])
}

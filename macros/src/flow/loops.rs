//! A Rust loop is entered only at its top. A cycle with several entries gets a new top, which
//! branches on where the jump was meant to go.

use super::{Block, BlockId, Code, Flow};
use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use sentential_tables::base::collections::{CollectVec, Map, sort, sort_dedup};
use sentential_tables::base::graph;

/// Rewrites `flow`, and returns the types that the new blocks branch on.
pub(super) fn give_each_one_entry(flow: &mut Flow) -> TokenStream {
    let mut types = TokenStream::new();
    let mut edges = flow.edges();
    let mut regions: Vec<Vec<u32>> =
        vec![graph::reachable(&edges, [0]).iter().map(|block| block as u32).collect_vec()];
    while let Some(region) = regions.pop() {
        let position: Map<u32, u32> = region.iter().copied().zip(0..).collect();
        let within = |&block: &u32| {
            edges[block as usize].iter().filter_map(|to| position.get(to).copied()).collect_vec()
        };
        let local: Vec<Vec<u32>> = region.iter().map(within).collect_vec();
        for cycle in graph::components(&local).iter().filter(|component| graph::is_cyclic(component, &local))
        {
            let mut members: Vec<u32> = cycle.iter().map(|&at| region[at as usize]).collect_vec();
            sort(&mut members);
            let is_member = |block: &u32| members.binary_search(block).is_ok();
            let outside = (0..edges.len() as u32).filter(|block| !is_member(block));
            let mut entries: Vec<u32> =
                outside.flat_map(|from| &edges[from as usize]).copied().filter(is_member).collect_vec();
            sort_dedup(&mut entries);
            if entries.len() > 1 {
                types.extend(add_top(flow, &entries, &owners(&edges, &members, &entries)));
                edges = flow.edges();
            } else {
                members.retain(|block| !entries.contains(block));
            }
            regions.push(members);
        }
    }
    types
}

/// For each of `members` that only one of `entries` leads to, that entry. A jump from there back to
/// it is a loop of its own, which need not pass the new top.
fn owners(edges: &[Vec<u32>], members: &[u32], entries: &[u32]) -> Map<u32, Option<u32>> {
    let mut owners: Map<u32, Option<u32>> = entries.iter().map(|&entry| (entry, Some(entry))).collect();
    let mut open = entries.to_vec();
    while let Some(block) = open.pop() {
        let owner = owners[&block];
        for &next in edges[block as usize]
            .iter()
            .filter(|next| members.binary_search(next).is_ok() && !entries.contains(next))
        {
            let known = owners.get(&next).copied();
            let shared = owner.filter(|_| known.is_none_or(|known| known == owner));
            if known != Some(shared) {
                owners.insert(next, shared);
                open.push(next);
            }
        }
    }
    owners
}

fn add_top(flow: &mut Flow, entries: &[u32], owners: &Map<u32, Option<u32>>) -> TokenStream {
    let top = BlockId(flow.blocks.len() as u32);
    let name = format_ident!("__To{}", top.0);
    let variant = |entry: u32| format_ident!("Block{entry}");
    for (from, block) in (0..).zip(flow.blocks.iter_mut()) {
        block.code.jumps(&mut |target, value| {
            if entries.contains(&target.0) && owners.get(&from) != Some(&Some(target.0)) {
                let variant = variant(target.0);
                (*target, *value) = (top, quote!(#name::#variant(#value)));
            }
        });
    }
    let variants: Vec<_> = entries.iter().map(|&entry| variant(entry)).collect_vec();
    let arm = |(&entry, variant)| (quote!(#name::#variant(value)), Code::Jump(BlockId(entry), quote!(value)));
    let code = Code::Match(quote!(to), entries.iter().zip(&variants).map(arm).collect_vec());
    flow.blocks.push(Block { pattern: quote!(to), code });
    quote!(enum #name<#(#variants),*> { #(#variants(#variants)),* })
}

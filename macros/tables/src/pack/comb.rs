//! Packs sparse rows into one vector by sliding them into each other's gaps (Tarjan and Yao, 1979).

use super::sections::{Sections, joined, longs, words};
use crate::base::collections::{CollectVec, Map, sort_by_key};
use sentential_format::Section;

/// The entries of a row that differ from its default, as sorted (column, value) pairs.
pub(super) type Entries = Vec<(u16, u16)>;

/// A cell that belongs to no column.
const FREE: u32 = 0xFFFF_0000;
/// How many places to try for a row before it goes to the end.
const TRIES: usize = 300;
/// A matrix of up to this many cells is written out whole, which saves a load in each lookup.
const WHOLE: usize = 16_384;

/// Writes the number of columns, then the whole matrix or the packed one. The other is empty.
pub(super) fn pack(section: Section, rows: &[(Entries, u16)], columns: usize, out: &mut Sections) {
    let (whole, sparse) = rows.split_at(if rows.len() * columns <= WHOLE { rows.len() } else { 0 });
    let mut matrix = Vec::new();
    for (entries, default) in whole {
        let start = matrix.len();
        matrix.resize(start + columns, usize::from(*default));
        for &(column, value) in entries {
            matrix[start + usize::from(column)] = value.into();
        }
    }
    let [rows, cells] = slide(sparse);
    out.bytes(section, joined(&[longs([columns]), words(matrix), rows, cells]));
}

/// Each row's base and default, then the cells.
///
/// A cell holds its column and its value. Different rows never share a base, so a cell whose
/// column matches belongs to the row that was asked for. Base zero is for rows with no entries.
fn slide(rows: &[(Entries, u16)]) -> [Vec<u8>; 2] {
    let mut order: Vec<usize> = (0..rows.len()).filter(|&row| !rows[row].0.is_empty()).collect_vec();
    sort_by_key(&mut order, |&row| std::cmp::Reverse(rows[row].0.len()));
    let mut bases = vec![0; rows.len()];
    let mut placed: Map<Vec<u32>, usize> = Map::new();
    let (mut cells, mut taken) = (Vec::new(), vec![true]);
    let mut resume = 0;
    for row in order {
        let entries = rows[row].0.as_slice();
        let key =
            entries.iter().map(|&(column, value)| u32::from(column) << 16 | u32::from(value)).collect_vec();
        bases[row] = *placed.get_or_insert_with(key, |key| {
            let (first, last) = (entries[0].0 as usize, entries[entries.len() - 1].0 as usize);
            let is_free = |base: usize| taken.get(base) != Some(&true) && fits(&cells, base, entries);
            // Gaps that rows keep failing to fill are given up.
            let gaps = (resume.max(first)..cells.len()).filter(|&cell| cells[cell] == FREE).take(TRIES);
            let base = gaps.map(|cell| cell - first).find(|&base| is_free(base)).unwrap_or_else(|| {
                (cells.len().saturating_sub(last)..).find(|&base| is_free(base)).unwrap_or(0)
            });
            resume = resume.max((base + first).saturating_sub(8 * TRIES));
            cells.resize(cells.len().max(base + last + 1), FREE);
            taken.resize(taken.len().max(base + 1), false);
            taken[base] = true;
            key.iter().for_each(|&cell| cells[base + (cell >> 16) as usize] = cell);
            base
        });
    }
    let mut heads = Vec::new();
    for (row, base) in bases.into_iter().enumerate() {
        heads.extend_from_slice(&[base, rows[row].1.into()]);
    }
    [longs(heads), longs(cells.into_iter().map(|cell| cell as usize))]
}

fn fits(cells: &[u32], base: usize, mut entries: &[(u16, u16)]) -> bool {
    while let [(column, _), rest @ ..] = entries {
        let cell = base + *column as usize;
        if cell < cells.len() && cells[cell] != FREE {
            return false;
        }
        entries = rest;
    }
    true
}

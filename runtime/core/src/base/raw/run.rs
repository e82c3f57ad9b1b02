//! Finds the end of a run of bytes, sixteen at a time where the processor can.

/// The first position from `start` whose byte is outside `ranges` or, if `until`, inside them.
///
/// The ranges are inclusive, and none covers all bytes. They are constants at every call, so
/// that inlining leaves only the comparisons.
#[inline(always)]
pub fn run<const N: usize>(bytes: &[u8], start: usize, ranges: [(u8, u8); N], until: bool) -> usize {
    #[allow(unused_mut)]
    let mut position = start;
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    while position < bytes.len().saturating_sub(15) {
        use core::arch::x86_64::{
            _mm_add_epi8, _mm_cmpeq_epi8, _mm_cmpgt_epi8, _mm_loadu_si128, _mm_movemask_epi8, _mm_or_si128,
            _mm_set1_epi8, _mm_setzero_si128,
        };
        // SAFETY: SSE2 is enabled, and the loop's condition leaves sixteen bytes to load.
        let inside = unsafe {
            let chunk = _mm_loadu_si128(bytes.as_ptr().add(position).cast());
            let (mut inside, mut at) = (_mm_setzero_si128(), 0);
            while at < N {
                let (low, high) = ranges[at];
                let hits = if low == high {
                    _mm_cmpeq_epi8(chunk, _mm_set1_epi8(low as i8))
                } else {
                    // Moves the range to the top of the signed bytes, where one comparison finds it.
                    let moved = _mm_add_epi8(chunk, _mm_set1_epi8(127_u8.wrapping_sub(high) as i8));
                    _mm_cmpgt_epi8(moved, _mm_set1_epi8(126_u8.wrapping_sub(high - low) as i8))
                };
                inside = _mm_or_si128(inside, hits);
                at += 1;
            }
            _mm_movemask_epi8(inside) as u32
        };
        let stops = if until { inside } else { inside ^ 0xFFFF };
        if stops != 0 {
            return position + stops.trailing_zeros() as usize;
        }
        position += 16;
    }
    portable(bytes, position, ranges, until)
}

#[inline(always)]
fn portable<const N: usize>(bytes: &[u8], mut position: usize, ranges: [(u8, u8); N], until: bool) -> usize {
    while position < bytes.len() {
        let (byte, mut inside, mut at) = (bytes[position], false, 0);
        while at < N {
            inside |= byte.wrapping_sub(ranges[at].0) <= ranges[at].1 - ranges[at].0;
            at += 1;
        }
        if inside == until {
            break;
        }
        position += 1;
    }
    position
}

#[cfg(test)]
mod tests {
    use super::{portable, run};
    use alloc::string::String;

    #[test]
    fn vector_and_portable_runs_agree_with_a_plain_search() {
        let mut seed = 1_u32;
        let mut random = |bound: u32| {
            seed = seed.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
            (seed >> 8) % bound
        };
        for _ in 0..4000 {
            let ranges = [(); 2].map(|()| {
                let low = random(256);
                let most = [1, 30, 255][random(3) as usize];
                (low as u8, (low + random(most)).min(255) as u8)
            });
            let common = char::from_u32(random(0x100)).unwrap();
            let pick = |_| if random(20) == 0 { char::from_u32(random(0x800)).unwrap() } else { common };
            let text: String = (0..70).map(pick).collect();
            let (start, until) = (random(71) as usize, random(2) == 0);
            let stops = |byte: u8| ranges.iter().any(|&(low, high)| (low..=high).contains(&byte)) == until;
            let expected = (start..text.len()).find(|&at| stops(text.as_bytes()[at])).unwrap_or(text.len());
            assert_eq!(run(text.as_bytes(), start, ranges, until), expected);
            assert_eq!(portable(text.as_bytes(), start, ranges, until), expected);
        }
    }
}

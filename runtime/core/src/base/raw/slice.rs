//! Reads parts of a text with fewer checks than the safe functions make.

/// `&text[start..end]`, with fewer branches for a part that ends before the text does.
#[inline(always)]
pub fn slice(text: &str, start: usize, end: usize) -> &str {
    let bytes = text.as_bytes();
    if end < bytes.len() && start <= end && (bytes[start] | bytes[end]).is_ascii() {
        // SAFETY: both are within the text and in order, and an ASCII byte starts a character.
        unsafe { text.get_unchecked(start..end) }
    } else {
        any(text, start, end)
    }
}

/// The two bytes at `position`.
#[inline(always)]
pub fn pair(text: &[u8], position: usize) -> Option<[u8; 2]> {
    // SAFETY: both are within the text.
    (position < text.len().saturating_sub(1))
        .then(|| unsafe { [0, 1].map(|at| *text.as_ptr().add(position + at)) })
}

#[cold]
#[inline(never)]
fn any(text: &str, start: usize, end: usize) -> &str {
    text.get(start..end).unwrap_or_else(|| crate::base::corrupt())
}

#[cfg(test)]
mod tests {
    #[test]
    fn every_range_is_cut_as_by_get() {
        let text = "aé€b𝄞cd";
        for (start, end) in (0..16).flat_map(|start| (0..16).map(move |end| (start, end))) {
            assert_eq!(
                std::panic::catch_unwind(|| super::slice(text, start, end)).ok(),
                text.get(start..end)
            );
            assert_eq!(
                super::pair(text.as_bytes(), start),
                text.as_bytes().get(start..start + 2).map(|two| [two[0], two[1]])
            );
        }
    }
}

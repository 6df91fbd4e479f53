//! Cache hints for walks whose next steps are known.

/// Starts to load `array[index]`. An index out of range is harmless.
///
/// docs/benchmarks.md has what it gains.
#[inline(always)]
pub(crate) fn prefetch<T>(array: &[T], index: usize) {
    let address = array.as_ptr().wrapping_add(index);
    #[cfg(target_arch = "x86_64")]
    #[allow(unsafe_code)]
    // SAFETY: a prefetch never dereferences its address, and every x86-64 processor has SSE.
    unsafe {
        std::arch::x86_64::_mm_prefetch(address.cast(), std::arch::x86_64::_MM_HINT_T0);
    }
    #[cfg(not(target_arch = "x86_64"))]
    let _ = address;
}

impl crate::Graph {
    /// Whether neighbours lie so far apart in the numbering that most steps miss the cache.
    pub(crate) fn is_scattered(&self) -> bool {
        self.rows().is_scattered()
    }

    /// Prefetches all that a step from `v` to any neighbour reads. The twins give the place of each
    /// neighbour's list without its offset, so a step along a chain waits for memory once.
    #[inline(always)]
    pub(crate) fn prefetch_neighbours<T>(&self, v: crate::Vertex, by_vertex: &[T]) {
        for dart in self.darts(v).take(8) {
            prefetch(by_vertex, self.head[dart].index());
            prefetch(&self.first, self.head[dart].index());
            prefetch(&self.head, self.twin[dart].index());
            prefetch(&self.twin, self.twin[dart].index());
        }
    }

    /// Prefetches for a scan over vertices, where `ahead(k)` is the one due in `k` steps. Each stage
    /// uses what the one before has loaded: the offsets, the darts, and `by_vertex` at their heads.
    #[inline(always)]
    pub(crate) fn prefetch_scan<T>(
        &self,
        ahead: impl Fn(usize) -> Option<crate::Vertex>,
        by_vertex: Option<&[T]>,
    ) {
        if let Some(v) = ahead(24) {
            prefetch(&self.first, v.index());
        }
        if let Some(v) = ahead(12) {
            for dart in [self.first[v], self.first[v.index() + 1].wrapping_sub(1)] {
                prefetch(&self.head, dart as usize);
                prefetch(&self.twin, dart as usize);
            }
        }
        if let (Some(by_vertex), Some(v)) = (by_vertex, ahead(4)) {
            // A fixed number, whatever the degree: a wasted hint costs less than a branch.
            let heads = self.head.get(self.first[v] as usize..).and_then(<[_]>::first_chunk::<7>);
            heads.into_iter().flatten().for_each(|head| prefetch(by_vertex, head.index()));
        }
    }
}

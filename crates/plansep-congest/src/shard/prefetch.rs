//! A hint that memory is about to be used.

/// How many steps ahead a loop fetches.
pub(crate) const LOOKAHEAD: usize = 4;

const LINE_BYTES: usize = 64;

/// Beyond this, a poll is likely to touch too little of the state for fetching all of it to pay.
const MAX_BYTES: usize = 1024;

/// Asks the processor to load `value` into its cache. On large networks a poll otherwise begins with a
/// chain of cache misses, and safe code cannot touch the bytes of a future.
#[inline]
pub(crate) fn prefetch<T>(value: &T) {
    let start = std::ptr::from_ref(value).cast::<i8>();
    // The last place where a field can begin, which may be on a line of its own.
    let last = size_of::<T>().saturating_sub(align_of::<T>());
    for line in 0..=last.min(MAX_BYTES).div_ceil(LINE_BYTES) {
        let offset = if line * LINE_BYTES < last.min(MAX_BYTES) { line * LINE_BYTES } else { last };
        let _address = start.wrapping_add(offset);
        #[cfg(all(target_arch = "x86_64", target_feature = "sse"))]
        #[allow(unsafe_code)]
        // SAFETY: the `cfg` ensures SSE, and a prefetch reads nothing and cannot fault at any address.
        unsafe {
            std::arch::x86_64::_mm_prefetch::<{ std::arch::x86_64::_MM_HINT_T0 }>(_address);
        }
    }
}

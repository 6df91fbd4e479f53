//! The allocator, and its one setting.

#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

/// `mi_option_purge_delay`. The bindings do not name it, and mimalloc keeps its options' numbers.
const PURGE_DELAY: libmimalloc_sys::mi_option_t = 15;

/// Returns freed memory at once, and takes no huge pages. For a run of several phases, each with its own large
/// arrays, that lowers the peak by a third or more. docs/benchmarks.md has the figures.
///
/// Call it before any other thread allocates.
pub(crate) fn keep_the_peak_low() {
    #[allow(unsafe_code)]
    // SAFETY: it writes one entry of mimalloc's table of options, which no other thread is reading yet.
    unsafe {
        libmimalloc_sys::mi_option_set(PURGE_DELAY, 0);
    }
    // Where it is refused, the run only takes more memory.
    #[cfg(target_os = "linux")]
    let _ = rustix::thread::disable_transparent_huge_pages(true);
}

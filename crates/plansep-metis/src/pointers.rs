//! The caller's arrays. Every input is done with before any output is written, so the two may overlap.

use std::ffi::c_void;

use crate::integer::Integer;
use crate::problem::{self, Lists, Offsets, Problem};
use crate::status::Failure;

unsafe extern "C" {
    safe fn malloc(bytes: usize) -> *mut c_void;
    pub(crate) fn free(block: *mut c_void);
}

/// Lists in compressed rows: a graph's `nvtxs`, `xadj` and `adjncy`, or a mesh's `ne`, `eptr` and `eind`.
pub(crate) struct RawLists<I> {
    pub(crate) count: *const I,
    pub(crate) offsets: *const I,
    pub(crate) entries: *const I,
}

impl<I: Integer> RawLists<I> {
    /// Each array is read only once its length has been checked.
    ///
    /// # Safety
    ///
    /// Each pointer is null or valid, and nothing writes to it while the result lives: `count` for one entry n,
    /// `offsets` for n + 1, and `entries` for as many as the offsets span.
    pub(crate) unsafe fn read<'a>(self) -> Result<Lists<'a>, Failure> {
        // SAFETY: `count` has one entry.
        let n = problem::count(unsafe { single(self.count) }?)?;
        // SAFETY: `offsets` has n + 1 entries.
        let offsets = Offsets::new(unsafe { input(self.offsets, n + 1) }?)?;
        // SAFETY: `entries` has as many entries as the offsets span.
        let entries = unsafe { input(self.entries, offsets.entry_count()) }?;
        Lists::new(offsets, entries)
    }
}

/// # Safety
///
/// `vwgt` is null, or has an entry for each of the `lists`.
pub(crate) unsafe fn weighted<I: Integer>(lists: Lists, vwgt: *const I) -> Result<Problem, Failure> {
    // SAFETY: the caller vouches for this length.
    let weights = unsafe { optional(vwgt, lists.count()) }?;
    Problem::new(lists, weights)
}

/// # Safety
///
/// `place` is null, or has one entry.
pub(crate) unsafe fn single<T: Copy>(place: *const T) -> Result<T, Failure> {
    // SAFETY: the caller vouches for this length.
    Ok(unsafe { input(place, 1) }?[0])
}

/// An array that the caller may leave out.
///
/// # Safety
///
/// As for [`input`].
pub(crate) unsafe fn optional<'a, T>(start: *const T, length: usize) -> Result<Option<&'a [T]>, Failure> {
    // SAFETY: the caller vouches for this length.
    if start.is_null() { Ok(None) } else { unsafe { input(start, length) }.map(Some) }
}

/// An empty array may be null, as `malloc(0)` and an empty `std::vector` can be.
///
/// # Safety
///
/// `start` is null, or has `length` entries that nothing changes while the slice lives.
unsafe fn input<'a, T>(start: *const T, length: usize) -> Result<&'a [T], Failure> {
    if length == 0 {
        return Ok(&[]);
    }
    check(start)?;
    // SAFETY: it is aligned and not null, and the caller vouches for the rest.
    Ok(unsafe { std::slice::from_raw_parts(start, length) })
}

fn check<T>(start: *const T) -> Result<(), Failure> {
    if start.is_null() || !start.is_aligned() { Err(Failure::Input) } else { Ok(()) }
}

/// Room for an answer. It is no slice, because C callers need not initialise it.
pub(crate) struct Output<T> {
    start: *mut T,
    length: usize,
}

impl<T> Output<T> {
    /// # Safety
    ///
    /// `start` is null, or has room for `length` entries while the result lives. No slice of the caller's inputs
    /// is used once it is filled.
    pub(crate) unsafe fn new(start: *mut T, length: usize) -> Result<Self, Failure> {
        if length > 0 {
            check(start)?;
        }
        Ok(Self { start, length })
    }

    pub(crate) fn fill(self, values: impl IntoIterator<Item = T>) {
        for (slot, value) in (0..self.length).zip(values) {
            // SAFETY: the slot is within the room that `new` was promised.
            unsafe { self.start.add(slot).write(value) };
        }
    }
}

impl<I: Integer> Output<I> {
    /// Writes vertices, positions or parts, counted from `base`.
    pub(crate) fn fill_from(self, base: u32, numbers: impl IntoIterator<Item = u32>) {
        self.fill(numbers.into_iter().map(|number| I::small(number + base)));
    }
}

/// An array from `malloc`, which is freed again unless it is handed to the caller.
pub(crate) struct Allocated<I>(*mut I);

impl<I: Integer> Allocated<I> {
    /// Holds `numbers`, counted from `base`.
    pub(crate) fn new(base: u32, numbers: impl ExactSizeIterator<Item = u32>) -> Result<Self, Failure> {
        // `malloc(0)` may be null, which callers would take for a failure.
        let bytes = numbers.len().max(1).checked_mul(size_of::<I>()).ok_or(Failure::Memory)?;
        let array = Self(malloc(bytes).cast());
        if array.0.is_null() {
            return Err(Failure::Memory);
        }
        // SAFETY: the block is new, and has room for all the numbers.
        unsafe { Output::new(array.0, numbers.len()) }?.fill_from(base, numbers);
        Ok(array)
    }

    pub(crate) fn hand_over(self) -> *mut I {
        std::mem::ManuallyDrop::new(self).0
    }
}

impl<I> Drop for Allocated<I> {
    fn drop(&mut self) {
        // SAFETY: it is null or from `malloc`, and nobody else has it.
        unsafe { free(self.0.cast()) };
    }
}

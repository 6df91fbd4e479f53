//! The calls that prepare for the others, and tidy up after them.

use std::ffi::c_void;

use crate::pointers::{self, Output};
use crate::status::{Answer, Outcome};
use crate::{Index, options};

/// Marks every option as left to the library, in the way that METIS understands too.
///
/// # Safety
///
/// `slots` is null, or has room for 40 entries.
pub(crate) unsafe fn set_default_options(slots: *mut Index) -> Outcome {
    // SAFETY: the caller gives it room for all options.
    let slots = unsafe { Output::new(slots, options::COUNT) }?;
    slots.fill([options::UNSET.into(); options::COUNT]);
    Ok(Answer::Done)
}

/// This must be the C library's `free`: when preloaded, it also gets the arrays that METIS made.
///
/// # Safety
///
/// `array` is null or from `malloc`, and is not used again.
pub(crate) unsafe fn free(array: *mut c_void) -> Outcome {
    // SAFETY: the caller gives the block up.
    unsafe { pointers::free(array) };
    Ok(Answer::Done)
}

//! Passing a request that plansep does not serve to the next METIS in the process.
//!
//! METIS calls its own exported functions, and the dynamic linker sends those calls here too. They go straight back,
//! so a forwarded request gets exactly the answer that it would get without this library.

use std::cell::Cell;
use std::ffi::{c_int, c_void};

use crate::log;
use crate::status::{self, Failure, Outcome};

thread_local! {
    static IS_UNDER_WAY: Cell<bool> = const { Cell::new(false) };
}

/// Whether this thread is inside a forwarded call.
pub(crate) fn is_under_way() -> bool {
    IS_UNDER_WAY.get()
}

/// The status of `serve`, or else that of `call_next`, which gets the address of the next function of this `name`.
pub(crate) fn serve_or_forward(
    name: &'static str,
    serve: impl FnOnce() -> Outcome,
    call_next: impl FnOnce(*mut c_void) -> c_int,
) -> c_int {
    if is_under_way()
        && let Some(next) = next_function(name)
    {
        return call_next(next);
    }
    let line = log::Line::start(name);
    let outcome = status::guarded(serve);
    if let Err(Failure::Unserved(what)) = outcome
        && let Some(next) = next_function(name)
    {
        IS_UNDER_WAY.set(true);
        let status = call_next(next);
        IS_UNDER_WAY.set(false);
        line.finish_forwarded(what, status);
        return status;
    }
    line.finish(&outcome);
    status::code(&outcome)
}

/// The search starts after the file that holds this code, so it cannot lead back here. In a program that is linked
/// statically it finds nothing.
#[cfg(unix)]
fn next_function(name: &str) -> Option<*mut c_void> {
    use std::ffi::{CString, c_char};

    const RTLD_NEXT: *mut c_void = -1isize as *mut c_void;
    unsafe extern "C" {
        fn dlsym(handle: *mut c_void, name: *const c_char) -> *mut c_void;
    }
    let name = CString::new(name).ok()?;
    // SAFETY: the handle is one that `dlsym` defines, and the name ends in a zero.
    let address = unsafe { dlsym(RTLD_NEXT, name.as_ptr()) };
    (!address.is_null()).then_some(address)
}

#[cfg(not(unix))]
fn next_function(_: &str) -> Option<*mut c_void> {
    None
}

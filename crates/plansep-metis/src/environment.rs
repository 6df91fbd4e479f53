//! What the user of an unchanged program can ask for. Each call looks anew, and ignores a value that it does not know.

use plansep::{Aim, Effort};

pub(crate) fn effort() -> Effort {
    match std::env::var("PLANSEP_EFFORT").as_deref() {
        Ok("fast") => Effort::Fast,
        Ok("best") => Effort::Best,
        _ => Effort::Default,
    }
}

pub(crate) fn aim() -> Aim {
    match std::env::var("PLANSEP_AIM").as_deref() {
        Ok("height") => Aim::Height,
        _ => Aim::Fill,
    }
}

pub(crate) fn wants_log() -> bool {
    std::env::var_os("PLANSEP_LOG").is_some_and(|value| !value.is_empty() && value != "0")
}

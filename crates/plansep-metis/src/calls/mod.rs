//! Each call from its pointers to its outputs. Arguments have METIS's names, and `include/plansep_metis.h` gives
//! their lengths. A call writes nothing until it can no longer fail.

pub(crate) mod mesh;
pub(crate) mod order;
pub(crate) mod partition;
pub(crate) mod support;

//! Every name that the library exports. A call's names after the first are its spellings for Fortran compilers.
//!
//! All have one condition for safety: each pointer is null, or has as many entries as `include/plansep_metis.h`
//! says, and no other thread writes to them during the call.

use std::ffi::{c_int, c_void};

use crate::calls::partition::{self, RawRequest};
use crate::calls::{mesh, order, support};
use crate::options::Scheme;
use crate::pointers::RawLists;
use crate::{Index, Real, forward, log, status};

type In<T = Index> = *const T;
type Out<T = Index> = *mut T;

/// Defines one function under several names.
macro_rules! export {
    ($($name:ident)+, $parameters:tt => $body:expr) => {$(
        #[unsafe(no_mangle)]
        unsafe extern "C" fn $name $parameters -> c_int {
            // SAFETY: the C caller keeps this module's condition, which is all that the calls ask.
            unsafe { $body }
        }
    )+};
}

/// Exports a call that plansep always answers itself.
macro_rules! served {
    ($name:ident $($spelling:ident)*, $parameters:tt => $call:expr) => {
        export!($name $($spelling)*, $parameters => {
            let line = log::Line::start(stringify!($name));
            let outcome = status::guarded(|| $call);
            line.finish(&outcome);
            status::code(&outcome)
        });
    };
}

/// Exports a call that goes to the next METIS if plansep does not serve the request.
macro_rules! served_or_forwarded {
    ($name:ident $($spelling:ident)*, ($($argument:ident: $type:ty),+ $(,)?) => $call:expr) => {
        export!($name $($spelling)*, ($($argument: $type),+) => {
            type Function = unsafe extern "C" fn($($type),+) -> c_int;
            // SAFETY: another METIS's function of the same name takes the same arguments.
            let call_next = |address| std::mem::transmute::<*mut c_void, Function>(address)($($argument),+);
            forward::serve_or_forward(stringify!($name), || $call, call_next)
        });
    };
}

served!(
    METIS_NodeND METIS_NODEND metis_nodend metis_nodend_ metis_nodend__,
    (count: In, offsets: In, entries: In, vwgt: In, _options: In, perm: Out, iperm: Out)
    => order::node_nd(RawLists { count, offsets, entries }, vwgt, perm, iperm)
);

served!(
    METIS_ComputeVertexSeparator,
    (count: In, offsets: In, entries: In, vwgt: In, _options: In, sepsize: Out, part: Out)
    => order::vertex_separator(RawLists { count, offsets, entries }, vwgt, sepsize, part)
);

served!(
    SuiteSparse_metis_METIS_NodeND,
    (count: In<i64>, offsets: In<i64>, entries: In<i64>, vwgt: In<i64>, _options: In<i64>,
     perm: Out<i64>, iperm: Out<i64>)
    => order::node_nd(RawLists { count, offsets, entries }, vwgt, perm, iperm)
);

served!(
    SuiteSparse_metis_METIS_ComputeVertexSeparator,
    (count: In<i64>, offsets: In<i64>, entries: In<i64>, vwgt: In<i64>, _options: In<i64>,
     sepsize: Out<i64>, part: Out<i64>)
    => order::vertex_separator(RawLists { count, offsets, entries }, vwgt, sepsize, part)
);

served_or_forwarded!(
    METIS_PartGraphKway METIS_PARTGRAPHKWAY metis_partgraphkway metis_partgraphkway_ metis_partgraphkway__,
    (count: In, ncon: In, offsets: In, entries: In, vwgt: In, vsize: In, adjwgt: In,
     nparts: In, tpwgts: In<Real>, ubvec: In<Real>, options: In, edgecut: Out, part: Out)
    => {
        let request = RawRequest { scheme: Some(Scheme::Kway), nparts, tpwgts, ubvec, options };
        partition::part_graph(RawLists { count, offsets, entries }, ncon, vwgt, adjwgt, request, edgecut, part)
    }
);

served_or_forwarded!(
    METIS_PartGraphRecursive
    METIS_PARTGRAPHRECURSIVE metis_partgraphrecursive metis_partgraphrecursive_ metis_partgraphrecursive__,
    (count: In, ncon: In, offsets: In, entries: In, vwgt: In, vsize: In, adjwgt: In,
     nparts: In, tpwgts: In<Real>, ubvec: In<Real>, options: In, edgecut: Out, part: Out)
    => {
        let request = RawRequest { scheme: Some(Scheme::Recursive), nparts, tpwgts, ubvec, options };
        partition::part_graph(RawLists { count, offsets, entries }, ncon, vwgt, adjwgt, request, edgecut, part)
    }
);

served_or_forwarded!(
    METIS_PartMeshDual METIS_PARTMESHDUAL metis_partmeshdual metis_partmeshdual_ metis_partmeshdual__,
    (count: In, nn: In, offsets: In, entries: In, vwgt: In, vsize: In, ncommon: In,
     nparts: In, tpwgts: In<Real>, options: In, objval: Out, epart: Out, npart: Out)
    => {
        let request = RawRequest { scheme: None, nparts, tpwgts, ubvec: std::ptr::null(), options };
        let mesh = mesh::RawMesh { elements: RawLists { count, offsets, entries }, nn };
        mesh::part_dual(mesh, vwgt, ncommon, request, objval, epart, npart)
    }
);

served_or_forwarded!(
    METIS_PartMeshNodal METIS_PARTMESHNODAL metis_partmeshnodal metis_partmeshnodal_ metis_partmeshnodal__,
    (count: In, nn: In, offsets: In, entries: In, vwgt: In, vsize: In,
     nparts: In, tpwgts: In<Real>, options: In, objval: Out, epart: Out, npart: Out)
    => {
        let request = RawRequest { scheme: None, nparts, tpwgts, ubvec: std::ptr::null(), options };
        let mesh = mesh::RawMesh { elements: RawLists { count, offsets, entries }, nn };
        mesh::part_nodal(mesh, vwgt, request, objval, epart, npart)
    }
);

served_or_forwarded!(
    METIS_MeshToDual METIS_MESHTODUAL metis_meshtodual metis_meshtodual_ metis_meshtodual__,
    (count: In, nn: In, offsets: In, entries: In, ncommon: In, numflag: In, xadj: Out<Out>, adjncy: Out<Out>)
    => mesh::to_dual(mesh::RawMesh { elements: RawLists { count, offsets, entries }, nn }, ncommon, xadj, adjncy)
);

served_or_forwarded!(
    METIS_MeshToNodal METIS_MESHTONODAL metis_meshtonodal metis_meshtonodal_ metis_meshtonodal__,
    (count: In, nn: In, offsets: In, entries: In, numflag: In, xadj: Out<Out>, adjncy: Out<Out>)
    => mesh::to_nodal(mesh::RawMesh { elements: RawLists { count, offsets, entries }, nn }, xadj, adjncy)
);

served!(
    METIS_SetDefaultOptions
    METIS_SETDEFAULTOPTIONS metis_setdefaultoptions metis_setdefaultoptions_ metis_setdefaultoptions__,
    (options: Out) => support::set_default_options(options)
);

served!(
    METIS_Free METIS_FREE metis_free metis_free_ metis_free__,
    (array: Out<c_void>) => support::free(array)
);

//! Graphs and partitions of a mesh.

use super::partition::RawRequest;
use crate::integer::wide;
use crate::mesh::Mesh;
use crate::pointers::{Allocated, Output, RawLists, single, weighted};
use crate::problem::{self, Lists};
use crate::status::{Answer, Failure, Outcome};
use crate::{Index, solve};

/// Each element's nodes, and the number of nodes.
pub(crate) struct RawMesh {
    pub(crate) elements: RawLists<Index>,
    pub(crate) nn: *const Index,
}

impl RawMesh {
    /// The result borrows nothing from the caller.
    ///
    /// # Safety
    ///
    /// `elements` is as [`RawLists::read`] asks, and `nn` is null or has one entry.
    unsafe fn read(self) -> Result<Mesh, Failure> {
        // SAFETY: the caller vouches for both.
        let (elements, nodes) = unsafe { (self.elements.read()?, single(self.nn)?) };
        Mesh::new(&elements, problem::count(nodes)?)
    }
}

/// # Safety
///
/// `ncommon` is null, or has one entry.
unsafe fn read_common(ncommon: *const Index) -> Result<usize, Failure> {
    // SAFETY: it has one entry.
    let common = wide(unsafe { single(ncommon) }?);
    Ok(usize::try_from(common.max(1))?)
}

/// Makes the graph of the elements.
///
/// # Safety
///
/// `mesh` is as [`RawMesh::read`] asks. The other pointers are null, or have one entry.
pub(crate) unsafe fn to_dual(
    mesh: RawMesh,
    ncommon: *const Index,
    xadj: *mut *mut Index,
    adjncy: *mut *mut Index,
) -> Outcome {
    // SAFETY: the caller vouches for both.
    let (mesh, common) = unsafe { (mesh.read()?, read_common(ncommon)?) };
    // SAFETY: each has one entry, and the inputs have been copied.
    let (xadj, adjncy) = unsafe { (Output::new(xadj, 1)?, Output::new(adjncy, 1)?) };
    hand_over(&mesh.dual(common)?, xadj, adjncy)
}

/// Makes the graph of the nodes.
///
/// # Safety
///
/// As for [`to_dual`].
pub(crate) unsafe fn to_nodal(mesh: RawMesh, xadj: *mut *mut Index, adjncy: *mut *mut Index) -> Outcome {
    // SAFETY: the caller vouches for the mesh.
    let mesh = unsafe { mesh.read() }?;
    // SAFETY: each has one entry, and the inputs have been copied.
    let (xadj, adjncy) = unsafe { (Output::new(xadj, 1)?, Output::new(adjncy, 1)?) };
    hand_over(&mesh.nodal()?, xadj, adjncy)
}

/// Copies `graph` to new arrays, which the caller frees.
fn hand_over(graph: &Lists, xadj: Output<*mut Index>, adjncy: Output<*mut Index>) -> Outcome {
    if Index::try_from(graph.entries.len() + graph.base as usize).is_err() {
        return Err(Failure::TOO_LARGE);
    }
    let offsets = Allocated::new(graph.base, graph.offsets.iter().copied())?;
    let neighbours = Allocated::new(graph.base, graph.entries.iter().map(|v| v.number()))?;
    xadj.fill([offsets.hand_over()]);
    adjncy.fill([neighbours.hand_over()]);
    Ok(Answer::Graph { vertices: graph.count(), edges: graph.entries.len() / 2 })
}

/// Divides the elements, and gives each node the part of one of its elements.
///
/// # Safety
///
/// `mesh` and `request` are as their `read` asks. The other pointers are null or valid: `ncommon` and `objval` for
/// one entry, `vwgt` and `epart` for one an element, and `npart` for one a node.
pub(crate) unsafe fn part_dual(
    mesh: RawMesh,
    vwgt: *const Index,
    ncommon: *const Index,
    request: RawRequest,
    objval: *mut Index,
    epart: *mut Index,
    npart: *mut Index,
) -> Outcome {
    // SAFETY: the caller vouches for all three.
    let (request, mesh, common) = unsafe { (request.read()?, mesh.read()?, read_common(ncommon)?) };
    // SAFETY: the caller vouches for their lengths.
    let outputs = unsafe { Outputs::new(&mesh, objval, epart, npart) }?;
    // SAFETY: the dual has a vertex for each element.
    let problem = unsafe { weighted(mesh.dual(common)?, vwgt) }?;
    let found = solve::partition(problem, None, request)?;
    outputs.fill(found.cut, &found.part, &mesh.parts_of_nodes(&found)?)?;
    Ok(Answer::parts(&found))
}

/// Divides the nodes, and gives each element the part of one of its nodes.
///
/// # Safety
///
/// As for [`part_dual`], but `vwgt` has an entry for each node.
pub(crate) unsafe fn part_nodal(
    mesh: RawMesh,
    vwgt: *const Index,
    request: RawRequest,
    objval: *mut Index,
    epart: *mut Index,
    npart: *mut Index,
) -> Outcome {
    // SAFETY: the caller vouches for both.
    let (request, mesh) = unsafe { (request.read()?, mesh.read()?) };
    // SAFETY: the caller vouches for their lengths.
    let outputs = unsafe { Outputs::new(&mesh, objval, epart, npart) }?;
    // SAFETY: the nodal graph has a vertex for each node.
    let problem = unsafe { weighted(mesh.nodal()?, vwgt) }?;
    let found = solve::partition(problem, None, request)?;
    outputs.fill(found.cut, &mesh.parts_of_elements(&found)?, &found.part)?;
    Ok(Answer::parts(&found))
}

/// Room for the partition of a mesh.
struct Outputs {
    base: u32,
    cut: Output<Index>,
    of_element: Output<Index>,
    of_node: Output<Index>,
}

impl Outputs {
    /// # Safety
    ///
    /// Each pointer is as [`Output::new`] asks, for one entry, one an element and one a node.
    unsafe fn new(
        mesh: &Mesh,
        objval: *mut Index,
        epart: *mut Index,
        npart: *mut Index,
    ) -> Result<Self, Failure> {
        // SAFETY: these are the lengths that the caller vouches for.
        unsafe {
            Ok(Self {
                base: mesh.base(),
                cut: Output::new(objval, 1)?,
                of_element: Output::new(epart, mesh.element_count())?,
                of_node: Output::new(npart, mesh.node_count())?,
            })
        }
    }

    fn fill(self, cut: u64, of_element: &[u32], of_node: &[u32]) -> Result<(), Failure> {
        self.cut.fill([Index::try_from(cut).map_err(|_| Failure::TOO_LARGE)?]);
        self.of_element.fill_from(self.base, of_element.iter().copied());
        self.of_node.fill_from(self.base, of_node.iter().copied());
        Ok(())
    }
}

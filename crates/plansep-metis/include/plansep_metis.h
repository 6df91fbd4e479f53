/* plansep's orders, separators and partitions, under the names that callers of METIS 5 use.
 *
 * A program that includes metis.h does not need this file. To have both, include metis.h first: the compiler
 * then checks that the two agree on the width of an index.
 *
 * A graph has *nvtxs vertices, and vertex v lists adjncy[xadj[v]] up to, but not including, adjncy[xadj[v + 1]].
 * Loops and repeats are dropped, and an edge may be listed at one end only. A mesh has *ne elements and *nn nodes,
 * and eptr and eind list each element's nodes in the same way. If xadj[0] or eptr[0] is 1, all offsets, vertices,
 * nodes, positions and parts count from 1.
 *
 * vwgt is null, or holds a weight of at least 0 for each vertex. options is null, or has METIS_NOPTIONS entries.
 *
 * No call changes its inputs, and one that fails writes nothing. Calls may run on several threads at once.
 *
 * For Fortran, each METIS_ call but ComputeVertexSeparator has four more names, on the pattern of METIS_NODEND,
 * metis_nodend, metis_nodend_ and metis_nodend__.
 */
#ifndef PLANSEP_METIS_H
#define PLANSEP_METIS_H

#include <stdint.h>

/* 64 for a library with the feature index64. The installed header has the width of its library. */
#ifndef PLANSEP_METIS_INDEX_BITS
#define PLANSEP_METIS_INDEX_BITS 32
#endif

#if PLANSEP_METIS_INDEX_BITS == 32
typedef int32_t idx_t;
#elif PLANSEP_METIS_INDEX_BITS == 64
typedef int64_t idx_t;
#else
#error "PLANSEP_METIS_INDEX_BITS must be 32 or 64"
#endif

#ifndef METIS_NOPTIONS
#define METIS_NOPTIONS 40

typedef float real_t;

typedef enum {
    METIS_OK = 1,            /* The outputs hold the answer. */
    METIS_ERROR_INPUT = -2,  /* The arguments are not valid, or ask for what plansep does not do. */
    METIS_ERROR_MEMORY = -3, /* The system refused memory or a thread. */
    METIS_ERROR = -4         /* A defect in plansep. */
} rstatus_et;

/* The slots of the options, as METIS 5.1 numbers them. Only partitions read any, and only those with a comment. */
typedef enum {
    METIS_OPTION_PTYPE = 0,   /* For a mesh: METIS_PTYPE_RB lowers the default tolerance to 0.1%. */
    METIS_OPTION_OBJTYPE = 1, /* plansep serves METIS_OBJTYPE_CUT. */
    METIS_OPTION_CTYPE, METIS_OPTION_IPTYPE, METIS_OPTION_RTYPE, METIS_OPTION_DBGLVL, METIS_OPTION_NITER,
    METIS_OPTION_NCUTS,
    METIS_OPTION_SEED = 8, /* Another seed gives other parts. */
    METIS_OPTION_NO2HOP, METIS_OPTION_MINCONN,
    METIS_OPTION_CONTIG = 11, /* 1 keeps the parts connected even where that costs the balance. */
    METIS_OPTION_COMPRESS, METIS_OPTION_CCORDER, METIS_OPTION_PFACTOR, METIS_OPTION_NSEPS,
    METIS_OPTION_UFACTOR = 16, /* The tolerance, in thousandths. */
    METIS_OPTION_NUMBERING
} moptions_et;

typedef enum { METIS_PTYPE_RB, METIS_PTYPE_KWAY } mptype_et;
typedef enum { METIS_OBJTYPE_CUT, METIS_OBJTYPE_VOL, METIS_OBJTYPE_NODE } mobjtype_et;
#endif

#ifdef __cplusplus
extern "C" {
#endif

/* Finds an order with little fill: perm[i] is eliminated at step i, and vertex v at step iperm[v]. */
int METIS_NodeND(idx_t *nvtxs, idx_t *xadj, idx_t *adjncy, idx_t *vwgt, idx_t *options, idx_t *perm, idx_t *iperm);

/* Cuts the graph: part[v] is 0 or 1 on a side, and 2 in the separator, which weighs *sepsize.
 * No edge joins the sides, and neither has over 3/5 of all weight. */
int METIS_ComputeVertexSeparator(idx_t *nvtxs, idx_t *xadj, idx_t *adjncy, idx_t *vwgt, idx_t *options,
                                 idx_t *sepsize, idx_t *part);

/* The same two under the names that SuiteSparse 7 calls. Their indices always have 64 bits. */
int SuiteSparse_metis_METIS_NodeND(int64_t *nvtxs, int64_t *xadj, int64_t *adjncy, int64_t *vwgt, int64_t *options,
                                   int64_t *perm, int64_t *iperm);
int SuiteSparse_metis_METIS_ComputeVertexSeparator(int64_t *nvtxs, int64_t *xadj, int64_t *adjncy, int64_t *vwgt,
                                                   int64_t *options, int64_t *sepsize, int64_t *part);

/* Divides the graph into *nparts parts: vertex v is in part[v], and the edges between parts weigh *edgecut.
 *
 * adjwgt is null, or has a weight of at least 0 for each entry of adjncy. tpwgts is null, or has each part's share,
 * and the shares sum to 1. ubvec is null, or a part may weigh ubvec[0] times its share. vsize is not read.
 * Without ubvec or METIS_OPTION_UFACTOR, the tolerance is 3%.
 *
 * A request that plansep does not serve, such as *ncon above 1, goes to the next METIS in the process. Without one
 * it gets METIS_ERROR_INPUT. */
int METIS_PartGraphKway(idx_t *nvtxs, idx_t *ncon, idx_t *xadj, idx_t *adjncy, idx_t *vwgt, idx_t *vsize,
                        idx_t *adjwgt, idx_t *nparts, real_t *tpwgts, real_t *ubvec, idx_t *options,
                        idx_t *edgecut, idx_t *part);

/* The same, but the default tolerance is 0.1%. */
int METIS_PartGraphRecursive(idx_t *nvtxs, idx_t *ncon, idx_t *xadj, idx_t *adjncy, idx_t *vwgt, idx_t *vsize,
                             idx_t *adjwgt, idx_t *nparts, real_t *tpwgts, real_t *ubvec, idx_t *options,
                             idx_t *edgecut, idx_t *part);

/* Divides the graph of METIS_MeshToDual, with a weight in vwgt for each element. Element e is in epart[e], and the
 * cut is *objval. npart gives each node the part that most of its elements are in. */
int METIS_PartMeshDual(idx_t *ne, idx_t *nn, idx_t *eptr, idx_t *eind, idx_t *vwgt, idx_t *vsize, idx_t *ncommon,
                       idx_t *nparts, real_t *tpwgts, idx_t *options, idx_t *objval, idx_t *epart, idx_t *npart);

/* Divides the graph of METIS_MeshToNodal, with a weight in vwgt for each node. Node v is in npart[v], and the cut
 * is *objval. epart gives each element the part that most of its nodes are in. */
int METIS_PartMeshNodal(idx_t *ne, idx_t *nn, idx_t *eptr, idx_t *eind, idx_t *vwgt, idx_t *vsize, idx_t *nparts,
                        real_t *tpwgts, idx_t *options, idx_t *objval, idx_t *epart, idx_t *npart);

/* Makes the graph of the elements. Two that touch are neighbours if they share *ncommon nodes, or all the nodes but
 * one of either. numflag is not read, since eptr[0] tells. Give *xadj and *adjncy to METIS_Free. */
int METIS_MeshToDual(idx_t *ne, idx_t *nn, idx_t *eptr, idx_t *eind, idx_t *ncommon, idx_t *numflag, idx_t **xadj,
                     idx_t **adjncy);

/* The same for the graph of the nodes. Two are neighbours if they share an element. */
int METIS_MeshToNodal(idx_t *ne, idx_t *nn, idx_t *eptr, idx_t *eind, idx_t *numflag, idx_t **xadj, idx_t **adjncy);

/* Sets all METIS_NOPTIONS entries to -1, which stands for the default. */
int METIS_SetDefaultOptions(idx_t *options);

/* The C library's free. */
int METIS_Free(void *array);

#ifdef __cplusplus
}
#endif

#endif

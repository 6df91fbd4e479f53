/* plansep's elimination orders and separators, under the names that callers of METIS 5 use.
 *
 * A program that includes metis.h does not need this file. To have both, include metis.h first: the compiler
 * then checks that the two agree on the width of an index.
 *
 * A graph has *nvtxs vertices, and vertex v lists adjncy[xadj[v]] up to, but not including, adjncy[xadj[v + 1]].
 * If xadj[0] is 1, all offsets, vertices and positions count from 1. Loops and repeats are dropped, and an edge
 * may be listed at one end only. vwgt is null, or holds a weight of at least 0 for each vertex. options is never
 * read, and may be null.
 *
 * No call changes its inputs, and one that fails writes nothing. Calls may run on several threads at once.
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
#define METIS_NOPTIONS 40       /* The length of an array of options. */
#define METIS_OK 1              /* The outputs hold the answer. */
#define METIS_ERROR_INPUT (-2)  /* The arrays describe no graph, or one beyond plansep's limits. */
#define METIS_ERROR_MEMORY (-3) /* The system refused memory or a thread. */
#define METIS_ERROR (-4)        /* A defect in plansep. */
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

/* Sets all METIS_NOPTIONS entries to -1, which METIS's other calls take as their defaults. */
int METIS_SetDefaultOptions(idx_t *options);

#ifdef __cplusplus
}
#endif

#endif

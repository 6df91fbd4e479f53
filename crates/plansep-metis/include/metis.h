/* plansep in the place of METIS 5.1. plansep_metis.h declares the calls. This file adds the other names that
 * programs and their build scripts expect. */
#ifndef PLANSEP_AS_METIS_H
#define PLANSEP_AS_METIS_H

#include <inttypes.h>

#include "plansep_metis.h"

/* Build scripts search this file for these five lines, so they hold plain numbers. */
#define METIS_VER_MAJOR 5
#define METIS_VER_MINOR 1
#define METIS_VER_SUBMINOR 0
#define IDXTYPEWIDTH 32
#define REALTYPEWIDTH 32

#if IDXTYPEWIDTH == 32
#define IDX_MIN INT32_MIN
#define IDX_MAX INT32_MAX
#define PRIDX PRId32
#define SCIDX SCNd32
#else
#define IDX_MIN INT64_MIN
#define IDX_MAX INT64_MAX
#define PRIDX PRId64
#define SCIDX SCNd64
#endif
#define PRREAL "f"
#define SCREAL "f"

/* Values for the options that tune METIS's own search. plansep ignores them. */
typedef enum { METIS_GTYPE_DUAL, METIS_GTYPE_NODAL } mgtype_et;
typedef enum { METIS_CTYPE_RM, METIS_CTYPE_SHEM } mctype_et;
typedef enum {
    METIS_IPTYPE_GROW, METIS_IPTYPE_RANDOM, METIS_IPTYPE_EDGE, METIS_IPTYPE_NODE, METIS_IPTYPE_METISRB
} miptype_et;
typedef enum { METIS_RTYPE_FM, METIS_RTYPE_GREEDY, METIS_RTYPE_SEP2SIDED, METIS_RTYPE_SEP1SIDED } mrtype_et;
typedef enum {
    METIS_DBG_INFO = 1 << 0, METIS_DBG_TIME = 1 << 1, METIS_DBG_COARSEN = 1 << 2, METIS_DBG_REFINE = 1 << 3,
    METIS_DBG_IPART = 1 << 4, METIS_DBG_MOVEINFO = 1 << 5, METIS_DBG_SEPINFO = 1 << 6, METIS_DBG_CONNINFO = 1 << 7,
    METIS_DBG_CONTIGINFO = 1 << 8, METIS_DBG_MEMORY = 1 << 11
} mdbglvl_et;

#endif

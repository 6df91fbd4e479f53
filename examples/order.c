/* Orders and cuts a path of five vertices with the C library. docs/solvers.md shows how to link it. */
#include <plansep_metis.h>
#include <stdio.h>

int main(void) {
    idx_t n = 5, starts[] = {0, 1, 3, 5, 7, 8}, neighbours[] = {1, 0, 2, 1, 3, 2, 4, 3};
    idx_t weights[] = {4, 4, 1, 4, 4};
    idx_t vertex_at[5], position_of[5], side[5], separator_weight;

    if (METIS_NodeND(&n, starts, neighbours, NULL, NULL, vertex_at, position_of) != METIS_OK) return 1;
    for (idx_t v = 0; v < n; v++) {
        if (vertex_at[position_of[v]] != v) return 1;
        printf("vertex %d is eliminated at step %d\n", (int)v, (int)position_of[v]);
    }

    if (METIS_ComputeVertexSeparator(&n, starts, neighbours, weights, NULL, &separator_weight, side) != METIS_OK)
        return 1;
    for (idx_t v = 0; v < n; v++)
        if (side[v] == 2) printf("vertex %d is in the separator, which weighs %d\n", (int)v, (int)separator_weight);
    return 0;
}

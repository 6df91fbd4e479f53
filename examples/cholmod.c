/* Solves a heat problem on a square plate with CHOLMOD, under both of its orderings that call METIS.
 * Nothing here names plansep: docs/solvers.md shows how to put it underneath. */
#include <stdio.h>
#include <suitesparse/cholmod.h>

enum { SIDE = 100, UNKNOWNS = SIDE * SIDE, UPPER_TRIANGLE = 1 };

static void add(cholmod_triplet *entries, int row, int column, double value) {
    ((int *)entries->i)[entries->nnz] = row;
    ((int *)entries->j)[entries->nnz] = column;
    ((double *)entries->x)[entries->nnz++] = value;
}

/* The five-point Laplacian, with the rim held at zero. */
static cholmod_sparse *plate(cholmod_common *common) {
    cholmod_triplet *entries =
        cholmod_allocate_triplet(UNKNOWNS, UNKNOWNS, 3 * UNKNOWNS, UPPER_TRIANGLE, CHOLMOD_REAL, common);
    for (int v = 0; v < UNKNOWNS; v++) {
        add(entries, v, v, 4);
        if (v % SIDE > 0) add(entries, v - 1, v, -1);
        if (v >= SIDE) add(entries, v - SIDE, v, -1);
    }
    cholmod_sparse *matrix = cholmod_triplet_to_sparse(entries, 0, common);
    cholmod_free_triplet(&entries, common);
    return matrix;
}

static int solve(cholmod_sparse *matrix, int ordering, const char *name, cholmod_common *common) {
    common->nmethods = 1;
    common->method[0].ordering = ordering;
    cholmod_factor *factor = cholmod_analyze(matrix, common);
    if (!factor || factor->ordering != ordering || !cholmod_factorize(matrix, factor, common)) return 0;

    cholmod_dense *heat = cholmod_ones(UNKNOWNS, 1, CHOLMOD_REAL, common);
    cholmod_dense *temperature = cholmod_solve(CHOLMOD_A, factor, heat, common);
    double one[2] = {1, 0}, minus_one[2] = {-1, 0};
    cholmod_sdmult(matrix, 0, one, minus_one, temperature, heat, common); /* Leaves the residual in `heat`. */
    printf("%s: %.0f nonzeros, residual %.1e\n", name, common->lnz, cholmod_norm_dense(heat, 0, common));

    cholmod_free_dense(&heat, common);
    cholmod_free_dense(&temperature, common);
    return cholmod_free_factor(&factor, common);
}

int main(void) {
    cholmod_common common;
    cholmod_start(&common);
    cholmod_sparse *matrix = plate(&common);
    int solved = solve(matrix, CHOLMOD_METIS, "METIS", &common) && solve(matrix, CHOLMOD_NESDIS, "NESDIS", &common);
    cholmod_free_sparse(&matrix, &common);
    cholmod_finish(&common);
    return !solved;
}

/* Times CHOLMOD on the Laplacian plus the identity of a graph: cholmod FILE metis|nesdis.
 * The file holds 32-bit integers: n, the number of entries, then the upper triangle's column starts and rows.
 * Prints two lines: the library that answers METIS's calls, and the figures. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <suitesparse/cholmod.h>
#include <time.h>

enum { OPTION_COUNT = 40, UPPER_TRIANGLE = 1 };

static void require(int holds, const char *otherwise) {
    if (holds) return;
    fprintf(stderr, "%s\n", otherwise);
    exit(1);
}

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return time.tv_sec + 1e-9 * time.tv_nsec;
}

static const char *orderer(void) {
    Dl_info found;
    void *order = dlsym(RTLD_DEFAULT, "METIS_NodeND");
    require(order && dladdr(order, &found), "this CHOLMOD does not call a shared METIS");

    /* A library with wider indices writes beyond the first half. */
    int options[2 * OPTION_COUNT] = {0};
    int (*set_defaults)(int *) = (int (*)(int *))dlsym(RTLD_DEFAULT, "METIS_SetDefaultOptions");
    require(set_defaults(options) == 1 && options[OPTION_COUNT] == 0, "the library's indices must have 32 bits");
    return found.dli_fname;
}

static cholmod_sparse *read_matrix(const char *path, cholmod_common *common) {
    FILE *file = fopen(path, "rb");
    int sizes[2];
    require(file && fread(sizes, sizeof(int), 2, file) == 2, "cannot read the matrix");
    size_t n = sizes[0], entries = sizes[1];
    cholmod_sparse *matrix = cholmod_allocate_sparse(n, n, entries, 1, 1, UPPER_TRIANGLE, CHOLMOD_REAL, common);
    require(matrix != NULL, "no memory for the matrix");
    int *starts = matrix->p, *rows = matrix->i;
    require(fread(starts, sizeof(int), n + 1, file) == n + 1, "the column starts are cut short");
    require(fread(rows, sizeof(int), entries, file) == entries, "the rows are cut short");
    fclose(file);

    /* Each column ends with its diagonal entry. */
    double *values = matrix->x;
    for (size_t column = 0; column < n; column++) {
        int diagonal = starts[column + 1] - 1;
        values[diagonal] = 1 + diagonal - starts[column];
        for (int entry = starts[column]; entry < diagonal; entry++) {
            values[entry] = -1;
            values[starts[rows[entry] + 1] - 1] += 1;
        }
    }
    return matrix;
}

/* Every row sums to 1, so a right side of ones is its own solution. */
static void check(cholmod_factor *factor, cholmod_common *common) {
    cholmod_dense *ones = cholmod_ones(factor->n, 1, CHOLMOD_REAL, common);
    cholmod_dense *solution = cholmod_solve(CHOLMOD_A, factor, ones, common);
    require(solution != NULL, "the solve failed");
    for (size_t row = 0; row < factor->n; row++) {
        double error = ((double *)solution->x)[row] - 1;
        require(error * error < 1e-16, "the solution is wrong");
    }
}

int main(int count, char **arguments) {
    require(count == 3, "usage: cholmod FILE metis|nesdis");
    puts(orderer());
    cholmod_common common;
    cholmod_start(&common);
    cholmod_sparse *matrix = read_matrix(arguments[1], &common);
    int ordering = strcmp(arguments[2], "nesdis") == 0 ? CHOLMOD_NESDIS : CHOLMOD_METIS;
    common.nmethods = 1;
    common.method[0].ordering = ordering;
    common.supernodal = CHOLMOD_SUPERNODAL;

    double start = now();
    cholmod_factor *factor = cholmod_analyze(matrix, &common);
    double analysed = now();
    require(factor && factor->ordering == ordering, "the analysis failed");
    require(cholmod_factorize(matrix, factor, &common) && common.status == CHOLMOD_OK, "the factorization failed");
    double factored = now();
    check(factor, &common);
    printf("%.0f %.0f %zu %zu %.9f %.9f\n", common.lnz, common.fl, factor->nsuper, factor->xsize, analysed - start,
           factored - analysed);
    return 0;
}

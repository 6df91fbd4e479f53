/* Divides a strip of four squares in two, through METIS's own header. docs/solvers.md shows how to link it. */
#include <metis.h>
#include <stdio.h>

int main(void) {
    /* 0 - 2 - 4 - 6 - 8
     * |   |   |   |   |
     * 1 - 3 - 5 - 7 - 9 */
    idx_t elements = 4, nodes = 10, starts[] = {0, 4, 8, 12, 16};
    idx_t corners[] = {0, 1, 3, 2, 2, 3, 5, 4, 4, 5, 7, 6, 6, 7, 9, 8};
    idx_t nodes_of_a_side = 2, parts = 2, options[METIS_NOPTIONS];
    idx_t cut, part_of_element[4], part_of_node[10];

    METIS_SetDefaultOptions(options);
    options[METIS_OPTION_CONTIG] = 1;
    int status = METIS_PartMeshDual(&elements, &nodes, starts, corners, NULL, NULL, &nodes_of_a_side, &parts, NULL,
                                    options, &cut, part_of_element, part_of_node);
    if (status != METIS_OK) return 1;
    for (idx_t e = 0; e < elements; e++) printf("square %" PRIDX " is in part %" PRIDX "\n", e, part_of_element[e]);
    printf("sides between the parts: %" PRIDX "\n", cut);
    return 0;
}

/* A program that watches what the library does to its process: host SIDE order|separate|partition plain|fork|no-threads.
 * It makes that call on a grid, and prints the status, and how many threads were started and joined. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <plansep_metis.h>
#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

enum { SECONDS_UNTIL_HUNG = 120 };

static atomic_int started, joined;
static int refuses_threads;

int pthread_create(pthread_t *thread, const pthread_attr_t *attributes, void *(*work)(void *), void *argument) {
    if (refuses_threads) return EAGAIN;
    __typeof__(pthread_create) *real = dlsym(RTLD_NEXT, "pthread_create");
    started++;
    return real(thread, attributes, work, argument);
}

int pthread_join(pthread_t thread, void **result) {
    __typeof__(pthread_join) *real = dlsym(RTLD_NEXT, "pthread_join");
    joined++;
    return real(thread, result);
}

static int call_on_grid(idx_t side, const char *call) {
    idx_t n = side * side, count = 0;
    idx_t *starts = calloc(n + 1, sizeof(idx_t)), *neighbours = calloc(2 * n, sizeof(idx_t));
    for (idx_t v = 0; v < n; v++) {
        if (v % side > 0) neighbours[count++] = v - 1;
        if (v >= side) neighbours[count++] = v - side;
        starts[v + 1] = count;
    }
    idx_t *first = calloc(n, sizeof(idx_t)), *second = calloc(n, sizeof(idx_t));
    if (strcmp(call, "order") == 0) return METIS_NodeND(&n, starts, neighbours, NULL, NULL, first, second);
    if (strcmp(call, "partition") == 0) {
        /* So many parts have a long border, which is work enough to tempt plansep to share it out. */
        idx_t constraints = 1, parts = side / 2 + 1;
        return METIS_PartGraphKway(&n, &constraints, starts, neighbours, NULL, NULL, NULL, &parts, NULL, NULL, NULL,
                                   first, second);
    }
    return METIS_ComputeVertexSeparator(&n, starts, neighbours, NULL, NULL, first, second);
}

static int has_handlers(void) {
    for (int number = 1; number <= SIGSYS; number++) {
        struct sigaction action;
        sigaction(number, NULL, &action);
        if (action.sa_handler != SIG_DFL && action.sa_handler != SIG_IGN) return 1;
    }
    return 0;
}

int main(int count, char **arguments) {
    if (count != 4) return 2;
    refuses_threads = strcmp(arguments[3], "no-threads") == 0;
    int status = call_on_grid(atoi(arguments[1]), arguments[2]);
    if (strcmp(arguments[3], "fork") == 0) {
        if (fork() != 0) {
            int ending;
            return wait(&ending) < 0 || ending != 0;
        }
        alarm(SECONDS_UNTIL_HUNG);
        status = call_on_grid(atoi(arguments[1]), arguments[2]);
    }
    printf("%d %d %d\n", status, started, joined);
    return has_handlers();
}

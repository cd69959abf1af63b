/* Spreads a batch of gcds over MPI ranks: mpicc ranks.c -lpgcd && mpiexec -n 4 ./a.out
 *
 * Each pair gets the same bits wherever it is solved, so the output does not depend on the number of ranks. */
#include <mpi.h>
#include <pgcd.h>
#include <stdio.h>
#include <stdlib.h>

enum { PAIRS = 1001, LEN = 3 };

/* Whole arrays on rank 0, and one share of each on every rank. */
static double p[PAIRS][LEN], q[PAIRS][LEN], gcds[PAIRS][LEN];
static double own_p[PAIRS][LEN], own_q[PAIRS][LEN], own_gcds[PAIRS][LEN];
static ptrdiff_t degrees[PAIRS];
static pgcd_status statuses[PAIRS];

static void set_roots(double *poly, double first, double second) {
    poly[0] = first * second;
    poly[1] = -first - second;
    poly[2] = 1;
}

static void stop(const char *cause) {
    fprintf(stderr, "ranks: %s\n", cause);
    MPI_Abort(MPI_COMM_WORLD, 1);
}

int main(int argc, char **argv) {
    int rank, ranks;
    MPI_Init(&argc, &argv);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    MPI_Comm_size(MPI_COMM_WORLD, &ranks);
    for (int pair = 0; rank == 0 && pair < PAIRS; pair++) {
        set_roots(p[pair], 0.001 * (pair + 1), -0.3);
        set_roots(q[pair], 0.001 * (pair + 1), -0.7);
    }

    /* Each rank's share, in doubles. */
    int *starts = malloc(2 * ranks * sizeof *starts);
    if (!starts) stop("out of memory");
    int *sizes = starts + ranks;
    for (int other = 0; other < ranks; other++) {
        starts[other] = LEN * (PAIRS * other / ranks);
        sizes[other] = LEN * (PAIRS * (other + 1) / ranks) - starts[other];
    }
    MPI_Scatterv(p, sizes, starts, MPI_DOUBLE, own_p, sizes[rank], MPI_DOUBLE, 0, MPI_COMM_WORLD);
    MPI_Scatterv(q, sizes, starts, MPI_DOUBLE, own_q, sizes[rank], MPI_DOUBLE, 0, MPI_COMM_WORLD);

    const size_t count = sizes[rank] / LEN;
    if (pgcd_gcd_f64_batch(own_p[0], LEN, own_q[0], LEN, count, PGCD_LOWEST_FIRST, NULL, own_gcds[0], degrees,
                           NULL, NULL, NULL, statuses)) stop(pgcd_last_error());
    for (size_t pair = 0; pair < count; pair++) {
        if (statuses[pair] != PGCD_OK) stop(pgcd_last_error());
    }

    MPI_Gatherv(own_gcds, sizes[rank], MPI_DOUBLE, gcds, sizes, starts, MPI_DOUBLE, 0, MPI_COMM_WORLD);
    for (int pair = 0; rank == 0 && pair < PAIRS; pair++) {
        printf("%.17g %.17g %.17g\n", gcds[pair][0], gcds[pair][1], gcds[pair][2]);
    }
    free(starts);
    return MPI_Finalize();
}

/* Input that would exhaust a machine, within 2 GiB of address space and caps on processor time. */
#include "inputs.h"

#include <sys/resource.h>
#include <sys/time.h>

/* The process is killed when the time is used up. */
static void allow_seconds(int seconds) {
    const struct itimerval cap = {{0, 0}, {seconds, 0}};
    CHECK(!setitimer(ITIMER_PROF, &cap, NULL));
}

static void allow_bytes(rlim_t bytes) {
    const struct rlimit cap = {bytes, bytes};
    CHECK(!setrlimit(RLIMIT_AS, &cap));
}

static void refuses(const char *text, const char *limit) {
    pgcd_poly *out = NULL;
    allow_seconds(1);
    REFUSED(pgcd_poly_parse(text, "x", &out), PGCD_ERR_LIMIT, limit);
}

static void deep_brackets(void) {
    char *text = nested_text(200000);
    refuses(text, "nesting");
    free(text);
}

/* Quadratic parsing would take hours. */
static void a_million_terms(void) {
    enum { TERMS = 1000000 };
    char *text = malloc(32 * TERMS), *end = text;
    for (int power = 0; power < TERMS; power++) end += sprintf(end, " + %d*x^%d", power % 977 + 1, power);
    allow_seconds(10);
    pgcd_poly *poly = parsed(text);
    CHECK(pgcd_poly_degree(poly) == TERMS - 1);
    pgcd_poly_free(poly);
    free(text);
}

static void doubling_steps(void) {
    pgcd_poly *p = random_poly(80, 1, PGCD_DOMAIN_RATIONAL, 0), *q = random_poly(80, 2, PGCD_DOMAIN_RATIONAL, 0), *gcd = NULL;
    pgcd_options *options = NULL;
    pgcd_handle *run = NULL;
    size_t before = 0, after = 0;
    OK(pgcd_options_new(&options));
    OK(pgcd_options_set_normalization(options, PGCD_NORM_NONE));
    OK(pgcd_new(p, q, options, &run));
    allow_seconds(120);
    while (pgcd_step(run) == PGCD_OK) before++;
    allow_seconds(1);
    REFUSED(pgcd_step(run), PGCD_ERR_LIMIT, "memory limit");
    OK(pgcd_step_count(run, &after));
    OK(pgcd_result(run, &gcd));
    CHECK(before > 8 && after == before && prints_as(gcd, "1"));
    pgcd_free(run);
}

/* The limit allows the work, but the system does not. */
static void less_memory_than_the_limit(void) {
    pgcd_poly *out = NULL;
    allow_bytes(400 << 20);
    allow_seconds(1);
    REFUSED(pgcd_poly_parse("(x + 1)^35000", NULL, &out), PGCD_ERR_MEMORY, "memory");
}

int main(void) {
    const double one = 1;
    pgcd_poly *out = NULL;
    allow_bytes((rlim_t)2 << 30);
    refuses("x^99999999999", "degree");
    refuses("((x+1)^9999)^9999", "degree");
    refuses("1e99999999999", "coefficient size");
    refuses("(a+b+c+d+f+g+x)^999", "terms");
    REFUSED(pgcd_poly_from_f64(&one, (size_t)1 << 62, &out), PGCD_ERR_LIMIT, "degree");
    deep_brackets();
    a_million_terms();
    doubling_steps();
    less_memory_than_the_limit();
    return 0;
}

/* Long work calls back often, and ends soon after a cancellation. Times are the processor's, so that
 * a busy machine does not count. */
#include "inputs.h"

#include <time.h>

#define WORK_SECONDS 0.6
/* Twice the promise, for slow machines. */
#define SILENCE_SECONDS 0.2

static double started, heard, last_fraction;

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

static int32_t listen(double fraction, void *task) {
    const double silence = now() - heard;
    if (silence > SILENCE_SECONDS) fprintf(stderr, "%s was silent for %g s\n", (const char *)task, silence);
    CHECK(last_fraction <= fraction && fraction <= 1);
    last_fraction = fraction;
    heard = now();
    return heard - started > WORK_SECONDS;
}

#define CANCELLED(call) \
    do { \
        OK(pgcd_options_set_progress(options, listen, #call)); \
        started = heard = now(), last_fraction = 0; \
        REFUSED(call, PGCD_ERR_CANCELLED, "cancelled"); \
        listen(1, #call); \
    } while (0)

static pgcd_status gcd(const pgcd_poly *p, const pgcd_poly *q, const pgcd_options *options) {
    pgcd_handle *run = NULL;
    pgcd_poly *out = NULL;
    OK(pgcd_new(p, q, options, &run));
    const pgcd_status status = pgcd_result(run, &out);
    OK(pgcd_step_count(run, &(size_t){0}));
    pgcd_free(run);
    return status;
}

/* At this tolerance, every degree is worth a look. */
static pgcd_options *loosened(pgcd_options *options) {
    OK(pgcd_options_set_tolerance(options, 1e-3));
    return options;
}

int main(void) {
    const uint64_t prime = UINT64_MAX - 58;
    pgcd_poly *exact = random_poly(6000, 1, PGCD_DOMAIN_RATIONAL, 0), *out = NULL;
    pgcd_poly *a = random_poly(1 << 21, 2, PGCD_DOMAIN_MOD, prime), *b = random_poly(1 << 21, 3, PGCD_DOMAIN_MOD, prime);
    pgcd_poly *f = random_poly(2500, 4, PGCD_DOMAIN_F64, 0), *g = random_poly(2500, 5, PGCD_DOMAIN_F64, 0);
    pgcd_poly *general = parsed("a x^12 + b x^11 + c x^10 + d x^9 + f x^8 + g x^7 + h x^6 + k x^5 + m x^4 + n x^3 + p x^2 + q x + r");
    pgcd_options *options = NULL;
    OK(pgcd_options_new(&options));
    CANCELLED(pgcd_discriminant(exact, options, &out));
    CANCELLED(gcd(a, b, options));
    CANCELLED(gcd(f, g, loosened(options)));
    CANCELLED(pgcd_discriminant(general, options, &out));
    CANCELLED(pgcd_poly_parse_with("(a + b + c + x + 1)^40 (a + b + c + x + 2)^20", NULL, options, &out));
    OK(pgcd_options_set_threads(options, 2));
    CANCELLED(pgcd_discriminant(exact, options, &out));
    CHECK(!out);
    return 0;
}

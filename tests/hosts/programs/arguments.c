/* The values and checks for the calls that arguments.rs generates. */
#include "inputs.h"

#define UNTOUCHED 0xab

static struct {
    pgcd_poly *polys[16][8];
    uint64_t arrays[16][16];
    pgcd_options *options;
    pgcd_handle *handle;
} out, untouched;

static int32_t go_on(double fraction, void *context) { return fraction < 0 || context == &untouched; }

static void free_outputs(void) {
    for (size_t place = 0; place < COUNT(out.polys); place++) {
        if (out.polys[place][0] != untouched.polys[place][0]) pgcd_poly_free(out.polys[place][0]);
    }
    if (out.options != untouched.options) pgcd_options_free(out.options);
    if (out.handle != untouched.handle) pgcd_free(out.handle);
    out = untouched;
}

#define ACCEPTED(call) (CHECK((call) >= PGCD_OK), free_outputs())
#define REJECTED(call, status, words) (REFUSED(call, status, words), CHECK(!memcmp(&out, &untouched, sizeof out)))

int main(void) {
    const int64_t ones[] = {1, 1};
    const double doubles[] = {1, 1, 1, 1};
    const char *const strings[] = {"1", "1"};
    pgcd_poly *poly = parsed("x + 1"), *number = parsed("2"), *residues = random_poly(1, 1, PGCD_DOMAIN_MOD, 7);
    const pgcd_poly *const polys[] = {poly};
    pgcd_options *options = NULL;
    pgcd_handle *handle = NULL;
    OK(pgcd_options_new(&options));
    OK(pgcd_new_f64(doubles, 2, doubles, 2, NULL, &handle));
    memset(&untouched, UNTOUCHED, sizeof untouched);
    out = untouched;

#include "calls.inc"

    CHECK(pgcd_poly_degree(NULL) == -2);
    pgcd_free(handle);
    pgcd_options_free(options);
    pgcd_poly_free(poly);
    pgcd_poly_free(number);
    pgcd_poly_free(residues);
    return 0;
}

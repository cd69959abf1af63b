/* Edge values cross the boundary whole, and each failure has its own status and message. */
#include "inputs.h"

#include <math.h>

static pgcd_poly *out;

static void bad_values(void) {
    const int64_t num[] = {1, 2}, den[] = {1, 0};
    const double not_finite[] = {1, NAN};
    const char *const strings[] = {"1", NULL};
    pgcd_options *options = NULL;
    REFUSED(pgcd_poly_from_rational(num, den, 2, &out), PGCD_ERR_ZERO_DENOMINATOR, "index 1");
    REFUSED(pgcd_poly_from_f64(not_finite, 2, &out), PGCD_ERR_NOT_FINITE, "index 1");
    REFUSED(pgcd_poly_from_strings(strings, 2, &out), PGCD_ERR_NULL, "1");
    REFUSED(pgcd_poly_from_mod(NULL, 0, 3215031751u, &out), PGCD_ERR_NOT_PRIME, "3215031751");
    REFUSED(pgcd_poly_parse("a + b", NULL, &out), PGCD_ERR_VARIABLE, "main variable");
    REFUSED(pgcd_poly_parse("x + \xff", NULL, &out), PGCD_ERR_PARSE, "column 5");
    OK(pgcd_options_new(&options));
    REFUSED(pgcd_options_set_tolerance(options, NAN), PGCD_ERR_NOT_FINITE, "tolerance");
    REFUSED(pgcd_options_set_tolerance(options, -1), PGCD_ERR_ARGUMENT, "tolerance");
    pgcd_options_free(options);
}

static void bad_pairs(void) {
    pgcd_poly *exact = parsed("t + 1"), *formal = parsed("a*x"), *huge = rounded("1e200 x^2 + 1e200");
    pgcd_handle *run = NULL;
    REFUSED(pgcd_new(exact, formal, NULL, &run), PGCD_ERR_VARIABLE, "differ");
    REFUSED(pgcd_new(exact, huge, NULL, &run), PGCD_ERR_DOMAIN, "pgcd_poly_as_f64");
    REFUSED(pgcd_discriminant(huge, NULL, &out), PGCD_ERR_OVERFLOW, "pgcd_poly_as_rational");
    CHECK(!run);
    pgcd_poly_free(exact);
    pgcd_poly_free(formal);
    pgcd_poly_free(huge);
}

static void buffers(void) {
    pgcd_poly *poly = parsed("x^2 - 2^63 x + 2^63");
    char text[4] = "old";
    int64_t num[3] = {7, 7, 7};
    size_t len = 0;
    REFUSED(pgcd_poly_coeff_string(poly, 2, text, 1, &len), PGCD_ERR_BUFFER, "too short");
    CHECK(len == 1 && !strcmp(text, "old"));
    REFUSED(pgcd_poly_to_rational(poly, num, NULL, 2, &len), PGCD_ERR_BUFFER, "3 are needed");
    REFUSED(pgcd_poly_to_rational(poly, num, NULL, 3, &len), PGCD_ERR_OVERFLOW, "index 0");
    CHECK(num[0] == 7 && num[1] == 7 && num[2] == 7);
    pgcd_poly_free(poly);
}

static void edge_values(void) {
    const int64_t least[] = {INT64_MIN, INT64_MIN, 0}, minus_ones[] = {-1, -1, -1};
    const uint64_t limbs[] = {0, 1, 3};
    const ptrdiff_t sizes[] = {-2, 0, 1};
    int64_t gcd[3] = {6, 0, -6};
    uint64_t words[2];
    int32_t sign = 0;
    size_t len = 0;
    pgcd_poly *poly = NULL;
    OK(pgcd_poly_from_rational(least, minus_ones, 3, &poly));
    CHECK(prints_as(poly, "9223372036854775808*x + 9223372036854775808"));
    REFUSED(pgcd_gcd_i64(least, 3, NULL, 0, PGCD_LOWEST_FIRST, NULL, gcd, 3, &len), PGCD_ERR_OVERFLOW, "int64");
    OK(pgcd_gcd_i64(gcd, 3, least, 3, PGCD_HIGHEST_FIRST, NULL, gcd, 3, &len));
    CHECK(len == 2 && gcd[0] == 2 && gcd[1] == 2);
    OK(pgcd_poly_from_limbs(limbs, sizes, NULL, NULL, 3, &poly));
    OK(pgcd_poly_coeff_limbs(poly, 0, PGCD_NUMERATOR, &sign, words, 2, &len));
    CHECK(sign == -1 && len == 2 && words[0] == 0 && words[1] == 1);
    CHECK(prints_as(poly, "3*x^2 - 18446744073709551616"));
}

static void arrays_of_doubles(void) {
    const double p[] = {1, 0, -4, 1, INFINITY, 0, 0, 1, 5}, q[] = {1, 2, 1, 1, 1, 5};
    double gcds[9] = {0};
    ptrdiff_t degrees[3] = {9, 9, 9};
    pgcd_status statuses[3];
    size_t len = 0;
    OK(pgcd_gcd_f64(p, 3, q, 2, PGCD_HIGHEST_FIRST, NULL, gcds, 9, &len));
    CHECK(len == 2 && gcds[0] == 1 && gcds[1] == 2);
    OK(pgcd_gcd_f64_batch(p, 3, q, 2, 3, PGCD_HIGHEST_FIRST, NULL, gcds, degrees, NULL, NULL, NULL, statuses));
    REFUSED(statuses[1], PGCD_ERR_NOT_FINITE, "pair at index 1");
    CHECK(statuses[0] == PGCD_OK && statuses[2] == PGCD_OK && degrees[0] == 1 && degrees[1] == 9 && degrees[2] == 1);
    CHECK(gcds[0] == 0 && gcds[1] == 1 && gcds[2] == 2 && gcds[8] == 5);
}

/* The library shares these, but a caller may key a table on their addresses, and free them in any order. */
static void shared_results(void) {
    pgcd_poly *poly = parsed("x^2 - 1"), *copy = NULL, *first = NULL, *second = NULL;
    pgcd_handle *run = NULL;
    int32_t equal = 0;
    OK(pgcd_poly_as_rational(poly, &copy));
    OK(pgcd_new(poly, copy, NULL, &run));
    OK(pgcd_result(run, &first));
    OK(pgcd_result(run, &second));
    CHECK(copy != poly && first != second);
    pgcd_poly_free(poly);
    pgcd_poly_free(first);
    pgcd_free(run);
    OK(pgcd_poly_equal(copy, second, &equal));
    CHECK(equal);
    pgcd_poly_free(second);
    pgcd_poly_free(copy);
}

int main(void) {
    char version[32];
    CHECK(!strcmp(pgcd_last_error(), ""));
    sprintf(version, "%d.%d.%d", PGCD_VERSION_MAJOR, PGCD_VERSION_MINOR, PGCD_VERSION_PATCH);
    CHECK(!strcmp(pgcd_version(), version) && pgcd_version_number() == PGCD_VERSION_NUMBER);
    bad_values();
    bad_pairs();
    buffers();
    edge_values();
    shared_results();
    arrays_of_doubles();
    CHECK(!out);
    return 0;
}

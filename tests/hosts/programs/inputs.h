/* Polynomials for the test programs, and work that reaches every part of the library. */
#include "check.h"

static inline pgcd_poly *parsed(const char *text) {
    pgcd_poly *poly = NULL;
    OK(pgcd_poly_parse(text, NULL, &poly));
    return poly;
}

/* Frees the polynomial. */
static inline char *text_of(pgcd_poly *poly) {
    size_t len = 0;
    OK(pgcd_poly_to_string(poly, NULL, 0, &len));
    char *text = malloc(len + 1);
    OK(pgcd_poly_to_string(poly, text, len + 1, &len));
    pgcd_poly_free(poly);
    return text;
}

/* Frees the polynomial. */
static inline int prints_as(pgcd_poly *poly, const char *expected) {
    char *text = text_of(poly);
    const int equal = !strcmp(text, expected);
    free(text);
    return equal;
}

/* x in so many brackets. The caller frees it. */
static inline char *nested_text(size_t depth) {
    char *text = calloc(2 * depth + 2, 1);
    memset(text, '(', depth);
    text[depth] = 'x';
    memset(text + depth + 1, ')', depth);
    return text;
}

/* Integers of 40 bits, as a rational polynomial, or as `domain` has them. */
static inline pgcd_poly *random_poly(size_t degree, uint64_t seed, int32_t domain, uint64_t prime) {
    int64_t *values = malloc((degree + 1) * sizeof *values);
    pgcd_poly *poly = NULL, *converted = NULL;
    for (size_t power = 0; power <= degree; power++) {
        seed = seed * 6364136223846793005u + 1442695040888963407u;
        values[power] = (int64_t)(seed >> 24) - ((int64_t)1 << 39);
    }
    OK(pgcd_poly_from_rational(values, NULL, degree + 1, &poly));
    free(values);
    if (domain == PGCD_DOMAIN_RATIONAL) return poly;
    OK(domain == PGCD_DOMAIN_F64 ? pgcd_poly_as_f64(poly, &converted) : pgcd_poly_as_mod(poly, prime, &converted));
    pgcd_poly_free(poly);
    return converted;
}

/* Adds the polynomial's text to a hash, and frees it. */
static inline void digest(uint64_t *hash, pgcd_poly *poly) {
    char *text = text_of(poly);
    for (const char *at = text; *at; at++) *hash = (*hash ^ (unsigned char)*at) * 1099511628211u;
    free(text);
}

/* Frees the pair. */
static inline void digest_results(uint64_t *hash, pgcd_poly *p, pgcd_poly *q, const pgcd_options *options) {
    pgcd_handle *run = NULL;
    pgcd_poly *found[7];
    OK(pgcd_new(p, q, options, &run));
    OK(pgcd_step(run));
    OK(pgcd_state(run, &found[0], &found[1]));
    OK(pgcd_result(run, &found[2]));
    OK(pgcd_bezout_cleared(run, &found[3], &found[4], &found[5]));
    OK(pgcd_resultant(p, q, options, &found[6]));
    for (size_t index = 0; index < COUNT(found); index++) digest(hash, found[index]);
    pgcd_free(run);
    pgcd_poly_free(p);
    pgcd_poly_free(q);
}

static inline pgcd_poly *rounded(const char *text) {
    pgcd_poly *exact = parsed(text), *poly = NULL;
    OK(pgcd_poly_as_f64(exact, &poly));
    pgcd_poly_free(exact);
    return poly;
}

/* A hash of results in every domain. It uses no floating point of its own. */
static inline uint64_t all_kinds_of_work(const pgcd_options *options) {
    const uint64_t prime = ((uint64_t)1 << 50) - 27;
    uint64_t hash = 1;
    pgcd_poly *multiple = rounded("(x - 0.3)^3 (x + 0.7)^2 (x - 2)"), *found = NULL;
    digest_results(&hash, random_poly(70, 1, PGCD_DOMAIN_RATIONAL, 0), random_poly(70, 2, PGCD_DOMAIN_RATIONAL, 0), options);
    digest_results(&hash, random_poly(5000, 3, PGCD_DOMAIN_MOD, prime), random_poly(4990, 4, PGCD_DOMAIN_MOD, prime), options);
    digest_results(&hash, parsed("(7^9000 x + 1)(x + 3^9000)"), parsed("(7^9000 x + 1)(x - 1)"), options);
    digest_results(&hash, parsed("(x + a + 1)^6 + b"), parsed("(a*x + b)^5 + x"), options);
    digest_results(&hash, rounded("(x - 0.1)(x^2 + 0.3)(x + 7)"), rounded("(x - 0.1)(x^2 + 0.3)(x - 1/3)"), options);
    digest_results(&hash, rounded("1e-310 x + 3e-310"), rounded("x^2 + 1e150"), options);
    OK(pgcd_square_free_part(multiple, options, &found));
    digest(&hash, found);
    pgcd_poly_free(multiple);
    return hash;
}

/* The input as an expression, as a fraction, and as the contents of a file. */
#include "common.h"

void fuzz_text(const uint8_t *bytes, size_t size) {
    int reports_left;
    pgcd_options *options = small_budget(&reports_left);
    pgcd_poly *found[4] = {NULL};
    char *text = with_nul(bytes, size);
    if (succeeded(pgcd_poly_parse_with(text, NULL, options, &found[0]))) require_round_trip(found[0]);
    if (succeeded(pgcd_poly_from_file_contents(bytes, size, "x", PGCD_HIGHEST_FIRST, options, &found[1]))) require_round_trip(found[1]);
    if (succeeded(pgcd_fraction_parse(text, "x", options, &found[2], &found[3]))) {
        REQUIRE(pgcd_poly_degree(found[3]) >= 0);
        require_round_trip(found[2]);
    }
    for (int index = 0; index < 4; index++) pgcd_poly_free(found[index]);
    pgcd_options_free(options);
    free(text);
}

/* The input as an expression, and as the contents of a file. */
#include "common.h"

void fuzz_text(const uint8_t *bytes, size_t size) {
    int reports_left;
    pgcd_options *options = small_budget(&reports_left);
    pgcd_poly *found[2] = {NULL, NULL};
    char *text = with_nul(bytes, size);
    if (succeeded(pgcd_poly_parse_with(text, NULL, options, &found[0]))) require_round_trip(found[0]);
    if (succeeded(pgcd_poly_from_file_contents(bytes, size, "x", PGCD_HIGHEST_FIRST, options, &found[1]))) require_round_trip(found[1]);
    pgcd_poly_free(found[0]);
    pgcd_poly_free(found[1]);
    pgcd_options_free(options);
    free(text);
}

/* One polynomial as seven sources print it, and what they print that is none. */
#include "inputs.h"

int main(void) {
    const char *const spellings[] = {
        "-1/4 + (3 x^2)/2",                      /* Mathematica */
        "3*x**2/2 - 1/4",                        /* SymPy */
        "Polynomial(-1//4 + 3//2*x^2)",          /* Julia */
        "1.5000000000000000000*x^2 - 2.5 E-1",   /* PARI */
        "1.5.*x.^2 - ...\n 0.25;",               /* MATLAB */
        "0.15D+01*x**2 &\r\n & -0.25D+00",       /* Fortran */
        "\ufeff1.5\u00b7x\u00b2\u00a0\u2212 1/4" /* a word processor */
    };
    pgcd_poly *out = NULL;
    for (size_t index = 0; index < COUNT(spellings); index++) CHECK(prints_as(parsed(spellings[index]), "3/2*x^2 - 1/4"));
    REFUSED(pgcd_poly_parse("x\u00b2 + 1,5x", NULL, &out), PGCD_ERR_PARSE, "column 7: a comma");
    REFUSED(pgcd_poly_parse("x + Sqrt[x]", NULL, &out), PGCD_ERR_PARSE, "column 9: square brackets");
    REFUSED(pgcd_poly_parse("1 + x + O(x^2)", NULL, &out), PGCD_ERR_PARSE, "column 9");
    return 0;
}

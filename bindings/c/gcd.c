/* The gcd of two polynomials from the command line, and on request its steps and relatives. */
#define _POSIX_C_SOURCE 200809L

#include <errno.h>
#include <pgcd.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#ifdef _WIN32
#include <io.h>
#define isatty _isatty
#else
#include <unistd.h>
#endif

static const char usage[] =
    "usage: gcd [OPTION]... P [Q]\n"
    "P and Q are expressions such as 'a*x^2 - 1', or @FILE for an expression or a list of coefficients.\n"
    "P alone is a fraction such as '1/x + 1/(x + a)', which is put in lowest terms.\n"
    "Without them, the paper's example is shown step by step.\n"
    "  --steps           show each step\n"
    "  --norm NAME       scale the steps: auto, none, sum, max or max-abs\n"
    "  --cofactors       also cancel the fraction P/Q\n"
    "  --bezout          also give s, t and r with s*P + t*Q = r*gcd\n"
    "  --solve C         also give s and t with s*P + t*Q = C\n"
    "  --divide          also give the quotient and the remainder of P by Q\n"
    "  --resultant       also give the resultant\n"
    "  --discriminant    also give the discriminant of P\n"
    "  --var NAME        the main variable; other names are parameters\n"
    "  --all-variables   keep the factors that are free of the main variable\n"
    "  --mod PRIME       work modulo a prime\n"
    "  --doubles         work in real or complex doubles, and keep the response of P/Q\n"
    "  --plane NAME      in doubles, keep it in the plane s or z alone, or in any\n"
    "  --response TOL    in doubles, let it change by TOL instead of 1e-3\n"
    "  --tolerance TOL   in doubles, go by this backward error; alone, it ignores the response\n"
    "  --errors          also give the backward error and the change of the response\n"
    "  --highest-first   lists in files start with the leading coefficient\n";

static struct {
    int steps, cofactors, bezout, divide, resultant, discriminant, errors, doubles, modular;
    int32_t order;
    const char *variable, *right_side;
    uint64_t prime;
} asked;

/* Kept here, so that every way out can free them. */
static pgcd_options *options;
static pgcd_poly *p, *q, *c, *found[3];
static pgcd_handle *run;
static char *buffer;
static int bar_is_drawn;

static void free_found(void) {
    for (int i = 0; i < 3; i++) {
        pgcd_poly_free(found[i]);
        found[i] = NULL;
    }
}

static void free_all(void) {
    free_found();
    pgcd_free(run);
    pgcd_poly_free(p);
    pgcd_poly_free(q);
    pgcd_poly_free(c);
    pgcd_options_free(options);
    free(buffer);
}

static void fail(const char *subject, const char *cause) {
    fprintf(stderr, "gcd: %s: %s\n", subject, cause);
    exit(1);
}

static int32_t draw_bar(double fraction, void *unused) {
    static const char bar[] = "########################################";
    (void)unused;
    fprintf(stderr, "\r[%-40.*s] %3d%%", (int)(40 * fraction), bar, (int)(100 * fraction));
    bar_is_drawn = 1;
    return 0;
}

static pgcd_status check(pgcd_status status, const char *subject) {
    if (bar_is_drawn) fprintf(stderr, "\r%47s\r", "");
    bar_is_drawn = 0;
    if (status < 0) fail(subject, pgcd_last_error());
    return status;
}

static void resize_buffer(size_t size) {
    char *resized = realloc(buffer, size);
    if (!resized) fail("memory", strerror(errno));
    buffer = resized;
}

static void show(const char *name, const pgcd_poly *poly) {
    size_t len;
    check(pgcd_poly_to_string(poly, NULL, 0, &len), name);
    resize_buffer(len + 1);
    check(pgcd_poly_to_string(poly, buffer, len + 1, &len), name);
    printf("%s = %s\n", name, buffer);
}

/* Shows and frees what a call put in `found`. */
static void show_found(pgcd_status status, const char *first, const char *second, const char *third) {
    const char *names[] = {first, second, third};
    check(status, first);
    for (int i = 0; i < 3 && names[i]; i++) show(names[i], found[i]);
    free_found();
}

static size_t read_file(const char *path) {
    FILE *file = fopen(path, "rb");
    size_t size = 0, cap = 0;
    if (!file) fail(path, strerror(errno));
    while (size == cap) {
        if (cap > 1u << 30) fail(path, "the file is larger than 1 GiB");
        resize_buffer(cap = 2 * cap + 4096);
        size += fread(buffer + size, 1, cap - size, file);
    }
    const int error = ferror(file) ? errno : 0;
    fclose(file);
    if (error) fail(path, strerror(error));
    return size;
}

/* Replaces an exact polynomial by one in the domain that was asked for. */
static void convert(const char *name, pgcd_poly **poly) {
    int32_t domain;
    uint64_t prime;
    if (!asked.modular && !asked.doubles) return;
    check(pgcd_poly_domain(*poly, &domain, &prime), name);
    found[0] = *poly;
    *poly = NULL;
    if (asked.modular) {
        check(pgcd_poly_as_mod(found[0], asked.prime, poly), name);
    } else if (domain == PGCD_DOMAIN_GAUSSIAN) {
        check(pgcd_poly_as_c64(found[0], poly), name);
    } else {
        check(pgcd_poly_as_f64(found[0], poly), name);
    }
    free_found();
}

static void read_operand(const char *name, const char *argument, pgcd_poly **poly) {
    if (argument[0] == '@') {
        const size_t size = read_file(argument + 1);
        check(pgcd_poly_from_file_contents(buffer, size, asked.variable, asked.order, options, poly), argument + 1);
    } else {
        check(pgcd_poly_parse_with(argument, asked.variable, options, poly), name);
    }
    convert(name, poly);
}

static void show_fraction(const char *text) {
    check(pgcd_fraction_parse(text, asked.variable, options, &p, &q), "the fraction");
    if (asked.modular || asked.doubles) {
        convert("the numerator", &p);
        convert("the denominator", &q);
        show_found(pgcd_cancel_fraction(p, q, options, &found[0], &found[1]), "numerator", "denominator", NULL);
    } else {
        show("numerator", p);
        show("denominator", q);
    }
}

static void show_steps(void) {
    show_found(pgcd_state(run, &found[0], &found[1]), "  P", "  Q", NULL);
    while (check(pgcd_step(run), "step") == PGCD_OK) {
        size_t count;
        int32_t kind;
        check(pgcd_step_count(run, &count), "step");
        check(pgcd_last_step(run, &kind), "step");
        printf("step %zu: %s\n", count, kind == PGCD_STEP_REDUCE ? "reduce" : "shift");
        show_found(pgcd_state(run, &found[0], &found[1]), "  P", "  Q", NULL);
    }
}

static void show_errors(void) {
    double backward, change;
    check(pgcd_backward_error(run, &backward), "backward error");
    check(pgcd_response_change(run, &change), "response change");
    printf("backward error = %.1e\nresponse change = %.1e\n", backward, change);
}

static void show_pair(const char *const *operands) {
    read_operand("P", operands[0], &p);
    read_operand("Q", operands[1], &q);
    check(pgcd_new(p, q, options, &run), "P and Q");
    if (asked.steps) show_steps();
    show_found(pgcd_result(run, &found[0]), "gcd", NULL, NULL);
    if (asked.cofactors) show_found(pgcd_cofactors(run, &found[0], &found[1]), "P/gcd", "Q/gcd", NULL);
    if (asked.errors) show_errors();
    if (asked.bezout) show_found(pgcd_bezout_cleared(run, &found[0], &found[1], &found[2]), "s", "t", "r");
    if (asked.right_side) {
        read_operand("C", asked.right_side, &c);
        show_found(pgcd_solve(p, q, c, options, &found[0], &found[1]), "s", "t", NULL);
    }
    if (asked.divide) show_found(pgcd_poly_divide(p, q, options, &found[0], &found[1]), "quotient", "remainder", NULL);
    if (asked.resultant) show_found(pgcd_resultant(p, q, options, &found[0]), "resultant", NULL, NULL);
    if (asked.discriminant) show_found(pgcd_discriminant(p, options, &found[0]), "discriminant", NULL, NULL);
}

/* The names are in the order of their constants, and end with NULL. */
static int32_t constant_named(const char *name, const char *const *names) {
    int32_t constant = 0;
    while (names[constant] && strcmp(name, names[constant])) constant++;
    if (!names[constant]) fail(name, "an unknown name; see --help");
    return constant;
}

static double number(const char *text) {
    char *end;
    const double value = strtod(text, &end);
    if (*end || end == text) fail(text, "not a number");
    return value;
}

/* Returns how many arguments the option took. */
static int read_option(const char *option, const char *value) {
    static const char *const normalizations[] = {"auto", "none", "sum", "max", "max-abs", NULL};
    static const char *const planes[] = {"any", "s", "z", NULL};
    char *end;
    if (!strcmp(option, "--help")) {
        fputs(usage, stdout);
        exit(0);
    }
    if (!strcmp(option, "--steps")) return asked.steps = 1;
    if (!strcmp(option, "--cofactors")) return asked.cofactors = 1;
    if (!strcmp(option, "--bezout")) return asked.bezout = 1;
    if (!strcmp(option, "--divide")) return asked.divide = 1;
    if (!strcmp(option, "--resultant")) return asked.resultant = 1;
    if (!strcmp(option, "--discriminant")) return asked.discriminant = 1;
    if (!strcmp(option, "--errors")) return asked.errors = 1;
    if (!strcmp(option, "--doubles")) return asked.doubles = 1;
    if (!strcmp(option, "--highest-first")) {
        asked.order = PGCD_HIGHEST_FIRST;
        return 1;
    }
    if (!strcmp(option, "--all-variables")) {
        check(pgcd_options_set_all_variables(options, 1), option);
        return 1;
    }
    errno = 0;
    if (value && !strcmp(option, "--var")) {
        asked.variable = value;
    } else if (value && !strcmp(option, "--solve")) {
        asked.right_side = value;
    } else if (value && !strcmp(option, "--norm")) {
        check(pgcd_options_set_normalization(options, constant_named(value, normalizations)), option);
    } else if (value && !strcmp(option, "--mod")) {
        asked.modular = 1;
        asked.prime = strtoull(value, &end, 10);
        if (errno || *end || value[0] < '0' || value[0] > '9') fail(value, "not a whole number below 2^64");
    } else if (value && !strcmp(option, "--tolerance")) {
        asked.doubles = 1;
        check(pgcd_options_set_tolerance(options, number(value)), option);
    } else if (value && !strcmp(option, "--response")) {
        asked.doubles = 1;
        check(pgcd_options_set_response_tolerance(options, number(value)), option);
    } else if (value && !strcmp(option, "--plane")) {
        asked.doubles = 1;
        check(pgcd_options_set_plane(options, constant_named(value, planes)), option);
    } else {
        fail(option, "an unknown option, or one without its value; see --help");
    }
    return 2;
}

int main(int argc, char **argv) {
    const char *operands[] = {"x^8 - 4x^6 + 4x^5 - 29x^4 + 20x^3 + 24x^2 + 16x + 48",
                              "x^8 + 3x^7 - 7x^4 - 21x^3 - 6x^2 - 18x"};
    int given = 0;
    atexit(free_all);
    check(pgcd_options_new(&options), "options");
    if (argc == 1) check(pgcd_options_set_normalization(options, PGCD_NORM_MAX), "options");
    if (isatty(2)) check(pgcd_options_set_progress(options, draw_bar, NULL), "options");
    for (int i = 1; i < argc;) {
        if (!strncmp(argv[i], "--", 2)) {
            i += read_option(argv[i], argv[i + 1]);
        } else {
            operands[given++ % 2] = argv[i++];
        }
    }
    if (given > 2) fail("two polynomials or one fraction are needed", "put each in quotes; see --help");
    const int needs_pair = asked.steps || asked.bezout || asked.divide || asked.resultant || asked.discriminant || asked.errors || asked.right_side;
    if (given == 1 && (needs_pair || operands[0][0] == '@')) fail("two polynomials are needed", "put each in quotes; see --help");
    if (asked.modular && asked.doubles) fail("--mod", "it excludes doubles");

    asked.steps |= given == 0;
    if (given == 1) {
        show_fraction(operands[0]);
    } else {
        show_pair(operands);
    }
    if (fflush(stdout)) fail("output", strerror(errno));
    return 0;
}

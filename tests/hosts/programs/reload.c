/* Loads, uses and unloads the library, also on a thread that outlives it. */
#define LAST_ERROR "unknown"
#include "check.h"

#include <dlfcn.h>
#include <pthread.h>

#define LIBRARY "libpgcd.so.1"
#define CALL(function) (__extension__(__typeof__(&function)) dlsym(library, #function))

static void *use_once(void *unused) {
    void *library = dlopen(LIBRARY, RTLD_NOW);
    pgcd_options *options = NULL;
    pgcd_poly *poly = NULL, *found = NULL;
    CHECK(library);
    CHECK(CALL(pgcd_poly_parse)("1/x", NULL, &poly) == PGCD_ERR_PARSE && *CALL(pgcd_last_error)());
    OK(CALL(pgcd_poly_parse)("(3x + 7)^70 + x", NULL, &poly));
    OK(CALL(pgcd_options_new)(&options));
    OK(CALL(pgcd_options_set_threads)(options, 2));
    OK(CALL(pgcd_discriminant)(poly, options, &found));
    CALL(pgcd_poly_free)(poly);
    CALL(pgcd_poly_free)(found);
    CALL(pgcd_options_free)(options);
    CHECK(!dlclose(library) && !dlopen(LIBRARY, RTLD_NOW | RTLD_NOLOAD));
    return unused;
}

static void *use_often(void *unused) {
    for (int round = 0; round < 3; round++) use_once(NULL);
    return unused;
}

/* The main thread stays out, because the loader keeps its block of thread-local data until the end. */
int main(void) {
    for (int round = 0; round < 2; round++) {
        pthread_t thread;
        CHECK(!pthread_create(&thread, NULL, use_often, NULL) && !pthread_join(thread, NULL));
    }
    return 0;
}

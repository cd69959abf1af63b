/* A host with its own GMP and its own allocator hooks. */
#include "inputs.h"

#include <gmp.h>

static long hook_calls;

static void *allocate(size_t size) { return hook_calls++, malloc(size); }
static void *reallocate(void *block, size_t old, size_t size) { return (void)old, hook_calls++, realloc(block, size); }
static void release(void *block, size_t size) { (void)size, hook_calls++, free(block); }

int main(void) {
    void *(*current)(size_t) = NULL;
    char header_version[32];
    mpz_t number;
    mp_set_memory_functions(allocate, reallocate, release);
    all_kinds_of_work(NULL);
    mp_get_memory_functions(&current, NULL, NULL);
    CHECK(hook_calls == 0 && current == allocate);

    sprintf(header_version, "%d.%d.%d", __GNU_MP_VERSION, __GNU_MP_VERSION_MINOR, __GNU_MP_VERSION_PATCHLEVEL);
    CHECK(!strcmp(gmp_version, header_version));
    mpz_init(number);
    mpz_ui_pow_ui(number, 7, 900);
    CHECK(hook_calls > 0 && prints_as(parsed("7^900"), mpz_get_str(NULL, 10, number)));
    return 0;
}

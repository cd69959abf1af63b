/* Results under every rounding mode and kernel, with all exceptions trapped and subnormals flushed. */
#include "inputs.h"

#include <fenv.h>
#ifdef __x86_64__
#include <xmmintrin.h>
#endif

static int rounding, callbacks;

/* Modes and flags together. */
static unsigned long environment(void) {
    unsigned long state = (unsigned long)fegetround() << 16 | (unsigned)fegetexcept() << 8 | (unsigned)fetestexcept(FE_ALL_EXCEPT);
#ifdef __x86_64__
    state |= (unsigned long)_mm_getcsr() << 32;
#elif defined __aarch64__
    state |= (unsigned long)__builtin_aarch64_get_fpcr() << 32;
#endif
    return state;
}

static int32_t in_own_environment(double fraction, void *expected) {
    (void)fraction;
    CHECK(environment() == *(unsigned long *)expected);
    callbacks++;
    return 0;
}

static void become_hostile(int traps) {
    CHECK(!fesetenv(FE_DFL_ENV) && !fesetround(rounding));
    if (traps) {
        feenableexcept(FE_ALL_EXCEPT);
    } else {
        feraiseexcept(FE_DIVBYZERO);
    }
#ifdef __x86_64__
    _mm_setcsr(_mm_getcsr() | 0x8040);
#elif defined __aarch64__
    __builtin_aarch64_set_fpcr(__builtin_aarch64_get_fpcr() | 1u << 24);
#endif
}

int main(void) {
    const int modes[] = {FE_TONEAREST, FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO};
    const uint64_t expected = all_kinds_of_work(NULL);
    unsigned long before = 0;
    pgcd_options *options = NULL;
    OK(pgcd_options_new(&options));
    OK(pgcd_options_set_progress(options, in_own_environment, &before));
    OK(pgcd_options_set_threads(options, 2));
    for (int32_t kernel = PGCD_KERNEL_PORTABLE; kernel <= PGCD_KERNEL_NEON; kernel++) {
        if (pgcd_options_set_kernel(options, kernel) != PGCD_OK) continue;
        for (size_t index = 0; index < COUNT(modes); index++) {
            rounding = modes[index];
            become_hostile(index != 2);
            before = environment();
            CHECK(all_kinds_of_work(options) == expected);
            CHECK(environment() == before);
        }
    }
    CHECK(callbacks > 0);
    pgcd_options_free(options);
    return 0;
}

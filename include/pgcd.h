/**
 * @file
 * pgcd: polynomial GCDs, Bezout coefficients, resultants and discriminants.
 * After P. Nardone and G. Sonnino, "Simple algorithm for GCD of polynomials". MIT licence.
 * Generated from src/ffi by `make header`.
 *
 * These rules hold for every function:
 *
 * - Coefficient arrays are lowest power first, unless there is an `order`. High zeros are trimmed, and
 *   (NULL, 0) is the zero polynomial. Text is UTF-8.
 * - A negative status is an error, and pgcd_last_error() names its cause. Outputs come last, and are
 *   untouched after an error. Any call may give PGCD_ERR_NULL, _ARGUMENT, _LIMIT, _MEMORY, _CANCELLED or
 *   _INTERNAL. Further errors are listed with each function.
 * - Inputs are copied. Every object handed out is yours to free, on any thread. Freeing NULL does nothing.
 * - In (buf, cap, len), *len always gets the length needed, without the NUL of a text. (NULL, 0) only asks
 *   for it. A short buffer gives PGCD_ERR_BUFFER, and nothing is written to it.
 * - A const `options` may be NULL, for the defaults.
 * - Threads may share a const object. A handle serves one thread at a time.
 * - No call prints, unwinds, leaves a thread running, or changes the floating-point environment.
 */

#ifndef PGCD_H
#define PGCD_H

#include <stddef.h>
#include <stdint.h>

/**
 * The header's major version. Programs keep working in every later release.
 */
#define PGCD_VERSION_MAJOR 1

/**
 * The header's minor version.
 */
#define PGCD_VERSION_MINOR 2

/**
 * The header's patch version.
 */
#define PGCD_VERSION_PATCH 0

/**
 * The header's version as one number, to compare with `pgcd_version_number()`.
 */
#define PGCD_VERSION_NUMBER (((PGCD_VERSION_MAJOR * 10000) + (PGCD_VERSION_MINOR * 100)) + PGCD_VERSION_PATCH)

/**
 * A domain: exact fractions of any size.
 */
#define PGCD_DOMAIN_RATIONAL 0

/**
 * A domain: doubles.
 */
#define PGCD_DOMAIN_F64 1

/**
 * A domain: residues modulo a prime.
 */
#define PGCD_DOMAIN_MOD 2

/**
 * A domain: polynomials over Q in at least one parameter.
 */
#define PGCD_DOMAIN_FORMAL 3

/**
 * A domain: complex numbers with exact rational parts. Rational polynomials mix with them, and a result
 * without an imaginary part is rational.
 */
#define PGCD_DOMAIN_GAUSSIAN 4

/**
 * A domain: complex doubles.
 */
#define PGCD_DOMAIN_C64 5

/**
 * A domain: a ring from `pgcd_poly_as_finite` that is not `PGCD_DOMAIN_MOD`.
 */
#define PGCD_DOMAIN_FINITE 6

/**
 * A part of a fraction: the numerator.
 */
#define PGCD_NUMERATOR 0

/**
 * A part of a fraction: the denominator, which is positive.
 */
#define PGCD_DENOMINATOR 1

/**
 * A normalisation, the default: exact coefficients grow linearly, and doubles stay in range.
 */
#define PGCD_NORM_AUTO 0

/**
 * A normalisation: none. The length of exact coefficients doubles at each step.
 */
#define PGCD_NORM_NONE 1

/**
 * A normalisation: by the sum of the magnitudes.
 */
#define PGCD_NORM_SUM 2

/**
 * A normalisation, the paper's: by the signed maximum, or by the largest magnitude if that is 0.
 */
#define PGCD_NORM_MAX 3

/**
 * A normalisation: by the largest magnitude.
 */
#define PGCD_NORM_MAX_ABS 4

/**
 * A plane, the default: the response is kept in both of the others. A fraction that is stable in s, and
 * unstable both in z and in 1/z, counts as one in s.
 */
#define PGCD_PLANE_ANY 0

/**
 * A plane: continuous time, whose response is on the imaginary axis.
 */
#define PGCD_PLANE_S 1

/**
 * A plane: discrete time, whose response is on the unit circle.
 */
#define PGCD_PLANE_Z 2

/**
 * A kernel, the default: the best that the processor has.
 */
#define PGCD_KERNEL_AUTO 0

/**
 * A kernel: plain 64-bit arithmetic.
 */
#define PGCD_KERNEL_PORTABLE 1

/**
 * A kernel: AVX2 with FMA.
 */
#define PGCD_KERNEL_AVX2 2

/**
 * A kernel: AVX-512 with IFMA.
 */
#define PGCD_KERNEL_AVX512 3

/**
 * A kernel: NEON, on AArch64.
 */
#define PGCD_KERNEL_NEON 4

/**
 * A kind of step: none was taken yet.
 */
#define PGCD_STEP_NONE 0

/**
 * A kind of step: Delta was not 0, and both degrees fell by one.
 */
#define PGCD_STEP_REDUCE 1

/**
 * A kind of step: Delta was 0, and Q was replaced at the same degree.
 */
#define PGCD_STEP_SHIFT 2

/**
 * A polynomial of the current pair: P.
 */
#define PGCD_PAIR_P 0

/**
 * A polynomial of the current pair: Q.
 */
#define PGCD_PAIR_Q 1

/**
 * An order of coefficients: the constant term first.
 */
#define PGCD_LOWEST_FIRST 0

/**
 * An order of coefficients: the leading one first, as in MATLAB and NumPy.
 */
#define PGCD_HIGHEST_FIRST 1

/**
 * One run on one pair p, q.
 */
typedef struct pgcd_handle pgcd_handle;

/**
 * Settings. A handle keeps its own copy.
 */
typedef struct pgcd_options pgcd_options;

/**
 * An immutable polynomial in one main variable: see `PGCD_DOMAIN_*` for its kinds.
 */
typedef struct pgcd_poly pgcd_poly;

/**
 * `PGCD_OK`, `PGCD_DONE`, or a negative `PGCD_ERR_*`. Later releases may add errors.
 */
typedef int32_t pgcd_status;

/**
 * Gets the estimated fraction done, from 0 to 1. Returns 0 to go on, anything else to cancel.
 * It must return normally, and must not use the handle or change the options of the running call.
 */
typedef int32_t (*pgcd_progress)(double fraction, void *context);

/**
 * Success.
 */
#define PGCD_OK 0

/**
 * From `pgcd_step`: no step was left.
 */
#define PGCD_DONE 1

/**
 * A pointer that the call needs is NULL.
 */
#define PGCD_ERR_NULL -1

/**
 * A constant, an index or a setting is out of range.
 */
#define PGCD_ERR_ARGUMENT -2

/**
 * A value is NaN or infinite.
 */
#define PGCD_ERR_NOT_FINITE -3

/**
 * A denominator is zero.
 */
#define PGCD_ERR_ZERO_DENOMINATOR -4

/**
 * The buffer is too short. `*len` has the length needed.
 */
#define PGCD_ERR_BUFFER -5

/**
 * A value does not fit the int64 or the double that should hold it.
 */
#define PGCD_ERR_OVERFLOW -6

/**
 * A text is ambiguous, or is no polynomial.
 */
#define PGCD_ERR_PARSE -7

/**
 * The operands' domains differ, or the operation has no meaning in theirs.
 */
#define PGCD_ERR_DOMAIN -8

/**
 * A modulus is not prime.
 */
#define PGCD_ERR_NOT_PRIME -9

/**
 * The main variable is unknown, or differs between operands.
 */
#define PGCD_ERR_VARIABLE -10

/**
 * A limit on degree, size, terms, nesting or working memory would be passed.
 */
#define PGCD_ERR_LIMIT -11

/**
 * The system cannot supply the memory that the work needs.
 */
#define PGCD_ERR_MEMORY -12

/**
 * The progress callback asked to stop.
 */
#define PGCD_ERR_CANCELLED -13

/**
 * A fault in the library. Free the handle, if there was one, and report the message.
 */
#define PGCD_ERR_INTERNAL -14

/**
 * From `pgcd_solve`: the gcd of p and q does not divide c. From `pgcd_reconstruct`: there is no such fraction.
 */
#define PGCD_ERR_NO_SOLUTION -15

/**
 * In a finite ring that is no field, the operation met a zero divisor: see `pgcd_last_divisor`.
 */
#define PGCD_ERR_ZERO_DIVISOR -16

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

/**
 * This thread's last failure, in UTF-8: the cause, and the index or column. It is empty before the
 * first one, and never NULL. The next failure on this thread overwrites it.
 */
const char *pgcd_last_error(void);

/**
 * If this thread's last failure was `PGCD_ERR_ZERO_DIVISOR`, the proper divisor that it met: an integer that
 * divides the modulus, or a monic polynomial that divides the minimal polynomial. It is empty after other
 * failures and for a text of over 8191 bytes, and never NULL. The next failure on this thread overwrites it.
 */
const char *pgcd_last_divisor(void);

/**
 * The running library's version, such as "1.0.0".
 */
const char *pgcd_version(void);

/**
 * The running library's `PGCD_VERSION_NUMBER`.
 */
int32_t pgcd_version_number(void);

/**
 * Where the big integers come from: "gmp" or "num-bigint".
 */
const char *pgcd_integer_backend(void);

/**
 * A rational polynomial with the coefficients `num[i] / den[i]`. With `den` NULL they are integers.
 * Errors: `PGCD_ERR_ZERO_DENOMINATOR`.
 */
pgcd_status pgcd_poly_from_rational(const int64_t *num, const int64_t *den, size_t len, pgcd_poly **out);

/**
 * A rational polynomial from exact numbers of any size, such as "-12", "3/4" or "1.5e-3".
 * Errors: `PGCD_ERR_PARSE`, `PGCD_ERR_ZERO_DENOMINATOR`, `PGCD_ERR_NOT_FINITE`.
 */
pgcd_status pgcd_poly_from_strings(const char *const *coeffs, size_t len, pgcd_poly **out);

/**
 * A rational polynomial from binary numbers of any size. Numerator i is the next `|num_sizes[i]|`
 * words of `num_limbs`, least significant first, with the sign of `num_sizes[i]`, as in GMP.
 * Denominators are alike; with `den_limbs` and `den_sizes` both NULL the coefficients are integers.
 * Errors: `PGCD_ERR_ZERO_DENOMINATOR`.
 */
pgcd_status pgcd_poly_from_limbs(const uint64_t *num_limbs,
                                 const ptrdiff_t *num_sizes,
                                 const uint64_t *den_limbs,
                                 const ptrdiff_t *den_sizes,
                                 size_t len,
                                 pgcd_poly **out);

/**
 * A polynomial of doubles, taken as rounded or measured values.
 * Errors: `PGCD_ERR_NOT_FINITE`.
 */
pgcd_status pgcd_poly_from_f64(const double *coeffs, size_t len, pgcd_poly **out);

/**
 * A polynomial over GF(prime), for any prime below 2^64. The coefficients are reduced.
 * Errors: `PGCD_ERR_NOT_PRIME`.
 */
pgcd_status pgcd_poly_from_mod(const uint64_t *coeffs, size_t len, uint64_t prime, pgcd_poly **out);

/**
 * A rational or formal polynomial from an expression, such as "3(x+1)^2 - a*x/2". Decimals are
 * exact. With `variable` NULL, the main variable is the only name in the text, or else x. All other
 * names are parameters. Without parameters, `I` or `im` is the imaginary unit, and makes the polynomial Gaussian.
 * Errors: `PGCD_ERR_PARSE`, `PGCD_ERR_VARIABLE`, `PGCD_ERR_ZERO_DENOMINATOR`, `PGCD_ERR_NOT_FINITE`.
 */
pgcd_status pgcd_poly_parse(const char *text,
                            const char *variable,
                            pgcd_poly **out);

/**
 * `pgcd_poly_parse` under the memory limit and the progress callback of `options`.
 */
pgcd_status pgcd_poly_parse_with(const char *text,
                                 const char *variable,
                                 const pgcd_options *options,
                                 pgcd_poly **out);

/**
 * Any rational expression, such as "1/(x - 1) - 2/(x^2 - 1)" or "1 - z^-1", as num/den in lowest terms in
 * all variables. Both have integer coefficients, and den has a positive leading term. The main variable is
 * as for `pgcd_poly_parse`, or else the first name. "1/x(x + 2)" is refused as ambiguous.
 * Errors: those of `pgcd_poly_parse`.
 */
pgcd_status pgcd_fraction_parse(const char *text,
                                const char *variable,
                                const pgcd_options *options,
                                pgcd_poly **num,
                                pgcd_poly **den);

/**
 * A polynomial from the `size` bytes of a file, in UTF-8, UTF-16 or UTF-32: an expression, one row
 * or column of exact coefficients in `order`, or a table of powers and coefficients in any order.
 * Errors: those of `pgcd_poly_parse`; `PGCD_ERR_PARSE` also if headings name the powers against `order`.
 */
pgcd_status pgcd_poly_from_file_contents(const void *bytes,
                                         size_t size,
                                         const char *variable,
                                         int32_t order,
                                         const pgcd_options *options,
                                         pgcd_poly **out);

/**
 * Converts doubles to their exact values, and residues to integers. Other polynomials are copied.
 */
pgcd_status pgcd_poly_as_rational(const pgcd_poly *poly, pgcd_poly **out);

/**
 * Converts each coefficient to the nearest double.
 * Errors: `PGCD_ERR_OVERFLOW`; `PGCD_ERR_DOMAIN` if they are formal.
 */
pgcd_status pgcd_poly_as_f64(const pgcd_poly *poly, pgcd_poly **out);

/**
 * Reduces exact values modulo a prime.
 * Errors: `PGCD_ERR_NOT_PRIME`; `PGCD_ERR_ZERO_DENOMINATOR` if the prime divides a denominator;
 * `PGCD_ERR_DOMAIN` if the coefficients are formal, or residues of another prime.
 */
pgcd_status pgcd_poly_as_mod(const pgcd_poly *poly, uint64_t prime, pgcd_poly **out);

/**
 * Frees a polynomial. Handles made from it stay valid.
 */
void pgcd_poly_free(pgcd_poly *poly);

/**
 * The degree in the main variable: -1 for zero, -2 for NULL.
 */
ptrdiff_t pgcd_poly_degree(const pgcd_poly *poly);

/**
 * About how many bytes the polynomial holds, for a garbage collector to count; 0 for NULL.
 */
size_t pgcd_poly_bytes(const pgcd_poly *poly);

/**
 * The `PGCD_DOMAIN_*` of the coefficients, and the prime of a modular polynomial (else 0).
 */
pgcd_status pgcd_poly_domain(const pgcd_poly *poly, int32_t *domain, uint64_t *prime);

/**
 * The exact coefficients in lowest terms, with positive denominators. Both arrays have room for
 * `cap`. `den` may be NULL if all are integers.
 * Errors: `PGCD_ERR_OVERFLOW` if one does not fit int64; `PGCD_ERR_DOMAIN` if they are formal.
 */
pgcd_status pgcd_poly_to_rational(const pgcd_poly *poly, int64_t *num, int64_t *den, size_t cap, size_t *len);

/**
 * The coefficients as the nearest doubles.
 * Errors: `PGCD_ERR_OVERFLOW`; `PGCD_ERR_DOMAIN` if they are formal.
 */
pgcd_status pgcd_poly_to_f64(const pgcd_poly *poly, double *buf, size_t cap, size_t *len);

/**
 * The residues of a modular polynomial, each below its prime.
 * Errors: `PGCD_ERR_DOMAIN`.
 */
pgcd_status pgcd_poly_to_mod(const pgcd_poly *poly, uint64_t *buf, size_t cap, size_t *len);

/**
 * The text, such as "x^2 - 3/4*a*x + 1". It parses back to the same values in every later release,
 * given the same main variable. Doubles are printed in their shortest form, and need
 * `pgcd_poly_as_f64` or `pgcd_poly_as_c64` after parsing; residues need `pgcd_poly_as_mod`.
 */
pgcd_status pgcd_poly_to_string(const pgcd_poly *poly, char *buf, size_t cap, size_t *len);

/**
 * One coefficient as text, such as "-3/4", "5" or "a^2 - b". Above the degree it is "0".
 */
pgcd_status pgcd_poly_coeff_string(const pgcd_poly *poly, size_t power, char *buf, size_t cap, size_t *len);

/**
 * The `PGCD_NUMERATOR` or `PGCD_DENOMINATOR` of one coefficient in lowest terms: its sign (-1, 0 or 1),
 * and the words of its magnitude, least significant first. Zero has no words.
 * Errors: `PGCD_ERR_DOMAIN` if the coefficients are formal.
 */
pgcd_status pgcd_poly_coeff_limbs(const pgcd_poly *poly,
                                  size_t power,
                                  int32_t part,
                                  int32_t *sign,
                                  uint64_t *buf,
                                  size_t cap,
                                  size_t *len);

/**
 * A polynomial of `len` complex doubles. Here and in the other `c64` functions, each coefficient is two doubles,
 * the real part first: cast an array of `double complex`, `std::complex<double>` or Fortran's `complex(8)`.
 * Lengths and capacities count coefficients. Real doubles mix with complex ones.
 * Errors: `PGCD_ERR_NOT_FINITE`.
 */
pgcd_status pgcd_poly_from_c64(const double *parts,
                               size_t len,
                               pgcd_poly **out);

/**
 * The coefficients as the nearest complex doubles.
 * Errors: those of `pgcd_poly_as_c64`.
 */
pgcd_status pgcd_poly_to_c64(const pgcd_poly *poly, double *parts, size_t cap, size_t *len);

/**
 * Converts each coefficient to the nearest complex double.
 * Errors: `PGCD_ERR_OVERFLOW`; `PGCD_ERR_DOMAIN` if they are formal.
 */
pgcd_status pgcd_poly_as_c64(const pgcd_poly *poly, pgcd_poly **out);

/**
 * re + I*im, for two rational polynomials or two of doubles.
 * Errors: those of `pgcd_new`.
 */
pgcd_status pgcd_poly_from_parts(const pgcd_poly *re, const pgcd_poly *im, pgcd_poly **out);

/**
 * The real and the imaginary part, which is 0 unless the coefficients are complex.
 */
pgcd_status pgcd_poly_parts(const pgcd_poly *poly, pgcd_poly **re, pgcd_poly **im);

/**
 * The number of names: the main variable, and the parameters that occur.
 */
pgcd_status pgcd_poly_name_count(const pgcd_poly *poly, size_t *count);

/**
 * Name 0 is the main variable. The parameters follow in the order of their bytes.
 */
pgcd_status pgcd_poly_name(const pgcd_poly *poly, size_t index, char *buf, size_t cap, size_t *len);

/**
 * The number of nonzero terms, with all products multiplied out. They are indexed as they are printed.
 */
pgcd_status pgcd_poly_term_count(const pgcd_poly *poly, size_t *count);

/**
 * The number in front of one term, as text.
 */
pgcd_status pgcd_poly_term_string(const pgcd_poly *poly, size_t index, char *buf, size_t cap, size_t *len);

/**
 * The exponent of each name in one term.
 */
pgcd_status pgcd_poly_term_exponents(const pgcd_poly *poly,
                                     size_t index,
                                     size_t *buf,
                                     size_t cap,
                                     size_t *len);

/**
 * Puts the expression `value`, such as "3/4" or "b + 1", in place of a parameter or of the main variable.
 * A name that does not occur changes nothing. A result without parameters is rational.
 * Errors: those of `pgcd_poly_parse`; `PGCD_ERR_DOMAIN` unless `poly` is rational or formal.
 */
pgcd_status pgcd_poly_substitute(const pgcd_poly *poly,
                                 const char *name,
                                 const char *value,
                                 const pgcd_options *options,
                                 pgcd_poly **out);

/**
 * Options with all the defaults.
 */
pgcd_status pgcd_options_new(pgcd_options **out);

/**
 * How `pgcd_step` scales each new polynomial: a `PGCD_NORM_*`. Results do not depend on it.
 * Modular and formal pairs take only `PGCD_NORM_AUTO` and `PGCD_NORM_NONE`.
 */
pgcd_status pgcd_options_set_normalization(pgcd_options *options, int32_t normalization);

/**
 * The largest backward error of a factor of doubles: at least 0 and below 1. The default is 1e-12.
 * For noisy data, take about ten times the relative noise. Once it is set it decides alone: the response
 * of p/q is no longer kept, unless the plane or the response tolerance is set too.
 */
pgcd_status pgcd_options_set_tolerance(pgcd_options *options, double relative);

/**
 * A change that any coefficient of doubles may take, however small it is. The default is 0.
 * It lets a root at 0 be found when rounding has blurred it. A positive one counts as setting the tolerance.
 */
pgcd_status pgcd_options_set_absolute_tolerance(pgcd_options *options, double absolute);

/**
 * Where a cancelled factor of doubles, or partial fractions, must keep the response of p/q: a `PGCD_PLANE_*`.
 */
pgcd_status pgcd_options_set_plane(pgcd_options *options, int32_t plane);

/**
 * How far a factor of doubles may change the response, as `pgcd_response_change` measures it: at least 0.
 * The default is 1e-3.
 */
pgcd_status pgcd_options_set_response_tolerance(pgcd_options *options, double relative);

/**
 * With 1, a factor of doubles may change the response of p/q by any amount where that is rounding noise.
 * This can mend a model that rounding has spoilt, and can spoil a narrow filter. With 0, the default, u/v
 * stays within the response tolerance of p/q as it was given.
 */
pgcd_status pgcd_options_set_repair(pgcd_options *options, int32_t enabled);

/**
 * With 1, gcds and lcms are taken in Z[x] and keep their content: gcd(2x+2, 4x+4) = 2x+2.
 * Coefficients that are not integers then give `PGCD_ERR_DOMAIN`. With 0, the default, they are monic.
 */
pgcd_status pgcd_options_set_integer_gcd(pgcd_options *options, int32_t enabled);

/**
 * With 1, the gcd, cofactors, lcm and square-free factors of rational and formal polynomials are taken in
 * all variables: gcd(x*y - x, y^2 - 1) = y - 1. They are primitive with a positive leading term, and the
 * integer option adds the content to a gcd or an lcm. Operands may then differ in their main variable, and
 * results have the first one's. Where `pgcd_poly_parse_with` would ask for the main variable, it takes the
 * first name in the order of their bytes. With 0, the default, factors that are free of the main variable
 * are dropped.
 */
pgcd_status pgcd_options_set_all_variables(pgcd_options *options, int32_t enabled);

/**
 * The most threads that a call may use; 0 for all cores. The default is 1. They are joined before the
 * call returns, and results do not depend on them.
 */
pgcd_status pgcd_options_set_threads(pgcd_options *options, size_t threads);

/**
 * The estimated working memory, in bytes, past which a call gives `PGCD_ERR_LIMIT`. The default is 1 GiB.
 * Errors: `PGCD_ERR_ARGUMENT` if it is 0.
 */
pgcd_status pgcd_options_set_memory_limit(pgcd_options *options, size_t bytes);

/**
 * Long work calls `progress` with `context` about every 10 ms, on the calling thread and in its own
 * floating-point environment. Short work may never call it. NULL removes it.
 */
pgcd_status pgcd_options_set_progress(pgcd_options *options, pgcd_progress progress, void *context);

/**
 * Forces a `PGCD_KERNEL_*`, for tests and benchmarks. Results do not depend on it.
 * Errors: `PGCD_ERR_ARGUMENT` if the processor lacks it.
 */
pgcd_status pgcd_options_set_kernel(pgcd_options *options, int32_t kernel);

/**
 * The `PGCD_KERNEL_*` that calls with these options use; never `PGCD_KERNEL_AUTO`.
 */
int32_t pgcd_options_kernel(const pgcd_options *options);

/**
 * Frees options. Handles made with them stay valid.
 */
void pgcd_options_free(pgcd_options *options);

/**
 * Starts a run on p and q. Rational and formal operands mix; arrays and constants match any main variable.
 * Errors: `PGCD_ERR_DOMAIN` for any other mix, or a normalisation without meaning; `PGCD_ERR_VARIABLE`.
 */
pgcd_status pgcd_new(const pgcd_poly *p, const pgcd_poly *q, const pgcd_options *options, pgcd_handle **out);

/**
 * `pgcd_new` on two arrays, as for `pgcd_poly_from_f64`.
 */
pgcd_status pgcd_new_f64(const double *p,
                         size_t p_len,
                         const double *q,
                         size_t q_len,
                         const pgcd_options *options,
                         pgcd_handle **out);

/**
 * `pgcd_new` on two arrays, as for `pgcd_poly_from_rational`.
 */
pgcd_status pgcd_new_rational(const int64_t *p_num,
                              const int64_t *p_den,
                              size_t p_len,
                              const int64_t *q_num,
                              const int64_t *q_den,
                              size_t q_len,
                              const pgcd_options *options,
                              pgcd_handle **out);

/**
 * Takes one step of the paper and returns `PGCD_OK`, or `PGCD_DONE` if none was left. With P and Q of
 * formal degree m, and Delta = q[m]*p[0] - p[m]*q[0], the new pair is
 *
 * - `(q[0]*P - p[0]*Q)/x` and `q[m]*P - p[m]*Q` if Delta is not 0,
 * - `P` and `x*(p[0]*Q - q[0]*P)` if it is.
 *
 * A run ends at m = 0 (coprime) or at Q = 0 (P is the gcd), up to a common power of x, within 2m - 1
 * steps. In doubles, a difference whose terms cancel within the tolerance is 0.
 * Errors: `PGCD_ERR_OVERFLOW` if doubles leave their range. After an error the pair is unchanged.
 */
pgcd_status pgcd_step(pgcd_handle *handle);

/**
 * The current pair P, Q; m is the degree of P. A run starts from p, q as given if p(0) is not 0 and
 * deg p >= deg q. Otherwise each loses its power of x, and the higher degree comes first.
 */
pgcd_status pgcd_state(const pgcd_handle *handle, pgcd_poly **p, pgcd_poly **q);

/**
 * Delta of the current pair, as a constant polynomial.
 */
pgcd_status pgcd_delta(const pgcd_handle *handle, pgcd_poly **delta);

/**
 * The number of steps taken.
 */
pgcd_status pgcd_step_count(const pgcd_handle *handle, size_t *count);

/**
 * The `PGCD_STEP_*` kind of the last step taken.
 */
pgcd_status pgcd_last_step(const pgcd_handle *handle, int32_t *kind);

/**
 * The paper's identity for `which`, `PGCD_PAIR_P` or `PGCD_PAIR_Q`: s*p + t*q is x^power times that
 * polynomial of the current pair, with the least such power. It is computed only on request.
 */
pgcd_status pgcd_combination(pgcd_handle *handle, int32_t which, pgcd_poly **s, pgcd_poly **t, size_t *power);

/**
 * Frees a handle. Polynomials that it gave stay valid.
 */
void pgcd_free(pgcd_handle *handle);

/**
 * The gcd, by the fastest route. It may be called at any point, and leaves the steps alone.
 *
 * It is monic: gcd(p, 0) is p made monic, and gcd(0, 0) is 0. Exact results are proved. With formal
 * coefficients it is taken over their fractions, and is primitive with a positive leading term. For
 * doubles it is the factor of the highest degree found whose backward error is within the tolerance,
 * and which by default also keeps the response of p/q.
 * Errors: `PGCD_ERR_OVERFLOW` if that factor does not fit doubles.
 */
pgcd_status pgcd_result(pgcd_handle *handle, pgcd_poly **gcd);

/**
 * Cancels the fraction p/q to u/v: p = gcd*u and q = gcd*v. Two zeros give two zeros.
 */
pgcd_status pgcd_cofactors(pgcd_handle *handle, pgcd_poly **u, pgcd_poly **v);

/**
 * The s and t with s*p + t*q = gcd, deg s < deg v and deg t < deg u, where u and v are the cofactors.
 *
 * If v is a nonzero constant they are 0 and 1/v. Else if u is, they are 1/u and 0. For two zeros both
 * are 0. For doubles they are the exact ones of u and v, rounded.
 * Errors: `PGCD_ERR_DOMAIN` if parameters would stand in a denominator; `PGCD_ERR_OVERFLOW`.
 */
pgcd_status pgcd_bezout(pgcd_handle *handle, pgcd_poly **s, pgcd_poly **t);

/**
 * Bezout's identity with its denominators cleared: s*p + t*q = r*gcd, with r free of the main variable.
 * For rational and formal pairs, s, t and r have integer coefficients and no common factor, and r has
 * a positive leading term. For other pairs r is 1.
 */
pgcd_status pgcd_bezout_cleared(pgcd_handle *handle, pgcd_poly **s, pgcd_poly **t, pgcd_poly **r);

/**
 * The largest |p[i] - (gcd*u)[i]| / W[i], over p and likewise q, where W is the Newton polygon: the
 * upper concave envelope of log|p[i]|, exponentiated. It is 0 in exact domains.
 */
pgcd_status pgcd_backward_error(pgcd_handle *handle, double *error);

/**
 * How far u/v is from p/q on the imaginary axis and the unit circle, or in the plane that was set. It is
 * at least the largest |u/v - p/q| over the peak gain of p/q. It is also at least the largest
 * |(u/v) / (p/q) - 1|, unless rounding explains that and the data determine the factor's roots. It is 0 in
 * exact domains, and is also given if a tolerance has turned the test of the response off.
 */
pgcd_status pgcd_response_change(pgcd_handle *handle, double *change);

/**
 * An estimate of how many times a small relative change of p and q grows in the gcd, while its degree
 * stays. It is 0 in exact domains, and if the gcd is 1 or a power of x. It takes cubic time.
 */
pgcd_status pgcd_condition(pgcd_handle *handle, double *condition);

/**
 * For doubles: the best monic factor found with the given degree, its cofactors, and its backward error,
 * which may exceed the tolerance. It takes cubic time.
 * Errors: `PGCD_ERR_DOMAIN`; `PGCD_ERR_ARGUMENT` if no factor can have that degree; `PGCD_ERR_OVERFLOW`.
 */
pgcd_status pgcd_factor_of_degree(const pgcd_handle *handle,
                                  size_t degree,
                                  pgcd_poly **factor,
                                  pgcd_poly **u,
                                  pgcd_poly **v,
                                  double *error);

/**
 * Cancels the fraction p/q to num/den in one call: `pgcd_cofactors` without a handle.
 */
pgcd_status pgcd_cancel_fraction(const pgcd_poly *p,
                                 const pgcd_poly *q,
                                 const pgcd_options *options,
                                 pgcd_poly **num,
                                 pgcd_poly **den);

/**
 * The Sylvester determinant of p and q in that order, as a constant polynomial. Res(c, q) is c^deg q, two
 * nonzero constants give 1, and a zero operand gives 0. For doubles it is the exact value, correctly
 * rounded, which may be 0 by underflow.
 * Errors: those of `pgcd_new`; `PGCD_ERR_OVERFLOW` for doubles.
 */
pgcd_status pgcd_resultant(const pgcd_poly *p,
                           const pgcd_poly *q,
                           const pgcd_options *options,
                           pgcd_poly **constant);

/**
 * (-1)^(n(n-1)/2) * Res(p, p') / lc(p), with p' at formal degree n - 1. Degree 1 gives 1, and a constant
 * gives 0. Doubles are as for `pgcd_resultant`.
 */
pgcd_status pgcd_discriminant(const pgcd_poly *p, const pgcd_options *options, pgcd_poly **constant);

/**
 * The least common multiple, normalised as a gcd is. It is 0 if an operand is.
 * Errors: those of `pgcd_new` and `pgcd_result`.
 */
pgcd_status pgcd_lcm(const pgcd_poly *p, const pgcd_poly *q, const pgcd_options *options, pgcd_poly **lcm);

/**
 * The gcd of `count` exact polynomials; 0 for none.
 * Errors: those of `pgcd_new`; `PGCD_ERR_DOMAIN` for doubles.
 */
pgcd_status pgcd_gcd_many(const pgcd_poly *const *polys,
                          size_t count,
                          const pgcd_options *options,
                          pgcd_poly **gcd);

/**
 * The derivative by the main variable.
 * Errors: `PGCD_ERR_OVERFLOW` for doubles.
 */
pgcd_status pgcd_derivative(const pgcd_poly *p, pgcd_poly **derivative);

/**
 * The square-free decomposition: up to a constant, p is the product of factors[i]^multiplicities[i].
 * The factors are coprime, normalised as a gcd is without the integer option, and in ascending order of
 * multiplicity. A `cap` of deg p is enough for both arrays; in all variables it may take the total degree.
 * For doubles, the product is within the tolerance of p.
 * Errors: `PGCD_ERR_ARGUMENT` if p is 0.
 */
pgcd_status pgcd_square_free(const pgcd_poly *p,
                             const pgcd_options *options,
                             pgcd_poly **factors,
                             size_t *multiplicities,
                             size_t cap,
                             size_t *len);

/**
 * The product of the square-free factors, which has each root of p once.
 * Errors: `PGCD_ERR_ARGUMENT` if p is 0.
 */
pgcd_status pgcd_square_free_part(const pgcd_poly *p, const pgcd_options *options, pgcd_poly **part);

/**
 * p + q. In all arithmetic on doubles, each coefficient of a result is its exact value, rounded to the nearest.
 * Errors: those of `pgcd_new`; `PGCD_ERR_OVERFLOW` for doubles.
 */
pgcd_status pgcd_poly_add(const pgcd_poly *p,
                          const pgcd_poly *q,
                          const pgcd_options *options,
                          pgcd_poly **sum);

/**
 * p - q.
 * Errors: those of `pgcd_poly_add`.
 */
pgcd_status pgcd_poly_sub(const pgcd_poly *p,
                          const pgcd_poly *q,
                          const pgcd_options *options,
                          pgcd_poly **difference);

/**
 * p * q.
 * Errors: those of `pgcd_poly_add`.
 */
pgcd_status pgcd_poly_mul(const pgcd_poly *p,
                          const pgcd_poly *q,
                          const pgcd_options *options,
                          pgcd_poly **product);

/**
 * p = quotient*q + remainder, with deg remainder < deg q in the main variable.
 * Errors: those of `pgcd_poly_add`; `PGCD_ERR_ZERO_DENOMINATOR` if q is 0; `PGCD_ERR_DOMAIN` if the quotient
 * would have parameters in its denominators.
 */
pgcd_status pgcd_poly_divide(const pgcd_poly *p,
                             const pgcd_poly *q,
                             const pgcd_options *options,
                             pgcd_poly **quotient,
                             pgcd_poly **remainder);

/**
 * The value of p with the constant polynomial `point` in place of its main variable. A rational point suits
 * every domain.
 * Errors: those of `pgcd_poly_add`; `PGCD_ERR_ARGUMENT` if `point` is no constant.
 */
pgcd_status pgcd_poly_evaluate(const pgcd_poly *p,
                               const pgcd_poly *point,
                               const pgcd_options *options,
                               pgcd_poly **value);

/**
 * 1 if p and q have the same domain, degree and text, else 0.
 */
pgcd_status pgcd_poly_equal(const pgcd_poly *p, const pgcd_poly *q, int32_t *equal);

/**
 * The s and t with s*p + t*q = c and deg s < deg q - deg gcd; if q is 0, t is. With c = 1, s is the inverse of
 * p modulo q. For doubles, the gcd of `pgcd_result` is cancelled, c must be within the tolerance of a multiple
 * of it, and the exact solution of what is left is rounded.
 * Errors: those of `pgcd_poly_add`; `PGCD_ERR_NO_SOLUTION` if the gcd does not divide c; `PGCD_ERR_DOMAIN` if s
 * or t would have parameters in its denominators.
 */
pgcd_status pgcd_solve(const pgcd_poly *p,
                       const pgcd_poly *q,
                       const pgcd_poly *c,
                       const pgcd_options *options,
                       pgcd_poly **s,
                       pgcd_poly **t);

/**
 * Each distinct root once, in ascending order of the real and then the imaginary part. A root takes two doubles,
 * and `cap` counts roots: deg p is always enough. Real roots of real input are exactly real, and the others exact
 * conjugates. `radii` may be NULL.
 *
 * For exact input each root is right to the last bit of its modulus, and the disc of its radius is proved to hold
 * it. Roots that are closer than that give equal entries, and a far smaller part may be 0, so take stability from
 * `pgcd_count_roots`. For doubles the multiplicities are those of `pgcd_square_free`, and a radius is how far
 * rounding may move the root while it keeps its multiplicity.
 * Errors: `PGCD_ERR_ARGUMENT` if p is 0; `PGCD_ERR_DOMAIN` for residues and parameters; `PGCD_ERR_OVERFLOW` if
 * a root is too large or too small for a double.
 */
pgcd_status pgcd_roots(const pgcd_poly *p,
                       const pgcd_options *options,
                       double *roots,
                       size_t *multiplicities,
                       double *radii,
                       size_t cap,
                       size_t *len);

/**
 * p/q = direct + the sum of residues[i] / (x - poles[i])^powers[i], after cancelling as `pgcd_cancel_fraction` does.
 * The poles are as from `pgcd_roots`, and a residue takes two doubles too. A pole of multiplicity m has m entries
 * in rising powers, zeros too, so a `cap` of deg q is always enough. A call that only asks for the length may pass
 * NULL for `direct`, and gets it only if there are no terms.
 * Errors: those of `pgcd_new` and `pgcd_roots`; `PGCD_ERR_ZERO_DENOMINATOR`; `PGCD_ERR_OVERFLOW` if the terms,
 * summed in doubles, may miss the fraction by more than the response tolerance times its peak gain in the options'
 * plane. Here the defaults are 1e-6 and the imaginary axis. For doubles the unit circle will do too, where poles
 * near 1 or -1 can hide any miss on the axis, so set `PGCD_PLANE_S` for a plant in s.
 */
pgcd_status pgcd_partial_fractions(const pgcd_poly *p,
                                   const pgcd_poly *q,
                                   const pgcd_options *options,
                                   double *poles,
                                   size_t *powers,
                                   double *residues,
                                   size_t cap,
                                   size_t *len,
                                   pgcd_poly **direct);

/**
 * The same for p and q in w = 1/z, with the terms residues[i] / (1 - poles[i]*w)^powers[i], as in `residuez`.
 * Errors: also `PGCD_ERR_ARGUMENT` if the cancelled denominator is 0 at w = 0.
 */
pgcd_status pgcd_partial_fractions_z(const pgcd_poly *p,
                                     const pgcd_poly *q,
                                     const pgcd_options *options,
                                     double *poles,
                                     size_t *powers,
                                     double *residues,
                                     size_t cap,
                                     size_t *len,
                                     pgcd_poly **direct);

/**
 * The roots, with their multiplicities, left of, on and right of the imaginary axis for `PGCD_PLANE_S`, or inside,
 * on and outside the unit circle for `PGCD_PLANE_Z`. The counts are exact, and doubles count at their exact values.
 * Errors: `PGCD_ERR_ARGUMENT` if p is 0; `PGCD_ERR_DOMAIN` for residues and parameters.
 */
pgcd_status pgcd_count_roots(const pgcd_poly *p,
                             int32_t plane,
                             const pgcd_options *options,
                             size_t *stable,
                             size_t *boundary,
                             size_t *unstable);

/**
 * The number of distinct real roots from `low` to `high`, both included. A bound is an exact number such as "-1/3"
 * or "0.1", or NULL for an infinite one. Doubles count at their exact values.
 * Errors: those of `pgcd_count_roots`; those of `pgcd_poly_parse` for a bound; `PGCD_ERR_ARGUMENT` if a bound is no
 * real number, or `low` is above `high`.
 */
pgcd_status pgcd_count_real_roots(const pgcd_poly *p,
                                  const char *low,
                                  const char *high,
                                  const pgcd_options *options,
                                  size_t *count);

/**
 * Polynomials in the parameters that are all positive exactly when p keeps its degree and all its roots are stable,
 * as for `pgcd_count_roots`. Positive numbers are left out, so without parameters there is no condition if p is
 * stable, and else the single condition 0. A `cap` of deg p, or 1 for degree 0, is always enough.
 * Errors: `PGCD_ERR_ARGUMENT` if p is 0; `PGCD_ERR_DOMAIN` for residues.
 */
pgcd_status pgcd_stability_conditions(const pgcd_poly *p,
                                      int32_t plane,
                                      const pgcd_options *options,
                                      pgcd_poly **conditions,
                                      size_t cap,
                                      size_t *len);

/**
 * Reduces exact values modulo any integer n with 2 <= n < 2^65536, given as a text such as "2^255 - 19".
 * `minimal` is NULL, or a monic polynomial in a parameter, such as "a^8 + a^4 + a^3 + a + 1": that name
 * becomes a root of it, and elements print as reduced polynomials in the name. A prime below 2^64 without
 * `minimal` gives `PGCD_DOMAIN_MOD`, and anything else `PGCD_DOMAIN_FINITE`.
 *
 * The ring need not be a field. Then whatever divides gives a proved result or `PGCD_ERR_ZERO_DIVISOR`.
 * Nothing runs in constant time.
 * Errors: `PGCD_ERR_ARGUMENT` or `PGCD_ERR_PARSE` for a bad text; `PGCD_ERR_VARIABLE` if `minimal` is in the
 * main variable; `PGCD_ERR_DOMAIN` for other parameters, the imaginary unit, or residues of another ring;
 * `PGCD_ERR_ZERO_DENOMINATOR` or `PGCD_ERR_ZERO_DIVISOR` if a denominator has no inverse.
 */
pgcd_status pgcd_poly_as_finite(const pgcd_poly *poly,
                                const char *modulus,
                                const char *minimal,
                                pgcd_poly **out);

/**
 * `chain[j]` is the j-th subresultant of p and q in that order, by its determinant, for each j below the lower
 * degree. `chain[0]` is the resultant, and those strictly inside a gap of the degrees are 0. Doubles are as for
 * `pgcd_resultant`. A call that asks only for `*len` computes nothing.
 * Errors: those of `pgcd_resultant`.
 */
pgcd_status pgcd_subresultants(const pgcd_poly *p,
                               const pgcd_poly *q,
                               const pgcd_options *options,
                               pgcd_poly **chain,
                               size_t cap,
                               size_t *len);

/**
 * num and den of least degree with num = den * p modulo m, deg num <= `num_degree` and
 * deg den < deg m - `num_degree`. With m = x^n that is a Pade approximant. The lowest term of den has the
 * coefficient 1, unless it has parameters. For doubles the exact fraction is rounded, and then its
 * approximate gcd is cancelled.
 * Errors: those of `pgcd_new`; `PGCD_ERR_ARGUMENT` unless `num_degree` < deg m; `PGCD_ERR_NO_SOLUTION` if den
 * is not coprime to m.
 */
pgcd_status pgcd_reconstruct(const pgcd_poly *p,
                             const pgcd_poly *m,
                             size_t num_degree,
                             const pgcd_options *options,
                             pgcd_poly **num,
                             pgcd_poly **den);

/**
 * The monic characteristic polynomial of the shortest linear recurrence, as Berlekamp and Massey find it:
 * x^2 - x - 1 for Fibonacci's numbers. The sequence is the coefficients of `terms`, padded with zeros to
 * `count`. Parameters are cleared from denominators. For doubles the exact recurrence is rounded, and the
 * roots that only fit rounding errors are cancelled.
 * Errors: `PGCD_ERR_ARGUMENT` if `terms` has more than `count` coefficients.
 */
pgcd_status pgcd_recurrence(const pgcd_poly *terms,
                            size_t count,
                            const pgcd_options *options,
                            pgcd_poly **minimal);

/**
 * The gcd in Z[x], with its content and a positive leading coefficient. All three arrays are in `order`.
 * A `cap` of the longer input is always enough, and `gcd` may be one of the inputs.
 * Errors: `PGCD_ERR_OVERFLOW` if a coefficient does not fit int64.
 */
pgcd_status pgcd_gcd_i64(const int64_t *p,
                         size_t p_len,
                         const int64_t *q,
                         size_t q_len,
                         int32_t order,
                         const pgcd_options *options,
                         int64_t *gcd,
                         size_t cap,
                         size_t *len);

/**
 * The monic gcd of doubles, as `pgcd_result` finds it. The arrays are as for `pgcd_gcd_i64`.
 * Errors: `PGCD_ERR_NOT_FINITE`, `PGCD_ERR_OVERFLOW`.
 */
pgcd_status pgcd_gcd_f64(const double *p,
                         size_t p_len,
                         const double *q,
                         size_t q_len,
                         int32_t order,
                         const pgcd_options *options,
                         double *gcd,
                         size_t cap,
                         size_t *len);

/**
 * `pgcd_gcd_f64` for complex doubles.
 */
pgcd_status pgcd_gcd_c64(const double *p,
                         size_t p_len,
                         const double *q,
                         size_t q_len,
                         int32_t order,
                         const pgcd_options *options,
                         double *gcd,
                         size_t cap,
                         size_t *len);

/**
 * The gcds of `count` pairs of doubles, side by side in vector lanes, with the same bits as `pgcd_result`.
 *
 * `p` and `u` are `count` rows of `p_len` coefficients, `q` and `v` of `q_len`, and `gcds` of the larger
 * of the two. All rows are in `order`, and padded with zeros at their high powers. `degrees`, `errors`
 * (the backward errors) and `statuses` have `count` entries. `u`, `v` and `errors` may be NULL. No output
 * may overlap an input.
 *
 * A bad pair gets its own error in `statuses`, and its other outputs are untouched. The call still returns
 * `PGCD_OK`, and `pgcd_last_error` describes the first such pair. After `PGCD_ERR_CANCELLED`, the pairs
 * that were not reached have that status.
 */
pgcd_status pgcd_gcd_f64_batch(const double *p,
                               size_t p_len,
                               const double *q,
                               size_t q_len,
                               size_t count,
                               int32_t order,
                               const pgcd_options *options,
                               double *gcds,
                               ptrdiff_t *degrees,
                               double *u,
                               double *v,
                               double *errors,
                               pgcd_status *statuses);

/**
 * `pgcd_gcd_f64_batch` for complex doubles. The `errors` are real.
 */
pgcd_status pgcd_gcd_c64_batch(const double *p,
                               size_t p_len,
                               const double *q,
                               size_t q_len,
                               size_t count,
                               int32_t order,
                               const pgcd_options *options,
                               double *gcds,
                               ptrdiff_t *degrees,
                               double *u,
                               double *v,
                               double *errors,
                               pgcd_status *statuses);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* PGCD_H */

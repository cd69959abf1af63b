//! The sizes at which one algorithm takes over from another. No exact result depends on them.
//! The tests include this file, and try both sides of each. Estimates of costs, shares of budgets and the sizes that a
//! single kernel is tuned to stand beside their code.

// Polynomials modulo a prime. A transform may need several primes, its images, and `Field::crossover`
// scales a size by their number and speed.

/// A run costs the square of the higher degree, so a remainder comes first once the lower one is
/// smaller by a quarter and by this much, which covers the inversion.
pub const REMAINDER_GAP: usize = 12;
/// A pair gets a remainder on trial for each so many coefficients, in case its degrees fall at once.
pub const TRIAL_REMAINDER_FROM: usize = 1500;
/// For each image, the length of the shorter factor from which three transforms beat the schoolbook
/// product. It includes making the tables, which a field may use only once.
pub const TRANSFORM_FROM: usize = 160;
/// Up to this many products of residues, setting up a field for a product takes longer than its lanes save.
pub const PLAIN_PRODUCTS_UP_TO: usize = 300;
/// The same for the length of a divisor, whose short rows would wait for one another in lanes.
pub const PLAIN_DIVISOR_UP_TO: usize = 12;
/// The same for the length of both operands of a gcd, also of one over Z that a single prime may show.
pub const PLAIN_GCD_UP_TO: usize = 12;
/// That length for a prime that fits narrow lanes, which need no field.
pub const PLAIN_NARROW_GCD_UP_TO: usize = 5;
/// For a prime that leaves one lane, only transforms beat plain residues, from this length of a divisor.
pub const ONE_LANE_DIVISOR_UP_TO: usize = 400;
/// Quotient coefficients in a block. Below two blocks, the inverse series does not repay its cost.
pub const BLOCK: usize = 64;
/// Divisor lengths between which single rows keep the multiplier busy. A shorter row waits for the
/// one before it; past the range, transforms win.
pub const BUSY_ROWS: std::ops::Range<usize> = 16..512;
/// Reducing powers of x beats division once the dividend is this many times longer than the divisor, where each
/// divisor counts as this much longer, for the fixed cost of those powers.
pub const POWERS_FROM: usize = 20;
/// From this length, skipping a divisor's zeros repays looking for them.
pub const SPARSE_FROM: usize = 128;
/// For each image, the degree from which half-gcds beat single steps.
pub const HALF_GCD_FROM: usize = 800;
/// The same for Bezout's coefficients, where single steps have two or three times the rows.
pub const TRACKED_HALF_GCD_FROM: usize = HALF_GCD_FROM / 2;
/// For each image, the number of steps that are taken singly within a half-gcd.
pub const LEAF_STEPS: usize = 128;
/// Above this degree a half-gcd takes an eighth of the pair, not half, to keep memory near the input's size.
pub const FRUGAL_FROM: usize = 1 << 15;
/// Modulo 2, up to this many coefficients the methods on packed bits beat transforms.
pub const PACKED_UP_TO: usize = 1 << 21;
/// From this many words of packed bits, three products of halves beat four. A division splits from twice as many.
pub const KARATSUBA_WORDS_FROM: usize = 24;

// Polynomials over a finite ring.

/// Up to this many terms in a factor, with so many coefficients for each, a product takes one term at a time.
pub const SPARSE_TERMS_UP_TO: usize = 16;
pub const SPARSE_TERM_SPACING: usize = 8;

/// The crossovers of one kind of ring.
#[derive(Clone, Copy)]
pub struct RingCrossovers {
    /// The length of the shorter factor from which a subquadratic product wins.
    pub fast_product_from: usize,
    /// The degree from which half-gcds beat single steps.
    pub half_gcd_from: usize,
    /// The number of steps that are taken singly within a half-gcd.
    pub leaf_steps: usize,
}

/// For a modulus of one word.
pub const WORD_MODULUS: RingCrossovers =
    RingCrossovers { fast_product_from: 48, half_gcd_from: 640, leaf_steps: 128 };
/// For a modulus of up to `SHORT_MODULUS_WORDS`.
pub const SHORT_MODULUS: RingCrossovers =
    RingCrossovers { fast_product_from: 20, half_gcd_from: 176, leaf_steps: 32 };
pub const SHORT_MODULUS_WORDS: usize = 4;
/// For any longer modulus.
pub const LONG_MODULUS: RingCrossovers =
    RingCrossovers { fast_product_from: 12, half_gcd_from: 96, leaf_steps: 16 };
/// For a root adjoined modulo 2.
pub const BINARY_FIELD: RingCrossovers =
    RingCrossovers { fast_product_from: 40, half_gcd_from: 768, leaf_steps: 64 };
/// For one of up to degree 8, where a step takes four elements in each product.
pub const BYTE_FIELD: RingCrossovers =
    RingCrossovers { half_gcd_from: 6000, leaf_steps: 1024, ..BINARY_FIELD };
/// For a root of up to `SHORT_EXTENSION_DEGREE` adjoined to another modulus of one word.
pub const SHORT_EXTENSION: RingCrossovers =
    RingCrossovers { fast_product_from: 16, half_gcd_from: 96, leaf_steps: 16 };
pub const SHORT_EXTENSION_DEGREE: usize = 16;
/// For any other adjoined root. The crossovers of its modulus choose the products.
pub const EXTENSION: RingCrossovers =
    RingCrossovers { fast_product_from: 1, half_gcd_from: 32, leaf_steps: 8 };

// Polynomials over Z.

/// Up to this many coefficients, lanes are better filled with primes than with coefficients.
pub const ACROSS_UP_TO: usize = 220;
/// The same for the longer of two very unequal operands. Past this, all lanes together leave the cache.
pub const ACROSS_REMAINDER_UP_TO: usize = 1 << 13;
/// Up to this many digits, Horner's rule beats splitting with big products.
pub const HORNER_DIGITS: usize = 48;
/// Word products that take as long as one prime's fixed costs.
pub const NARROW_PRODUCTS: usize = 600;
/// With a divisor or a quotient this short, a coefficient costs less in words than for one prime.
pub const NARROW_LEN: usize = 12;
/// The fixed cost of a product of big integers, in products of words.
pub const BIG_CALL_COST: usize = 60;
/// The fixed cost of a division modulo one prime, in products of residues.
pub const PRIME_COST: usize = 2500;
/// Reduction and lifting go by halves from this many primes, over the cost of a product of residues.
pub const HALVES_FROM: usize = 500;
/// The primes that are left to the quadratic method there, on the same scale.
pub const LEAF_PRIMES: usize = 128;
/// From this many primes in a node there, two products with a shared reciprocal beat a division.
pub const RECIPROCAL_FROM: usize = 900;
/// From this many primes, it pays to see whether the first gives a small cofactor.
pub const SMALL_ANSWER_FROM: usize = 16;
/// After a gcd's images of this cost in word operations, a far prime checks that they were not all unlucky alike.
pub const FAR_CHECK_FROM: usize = 1 << 20;
/// From this cost of one image, searching for far primes adds little. They then serve the rest of the lift.
pub const FAR_PRIMES_FROM: usize = 1 << 18;
/// Coefficients are uneven if padding them all to the longest would take more than so many times the room.
pub const EVEN_PADDING_UP_TO: usize = 4;
/// From this size of its numbers, a composition with a binomial goes around a shift by 1.
pub const LONG_BINOMIAL_FROM_BITS: usize = 64;
/// Up to this degree, Bezout's matrix may be expanded by minors in two words.
pub const TINY_DEGREE: usize = 6;
/// With at most one term in so many coefficients, a remainder sequence gets a try, and a substitution takes
/// each power by itself.
pub const SPARSE_ONE_IN: usize = 12;
/// The same for substituting a binomial, which the dense methods do faster than other values.
pub const SPARSE_FOR_BINOMIAL_ONE_IN: usize = 40;
/// Up to this many terms in the divisor or the quotient, long division costs a constant times its result's size.
pub const SCHOOLBOOK_DIVISION_UP_TO: usize = 32;
/// Up to this many coefficients in the shorter factor, vectors of half words beat transforms.
pub const HALF_WORD_PRODUCT_UP_TO: usize = 160;
/// Up to this many in each factor, padding them for those vectors takes longer than the products.
pub const UNPADDED_PRODUCT_UP_TO: usize = 6;
/// Up to this many coefficients, Horner's rule beats splitting for a value. At a short point it counts blocks of them.
pub const HORNER_VALUE_UP_TO: usize = 32;
/// The same for a composition, by the length of its result.
pub const HORNER_COMPOSITION_UP_TO: usize = 128;
/// The same for a composition with a line, by the bits that it adds to the coefficients.
pub const LINE_COMPOSITION_UP_TO: usize = 1024;
/// From this many coefficients, narrow lanes gain. A shorter run takes as long in any lanes.
pub const SMALL_PRIME_FROM: usize = 41;
/// Reduction and lifting are quadratic in the number of primes. Past this many times the cubed
/// degree, a remainder sequence with fast big products wins.
pub const PRIMES_PER_CUBED_DEGREE: usize = 16;
/// From this many primes, one more for the gcd is a cheap way to find a zero resultant.
pub const GCD_FIRST_FROM: usize = 256;
/// Up to this many coefficients in a subresultant, and from this size, preparing a division costs more than it saves.
pub const DUCOS_UP_TO: usize = 3;
pub const DUCOS_FROM_BITS: usize = 1500;
/// For numbers of so many words, vectors find several coefficients of a subresultant at once.
#[cfg_attr(not(target_arch = "x86_64"), allow(dead_code))]
pub const SUMS_IN_LANES: std::ops::Range<usize> = 16..640;
/// From this many words, the low half of a product is mostly one fast product of big integers.
pub const SPLIT_LOW_PRODUCT_FROM: usize = 64;

// Parameters.

/// With a term for every so many powers, a polynomial in one variable goes to the exact engine.
pub const UNIVARIATE_FROM_ONE_IN: usize = 4;
/// From this many terms, a product or quotient that is dense enough goes to the exact engine.
pub const KRONECKER_FROM: usize = 24;
/// From this many terms in a factor or a divisor, dropping a variable of homogeneous operands repays its passes.
pub const DEHOMOGENIZED_FROM: usize = 8;
/// Among more variables than this, one less makes no box dense, and saves little in a gcd.
pub const DEHOMOGENIZED_VARS_UP_TO: usize = 8;
/// Up to this many pairs of terms, merging a product row by row costs less than setting up its blocks.
pub const MERGED_PRODUCT_UP_TO: usize = 96;
/// From this many pairs of terms, factors whose monomials fall in equal steps are multiplied as in one variable.
pub const EQUAL_STEPS_FROM: usize = 12;
/// Up to this many terms in a factor, merging a row for each costs less than blocks, however long the other is.
pub const ROWS_UP_TO: usize = 4;
/// Up to this degree, a resultant is first tried in machine words.
pub const SHORT_MATRIX_UP_TO: usize = 7;
/// The same for the terms of each operand.
pub const SHORT_MATRIX_TERMS_UP_TO: usize = 40;
/// Up to this many terms in both operands, a remainder sequence gets a try before any set-up.
pub const SHORT_SEQUENCE_TERMS_UP_TO: usize = 6;
/// A power is taken one factor at a time up to this exponent for each term after the second.
pub const STEPS_PER_TERM: usize = 8;
/// Past this exponent the recurrence wins whatever the base, as it makes only the last of the powers.
pub const POWER_BY_STEPS_UP_TO: usize = 40;
/// The array of a block's sums stays in the second-level cache.
pub const BLOCK_BYTES: usize = 1 << 18;
/// Operands with a term for every so many monomials of their box are interpolated densely.
pub const DENSE_FROM_ONE_IN: usize = 40;
/// A cofactor is interpolated if its box of monomials is this many times smaller than the gcd's. It takes a
/// division more at each point, and may fail.
pub const COFACTOR_GAIN: f64 = 3.0;
/// From this many primes in the lift of a gcd, a remainder sequence gets turns.
pub const REMAINDERS_FROM_PRIMES: usize = 64;
/// From this size of its coefficients, a polynomial is split by its contents before its square-free factors are sought.
pub const CONTENTS_FIRST_FROM_BITS: usize = 1000;
/// Up to this many terms in a divisor, looking at each of them costs less than a heap or an array.
pub const SHORT_DIVISOR_UP_TO: usize = 6;
/// With degrees of this many times its terms, a pair is first tried for a gcd that lacks its lowest variable.
pub const HIGH_DEGREES_FROM: usize = 500;
/// Up to this many coefficients the lanes hold points. Longer polynomials take half-gcds, a point at a time.
pub const POINTS_IN_LANES_UP_TO: usize = 600;
/// Up to this many coefficients, scaling a quotient at each step costs less than an inversion in every lane.
pub const PSEUDO_QUOTIENT_UP_TO: usize = 16;
/// With fewer parameters, the minors outnumber their terms and a remainder sequence is faster.
pub const MINORS_FROM_PARAMETERS: usize = 3;
/// With more minors of one size than this, a remainder sequence is faster.
pub const MINORS_UP_TO: usize = 4000;
/// From this cost of a resultant's grid, it pays to look for a common factor first.
pub const COMMON_FACTOR_FROM: usize = 100_000;

// Doubles.

/// Past this many coefficients in a pair, its own rows fill the vectors, and those of all lanes would not fit the cache.
pub const IN_LANES_UP_TO: usize = 80;
/// Past this many coefficients in a pair, the quick bound on the change of the response seldom spares the sweep.
pub const QUICK_BOUND_UP_TO: usize = 56;
/// From this many coefficients in a pair, it is searched alone, and in twice the precision before the cubic descent.
pub const LONG_PAIR_FROM: usize = 100;
/// From this many coefficients in a pair, the degree that the paired roots suggest is tried before the higher ones.
pub const PAIRED_ROOTS_FIRST_FROM: usize = 300;
/// Past this many coefficients in a pair, a factor that meets the tolerances is taken without the cubic test of its identifiability.
pub const IDENTIFIABILITY_UP_TO: usize = 600;

// Roots.

/// About what proved discs cost for each pair of roots, in word operations. An exact count gets as much first.
pub const DISCS_COST: usize = 100;

/// Up to this many coefficients, bisection in doubles costs less than seeing whether Sturm's sequence stays short.
pub const FILTER_FIRST_UP_TO: usize = 32;

/// @file
/// pgcd for C++11: owning types, containers and exceptions over pgcd.h, which has the definitions.
/// Coefficients are lowest power first. Every failure throws pgcd::Error.
#ifndef PGCD_HPP
#define PGCD_HPP

#include <complex>
#include <functional>
#include <iosfwd>
#include <memory>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "pgcd.h"

/// The C++ interface. Each function has the rules of the C function that it calls.
namespace pgcd {

/// Any failure. `what()` names its cause.
class Error : public std::runtime_error {
public:
    Error(pgcd_status status, const char *message, const char *divisor = "") : std::runtime_error(message), status_(status), divisor_(divisor) {}
    /// A PGCD_ERR_* code.
    pgcd_status status() const noexcept { return status_; }
    /// With PGCD_ERR_ZERO_DIVISOR, the divisor of the modulus or of the minimal polynomial that was met.
    const char *divisor() const noexcept { return divisor_.what(); }

private:
    pgcd_status status_;
    // Unlike a string, this is copied without throwing.
    std::runtime_error divisor_;
};

namespace detail {

// The library's messages advise C functions. This names what does the same here.
inline std::string in_own_words(std::string message) {
    static const char *const counterparts[][2] = {
        {"pgcd_bezout_cleared", "Run::bezout_cleared"},
        {"pgcd_fraction_parse", "parse_fraction"},
        {"pgcd_last_divisor", "Error::divisor"},
        {"pgcd_poly_as_c64", "Poly::as_complex"},
        {"pgcd_poly_as_f64", "Poly::as_doubles"},
        {"pgcd_poly_as_finite", "Poly::as_finite"},
        {"pgcd_poly_as_mod", "Poly::as_residues"},
        {"pgcd_poly_as_rational", "Poly::as_rational"},
        {"pgcd_poly_parts", "Poly::parts"},
        {"pgcd_poly_substitute", "Poly::substitute"},
        {"pgcd_poly_to_c64", "Poly::complex"},
    };
    for (const auto &names : counterparts) {
        const std::string in_c = names[0];
        for (size_t at; (at = message.find(in_c)) != std::string::npos;) message.replace(at, in_c.size(), names[1]);
    }
    return message;
}

inline pgcd_status check(pgcd_status status) {
    if (status < 0) throw Error(status, in_own_words(pgcd_last_error()).c_str(), pgcd_last_divisor());
    return status;
}

// The last output of a C function.
template <class T, class Function, class... Arguments>
T value(Function function, Arguments... arguments) {
    T result = T();
    check(function(arguments..., &result));
    return result;
}

// What a C function writes to (buf, cap, len).
template <class Container, class Function, class... Arguments>
Container read(Function function, Arguments... arguments) {
    size_t len = value<size_t>(function, arguments..., nullptr, size_t(0));
    Container result(len + 1, 0);
    check(function(arguments..., &result[0], len + 1, &len));
    result.resize(len);
    return result;
}

// The standard lays a complex number out as two doubles.
inline const double *parts(const std::complex<double> *values) { return reinterpret_cast<const double *>(values); }
inline double *parts(std::complex<double> *values) { return reinterpret_cast<double *>(values); }
inline const double *parts(const double *values) { return values; }
inline double *parts(double *values) { return values; }

// A NUL would cut the text short.
inline const char *c_string(const std::string &text) {
    if (text.find('\0') != std::string::npos) throw Error(PGCD_ERR_PARSE, "the text holds a NUL character");
    return text.c_str();
}

inline const char *text_or_null(const std::string &text) { return text.empty() ? nullptr : c_string(text); }

}  // namespace detail

/// How the steps of a Run are scaled.
enum class Normalization : int32_t {
    automatic = PGCD_NORM_AUTO,
    none = PGCD_NORM_NONE,
    sum = PGCD_NORM_SUM,
    max = PGCD_NORM_MAX,
    max_abs = PGCD_NORM_MAX_ABS
};
/// Where the response and the stability of a fraction are judged.
enum class Plane : int32_t { any = PGCD_PLANE_ANY, s = PGCD_PLANE_S, z = PGCD_PLANE_Z };
/// The kind of a step.
enum class Step : int32_t { none = PGCD_STEP_NONE, reduce = PGCD_STEP_REDUCE, shift = PGCD_STEP_SHIFT };
/// A polynomial of the current pair.
enum class Which : int32_t { p = PGCD_PAIR_P, q = PGCD_PAIR_Q };

/// Settings, which can be moved. The setters chain.
class Options {
public:
    Options &normalization(Normalization how) { return set(pgcd_options_set_normalization, static_cast<int32_t>(how)); }
    Options &tolerance(double relative) { return set(pgcd_options_set_tolerance, relative); }
    Options &absolute_tolerance(double absolute) { return set(pgcd_options_set_absolute_tolerance, absolute); }
    Options &plane(Plane where) { return set(pgcd_options_set_plane, static_cast<int32_t>(where)); }
    Options &response_tolerance(double relative) { return set(pgcd_options_set_response_tolerance, relative); }
    Options &repair(bool enabled) { return set(pgcd_options_set_repair, enabled ? 1 : 0); }
    Options &integer_gcd(bool enabled) { return set(pgcd_options_set_integer_gcd, enabled ? 1 : 0); }
    Options &all_variables(bool enabled) { return set(pgcd_options_set_all_variables, enabled ? 1 : 0); }
    Options &threads(size_t count) { return set(pgcd_options_set_threads, count); }
    Options &memory_limit(size_t bytes) { return set(pgcd_options_set_memory_limit, bytes); }

    /// `report` gets the fraction done. If it returns false or throws, the call is cancelled.
    Options &progress(std::function<bool(double)> report) {
        auto kept = std::make_shared<std::function<bool(double)>>(std::move(report));
        set(pgcd_options_set_progress, *kept ? &call_progress : nullptr, kept.get());
        progress_ = kept;
        return *this;
    }

    /// NULL while everything is at its default.
    const pgcd_options *get() const noexcept { return raw_.get(); }

private:
    friend class Run;

    template <class Function, class... Arguments>
    Options &set(Function function, Arguments... arguments) {
        if (!raw_) raw_.reset(detail::value<pgcd_options *>(pgcd_options_new));
        detail::check(function(raw_.get(), arguments...));
        return *this;
    }

    static int32_t call_progress(double fraction, void *report) noexcept {
        try {
            return (*static_cast<std::function<bool(double)> *>(report))(fraction) ? 0 : 1;
        } catch (...) {
            return 1;
        }
    }

    std::unique_ptr<pgcd_options, void (*)(pgcd_options *)> raw_{nullptr, pgcd_options_free};
    std::shared_ptr<void> progress_;
};

/// An exact coefficient.
struct Fraction {
    int64_t num, den;
};

/// An immutable polynomial. Copies share it.
class Poly {
public:
    /// Takes over a polynomial from the C interface.
    static Poly adopt(pgcd_poly *raw) { return Poly(std::shared_ptr<pgcd_poly>(raw, pgcd_poly_free)); }

    /// What a C function gives as its last output.
    template <class Function, class... Arguments>
    static Poly from_call(Function function, Arguments... arguments) {
        return adopt(detail::value<pgcd_poly *>(function, arguments...));
    }

    /// An expression such as "x^2 - a/3". Names other than the main `variable` are parameters.
    static Poly parse(const std::string &text, const std::string &variable = "", const Options &options = Options()) {
        return from_call(pgcd_poly_parse_with, detail::c_string(text), detail::text_or_null(variable), options.get());
    }

    static Poly from_integers(const std::vector<int64_t> &values) {
        return from_call(pgcd_poly_from_rational, values.data(), nullptr, values.size());
    }

    static Poly from_fractions(const std::vector<Fraction> &values) {
        std::vector<int64_t> num, den;
        for (const Fraction &value : values) num.push_back(value.num), den.push_back(value.den);
        return from_call(pgcd_poly_from_rational, num.data(), den.data(), values.size());
    }

    static Poly from_strings(const std::vector<std::string> &values) {
        std::vector<const char *> texts;
        for (const std::string &value : values) texts.push_back(detail::c_string(value));
        return from_call(pgcd_poly_from_strings, texts.data(), texts.size());
    }

    static Poly from_doubles(const std::vector<double> &values) {
        return from_call(pgcd_poly_from_f64, values.data(), values.size());
    }

    static Poly from_complex(const std::vector<std::complex<double>> &values) {
        return from_call(pgcd_poly_from_c64, detail::parts(values.data()), values.size());
    }

    /// re + I*im.
    static Poly from_parts(const Poly &re, const Poly &im) { return from_call(pgcd_poly_from_parts, re.get(), im.get()); }

    static Poly from_residues(const std::vector<uint64_t> &values, uint64_t prime) {
        return from_call(pgcd_poly_from_mod, values.data(), values.size(), prime);
    }

    const pgcd_poly *get() const noexcept { return raw_.get(); }
    /// -1 for zero.
    ptrdiff_t degree() const noexcept { return pgcd_poly_degree(get()); }
    std::string str() const { return detail::read<std::string>(pgcd_poly_to_string, get()); }
    std::string coefficient(size_t power) const { return detail::read<std::string>(pgcd_poly_coeff_string, get(), power); }
    std::vector<double> doubles() const { return detail::read<std::vector<double>>(pgcd_poly_to_f64, get()); }
    std::vector<uint64_t> residues() const { return detail::read<std::vector<uint64_t>>(pgcd_poly_to_mod, get()); }

    std::vector<std::complex<double>> complex() const {
        std::vector<std::complex<double>> values(static_cast<size_t>(degree() + 2));
        values.resize(detail::value<size_t>(pgcd_poly_to_c64, get(), detail::parts(values.data()), values.size()));
        return values;
    }

    /// The real and the imaginary part.
    std::pair<Poly, Poly> parts() const;

    std::vector<Fraction> fractions() const {
        std::vector<int64_t> num(degree() < 0 ? 0 : static_cast<size_t>(degree()) + 1), den(num);
        std::vector<Fraction> values(detail::value<size_t>(pgcd_poly_to_rational, get(), num.data(), den.data(), num.size()));
        for (size_t power = 0; power < values.size(); ++power) values[power] = Fraction{num[power], den[power]};
        return values;
    }

    /// The main variable, then the parameters.
    std::vector<std::string> names() const {
        std::vector<std::string> all(detail::value<size_t>(pgcd_poly_name_count, get()));
        for (size_t index = 0; index < all.size(); ++index) all[index] = detail::read<std::string>(pgcd_poly_name, get(), index);
        return all;
    }

    /// Each term's number, and the exponent of each name.
    std::vector<std::pair<std::string, std::vector<size_t>>> terms() const {
        std::vector<std::pair<std::string, std::vector<size_t>>> all(detail::value<size_t>(pgcd_poly_term_count, get()));
        for (size_t index = 0; index < all.size(); ++index) {
            all[index].first = detail::read<std::string>(pgcd_poly_term_string, get(), index);
            all[index].second = detail::read<std::vector<size_t>>(pgcd_poly_term_exponents, get(), index);
        }
        return all;
    }

    Poly as_rational() const { return from_call(pgcd_poly_as_rational, get()); }
    Poly as_doubles() const { return from_call(pgcd_poly_as_f64, get()); }
    Poly as_complex() const { return from_call(pgcd_poly_as_c64, get()); }
    Poly as_residues(uint64_t prime) const { return from_call(pgcd_poly_as_mod, get(), prime); }
    /// Modulo any integer from 2, such as "2^255 - 19", and perhaps a `minimal` polynomial in a parameter.
    Poly as_finite(const std::string &modulus, const std::string &minimal = "") const {
        return from_call(pgcd_poly_as_finite, get(), detail::c_string(modulus), detail::text_or_null(minimal));
    }
    Poly derivative() const { return from_call(pgcd_derivative, get()); }

    /// The value at a constant polynomial, or at a number for a polynomial of doubles.
    Poly operator()(const Poly &point) const { return from_call(pgcd_poly_evaluate, get(), point.get(), nullptr); }
    double operator()(double point) const { return constant((*this)(from_doubles({point})).doubles()); }
    std::complex<double> operator()(std::complex<double> point) const { return constant((*this)(from_complex({point})).complex()); }

    Poly substitute(const std::string &name, const std::string &value, const Options &options = Options()) const {
        return from_call(pgcd_poly_substitute, get(), detail::c_string(name), detail::c_string(value), options.get());
    }

private:
    explicit Poly(std::shared_ptr<pgcd_poly> raw) : raw_(std::move(raw)) {}

    template <class Number>
    static Number constant(const std::vector<Number> &values) { return values.empty() ? Number() : values[0]; }

    std::shared_ptr<pgcd_poly> raw_;
};

template <class Char, class Traits>
std::basic_ostream<Char, Traits> &operator<<(std::basic_ostream<Char, Traits> &stream, const Poly &poly) {
    return stream << poly.str().c_str();
}

namespace detail {

// Frees what a C function wrote, unless it is taken.
struct Output {
    pgcd_poly *raw = nullptr;
    ~Output() { pgcd_poly_free(raw); }
    Poly take() {
        pgcd_poly *taken = raw;
        raw = nullptr;
        return Poly::adopt(taken);
    }
};

// The same for an array of them.
struct Outputs {
    // There is always room for one, so that the array has an address.
    explicit Outputs(ptrdiff_t cap) : raw(static_cast<size_t>(cap > 0 ? cap : 1)) {}
    ~Outputs() {
        for (pgcd_poly *poly : raw) pgcd_poly_free(poly);
    }
    Poly take(size_t index) {
        Output one;
        std::swap(one.raw, raw[index]);
        return one.take();
    }
    std::vector<pgcd_poly *> raw;
};

// The polynomials that a C function writes to (buf, cap, len).
template <class Function, class... Arguments>
std::vector<Poly> many(ptrdiff_t cap, Function function, Arguments... arguments) {
    Outputs outputs(cap);
    const size_t len = value<size_t>(function, arguments..., outputs.raw.data(), outputs.raw.size());
    std::vector<Poly> polys;
    for (size_t index = 0; index < len; ++index) polys.push_back(outputs.take(index));
    return polys;
}

// The last two outputs of a C function.
template <class Function, class... Arguments>
std::pair<Poly, Poly> two(Function function, Arguments... arguments) {
    Output first, second;
    check(function(arguments..., &first.raw, &second.raw));
    return {first.take(), second.take()};
}

}  // namespace detail

inline std::pair<Poly, Poly> Poly::parts() const { return detail::two(pgcd_poly_parts, get()); }

/// The quotient and the remainder.
inline std::pair<Poly, Poly> divide(const Poly &p, const Poly &q, const Options &options = Options()) {
    return detail::two(pgcd_poly_divide, p.get(), q.get(), options.get());
}

inline Poly operator+(const Poly &p, const Poly &q) { return Poly::from_call(pgcd_poly_add, p.get(), q.get(), nullptr); }
inline Poly operator-(const Poly &p, const Poly &q) { return Poly::from_call(pgcd_poly_sub, p.get(), q.get(), nullptr); }
inline Poly operator*(const Poly &p, const Poly &q) { return Poly::from_call(pgcd_poly_mul, p.get(), q.get(), nullptr); }
inline Poly operator/(const Poly &p, const Poly &q) { return divide(p, q).first; }
inline Poly operator%(const Poly &p, const Poly &q) { return divide(p, q).second; }
// p - p is the zero of p's domain.
inline Poly operator-(const Poly &p) { return (p - p) - p; }
inline Poly &operator+=(Poly &p, const Poly &q) { return p = p + q; }
inline Poly &operator-=(Poly &p, const Poly &q) { return p = p - q; }
inline Poly &operator*=(Poly &p, const Poly &q) { return p = p * q; }
inline bool operator==(const Poly &p, const Poly &q) { return detail::value<int32_t>(pgcd_poly_equal, p.get(), q.get()) != 0; }
inline bool operator!=(const Poly &p, const Poly &q) { return !(p == q); }

/// The least s and t with s*p + t*q = c.
inline std::pair<Poly, Poly> solve(const Poly &p, const Poly &q, const Poly &c, const Options &options = Options()) {
    return detail::two(pgcd_solve, p.get(), q.get(), c.get(), options.get());
}

/// The numerator and the denominator of a rational expression, in lowest terms.
inline std::pair<Poly, Poly> parse_fraction(const std::string &text, const std::string &variable = "", const Options &options = Options()) {
    return detail::two(pgcd_fraction_parse, detail::c_string(text), detail::text_or_null(variable), options.get());
}

/// s*p + t*q = x^power times a polynomial of the current pair.
struct Combination {
    Poly s, t;
    size_t power;
};

/// s*p + t*q = r*gcd.
struct ClearedBezout {
    Poly s, t, r;
};

/// p is about factor*u, and q about factor*v.
struct Factor {
    Poly factor, u, v;
    double backward_error;
};

/// One run on one pair, which can be moved. It serves one thread at a time.
class Run {
public:
    Run(const Poly &p, const Poly &q, const Options &options = Options())
        : raw_(detail::value<pgcd_handle *>(pgcd_new, p.get(), q.get(), options.get()), pgcd_free), progress_(options.progress_) {}

    pgcd_handle *get() const noexcept { return raw_.get(); }

    /// False if no step was left.
    bool step() { return detail::check(pgcd_step(get())) == PGCD_OK; }
    size_t step_count() const { return detail::value<size_t>(pgcd_step_count, get()); }
    Step last_step() const { return static_cast<Step>(detail::value<int32_t>(pgcd_last_step, get())); }
    std::pair<Poly, Poly> state() const { return detail::two(pgcd_state, get()); }
    Poly delta() const { return Poly::from_call(pgcd_delta, get()); }

    Combination combination(Which which) {
        detail::Output s, t;
        const size_t power = detail::value<size_t>(pgcd_combination, get(), static_cast<int32_t>(which), &s.raw, &t.raw);
        return {s.take(), t.take(), power};
    }

    Poly gcd() { return Poly::from_call(pgcd_result, get()); }
    std::pair<Poly, Poly> cofactors() { return detail::two(pgcd_cofactors, get()); }
    std::pair<Poly, Poly> bezout() { return detail::two(pgcd_bezout, get()); }
    double backward_error() { return detail::value<double>(pgcd_backward_error, get()); }
    double response_change() { return detail::value<double>(pgcd_response_change, get()); }
    double condition() { return detail::value<double>(pgcd_condition, get()); }

    ClearedBezout bezout_cleared() {
        detail::Output s, t, r;
        detail::check(pgcd_bezout_cleared(get(), &s.raw, &t.raw, &r.raw));
        return {s.take(), t.take(), r.take()};
    }

    Factor factor_of_degree(size_t degree) const {
        detail::Output factor, u, v;
        const double error = detail::value<double>(pgcd_factor_of_degree, get(), degree, &factor.raw, &u.raw, &v.raw);
        return {factor.take(), u.take(), v.take(), error};
    }

private:
    std::unique_ptr<pgcd_handle, void (*)(pgcd_handle *)> raw_;
    std::shared_ptr<void> progress_;
};

/// The monic gcd. For doubles, the factor of the highest degree within the tolerance.
inline Poly gcd(const Poly &p, const Poly &q, const Options &options = Options()) { return Run(p, q, options).gcd(); }

/// The gcd of any number of exact polynomials.
inline Poly gcd_many(const std::vector<Poly> &polys, const Options &options = Options()) {
    std::vector<const pgcd_poly *> raw;
    for (const Poly &poly : polys) raw.push_back(poly.get());
    return Poly::from_call(pgcd_gcd_many, raw.data(), raw.size(), options.get());
}

/// The numerator and the denominator of p/q in lowest terms.
inline std::pair<Poly, Poly> cancel_fraction(const Poly &p, const Poly &q, const Options &options = Options()) {
    return Run(p, q, options).cofactors();
}

/// The least common multiple.
inline Poly lcm(const Poly &p, const Poly &q, const Options &options = Options()) {
    return Poly::from_call(pgcd_lcm, p.get(), q.get(), options.get());
}

/// The determinant of the Sylvester matrix, as a constant polynomial.
inline Poly resultant(const Poly &p, const Poly &q, const Options &options = Options()) {
    return Poly::from_call(pgcd_resultant, p.get(), q.get(), options.get());
}

/// The discriminant, as a constant polynomial.
inline Poly discriminant(const Poly &p, const Options &options = Options()) {
    return Poly::from_call(pgcd_discriminant, p.get(), options.get());
}

/// The polynomial that has each root of p once.
inline Poly square_free_part(const Poly &p, const Options &options = Options()) {
    return Poly::from_call(pgcd_square_free_part, p.get(), options.get());
}

/// The factors with their multiplicities.
inline std::vector<std::pair<Poly, size_t>> square_free(const Poly &p, const Options &options = Options()) {
    // In all variables there may be more than the degree, and then the first try says how many.
    for (ptrdiff_t cap = p.degree();;) {
        detail::Outputs factors(cap);
        std::vector<size_t> counts(factors.raw.size());
        size_t len = 0;
        const pgcd_status status = pgcd_square_free(p.get(), options.get(), factors.raw.data(), counts.data(), counts.size(), &len);
        if (status == PGCD_ERR_BUFFER) {
            cap = static_cast<ptrdiff_t>(len);
            continue;
        }
        detail::check(status);
        std::vector<std::pair<Poly, size_t>> result;
        for (size_t index = 0; index < len; ++index) result.emplace_back(factors.take(index), counts[index]);
        return result;
    }
}

/// Entry j is the j-th subresultant, so the first is the resultant.
inline std::vector<Poly> subresultants(const Poly &p, const Poly &q, const Options &options = Options()) {
    return detail::many(p.degree(), pgcd_subresultants, p.get(), q.get(), options.get());
}

/// The least num and den with num = den*p modulo m, where num has at most this degree.
inline std::pair<Poly, Poly> reconstruct(const Poly &p, const Poly &m, size_t num_degree, const Options &options = Options()) {
    return detail::two(pgcd_reconstruct, p.get(), m.get(), num_degree, options.get());
}

/// The characteristic polynomial of the shortest linear recurrence of the first `count` coefficients of `terms`.
inline Poly recurrence(const Poly &terms, size_t count, const Options &options = Options()) {
    return Poly::from_call(pgcd_recurrence, terms.get(), count, options.get());
}

/// A distinct root.
struct Root {
    std::complex<double> value;
    size_t multiplicity;
    double radius;
};

/// Each root once, in ascending order of the real and then the imaginary part.
inline std::vector<Root> roots(const Poly &p, const Options &options = Options()) {
    const size_t cap = static_cast<size_t>(p.degree() + 2);
    std::vector<std::complex<double>> values(cap);
    std::vector<size_t> multiplicities(cap);
    std::vector<double> radii(cap);
    std::vector<Root> found(detail::value<size_t>(pgcd_roots, p.get(), options.get(), detail::parts(values.data()), multiplicities.data(), radii.data(), cap));
    for (size_t index = 0; index < found.size(); ++index) found[index] = Root{values[index], multiplicities[index], radii[index]};
    return found;
}

/// residue / (x - pole)^power, or in the z form residue / (1 - pole*w)^power.
struct PoleTerm {
    std::complex<double> pole;
    size_t power;
    std::complex<double> residue;
};

/// A fraction as a sum.
struct PartialFractions {
    std::vector<PoleTerm> terms;
    Poly direct;
};

namespace detail {

template <class Function>
PartialFractions expand(Function function, const Poly &p, const Poly &q, const Options &options) {
    const size_t cap = static_cast<size_t>(q.degree() + 2);
    std::vector<std::complex<double>> poles(cap), residues(cap);
    std::vector<size_t> powers(cap);
    size_t len = 0;
    const Poly direct = Poly::from_call(function, p.get(), q.get(), options.get(), parts(poles.data()), powers.data(), parts(residues.data()), cap, &len);
    std::vector<PoleTerm> terms;
    for (size_t index = 0; index < len; ++index) terms.push_back(PoleTerm{poles[index], powers[index], residues[index]});
    return {terms, direct};
}

}  // namespace detail

/// p/q, after cancelling. A pole of multiplicity m has m terms, in rising powers.
inline PartialFractions partial_fractions(const Poly &p, const Poly &q, const Options &options = Options()) {
    return detail::expand(pgcd_partial_fractions, p, q, options);
}

/// The same for p and q in w = 1/z.
inline PartialFractions partial_fractions_z(const Poly &p, const Poly &q, const Options &options = Options()) {
    return detail::expand(pgcd_partial_fractions_z, p, q, options);
}

/// How many roots lie where, with their multiplicities.
struct RootCounts {
    size_t stable, boundary, unstable;
};

/// Left of, on and right of the imaginary axis, or inside, on and outside the unit circle.
inline RootCounts count_roots(const Poly &p, Plane plane, const Options &options = Options()) {
    RootCounts counts = {0, 0, 0};
    detail::check(pgcd_count_roots(p.get(), static_cast<int32_t>(plane), options.get(), &counts.stable, &counts.boundary, &counts.unstable));
    return counts;
}

/// The distinct real roots in a closed interval. A bound is an exact number such as "-1/3", or empty for none.
inline size_t count_real_roots(const Poly &p, const std::string &low = "", const std::string &high = "", const Options &options = Options()) {
    return detail::value<size_t>(pgcd_count_real_roots, p.get(), detail::text_or_null(low), detail::text_or_null(high), options.get());
}

/// Polynomials in the parameters that are all positive exactly when p keeps its degree and is stable.
inline std::vector<Poly> stability_conditions(const Poly &p, Plane plane, const Options &options = Options()) {
    return detail::many(p.degree(), pgcd_stability_conditions, p.get(), static_cast<int32_t>(plane), options.get());
}

/// One row for each pair, padded with zeros. A pair with a negative status has zeros only.
template <class Number>
struct BatchOf {
    std::vector<Number> gcds, u, v;
    std::vector<double> backward_errors;
    std::vector<ptrdiff_t> degrees;
    std::vector<pgcd_status> statuses;
};
using Batch = BatchOf<double>;

namespace detail {

template <class Number, class Function>
BatchOf<Number> batch(Function function, const std::vector<Number> &p, size_t p_len, const std::vector<Number> &q, size_t q_len, const Options &options) {
    if (p_len == 0 || q_len == 0 || p.size() % p_len != 0 || q.size() % q_len != 0 || p.size() / p_len != q.size() / q_len) {
        throw Error(PGCD_ERR_ARGUMENT, "a batch needs the same number of whole polynomials in both arrays");
    }
    const size_t count = p.size() / p_len;
    using Rows = std::vector<Number>;
    BatchOf<Number> out{Rows(p_len > q_len ? p.size() : q.size()), Rows(p.size()), Rows(q.size()), std::vector<double>(count),
                        std::vector<ptrdiff_t>(count), std::vector<pgcd_status>(count)};
    check(function(parts(p.data()), p_len, parts(q.data()), q_len, count, PGCD_LOWEST_FIRST, options.get(), parts(out.gcds.data()),
                   out.degrees.data(), parts(out.u.data()), parts(out.v.data()), out.backward_errors.data(), out.statuses.data()));
    return out;
}

}  // namespace detail

/// The gcds of rows of `p_len` doubles with rows of `q_len`. Those of `gcds` have the larger length.
inline Batch gcd_batch(const std::vector<double> &p, size_t p_len, const std::vector<double> &q, size_t q_len, const Options &options = Options()) {
    return detail::batch(pgcd_gcd_f64_batch, p, p_len, q, q_len, options);
}

/// The same for complex doubles.
inline BatchOf<std::complex<double>> gcd_batch_complex(const std::vector<std::complex<double>> &p, size_t p_len, const std::vector<std::complex<double>> &q,
                                                       size_t q_len, const Options &options = Options()) {
    return detail::batch(pgcd_gcd_c64_batch, p, p_len, q, q_len, options);
}

}  // namespace pgcd

#endif

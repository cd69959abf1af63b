#include "ours.hpp"

namespace {

using Poly = std::shared_ptr<pgcd_poly>;

template <class Read>
std::string read_text(Read read) {
    size_t len = 0;
    check(read(nullptr, 0, &len));
    std::string text(len, ' ');
    check(read(text.data(), len + 1, &len));
    return text;
}

Poly build(const std::string &path, const Ints &ints, uint64_t prime, const std::string &expression) {
    pgcd_poly *poly = nullptr;
    if (!expression.empty()) {
        check(PGCD(poly_parse)(expression.c_str(), "x", &poly));
    } else if (prime != 0) {
        std::vector<uint64_t> residues;
        for (const mpz_class &value : ints) residues.push_back(value.get_ui());
        check(PGCD(poly_from_mod)(residues.data(), residues.size(), prime, &poly));
    } else {
        std::vector<std::string> texts;
        std::vector<const char *> pointers;
        for (const mpz_class &value : ints) texts.push_back(value.get_str());
        for (const std::string &text : texts) pointers.push_back(text.c_str());
        check(PGCD(poly_from_strings)(pointers.data(), pointers.size(), &poly));
    }
    return {poly, PGCD(poly_free)};
}

std::string expression_of(const std::string &path, const pgcd_poly *poly) {
    return read_text([&](char *buf, size_t cap, size_t *len) { return PGCD(poly_to_string)(poly, buf, cap, len); });
}

std::string coefficients_of(const std::string &path, const pgcd_poly *poly) {
    const auto coeff_string = PGCD(poly_coeff_string);
    std::string text;
    for (size_t power = 0, count = static_cast<size_t>(PGCD(poly_degree)(poly) + 1); power < count; ++power) {
        const auto value = read_text([&](char *buf, size_t cap, size_t *len) { return coeff_string(poly, power, buf, cap, len); });
        if (value != "0") text += std::to_string(power) + ":" + value + " ";
    }
    return text;
}

Entry enter(const std::string &path, const std::shared_ptr<pgcd_options> &options, const Problem &problem) {
    const Poly p = build(path, problem.p, problem.prime, problem.p_text), q = build(path, problem.q, problem.prime, problem.q_text);
    const auto poly_free = PGCD(poly_free);
    const auto solve = [=, operation = problem.operation, start = PGCD(new), end = PGCD(free), result = PGCD(result),
                        bezout = PGCD(bezout), resultant = PGCD(resultant), discriminant = PGCD(discriminant)] {
        pgcd_poly *found = nullptr, *t = nullptr;
        if (operation == Operation::gcd || operation == Operation::formal_gcd || operation == Operation::bezout) {
            pgcd_handle *handle = nullptr;
            check(start(p.get(), q.get(), options.get(), &handle));
            check(operation == Operation::bezout ? bezout(handle, &found, &t) : result(handle, &found));
            poly_free(t);
            end(handle);
        } else if (operation == Operation::formal_discriminant) {
            check(discriminant(p.get(), options.get(), &found));
        } else {
            check(resultant(p.get(), q.get(), options.get(), &found));
        }
        return found;
    };
    const auto read = problem.names.empty() ? coefficients_of : expression_of;
    return {[=] { poly_free(solve()); }, [=] { return read(path, Poly(solve(), poly_free).get()); }};
}

}  // namespace

Library ours(const std::string &name, const std::string &path, int32_t kernel, size_t threads) {
    pgcd_options *created = nullptr;
    check(PGCD(options_new)(&created));
    const std::shared_ptr<pgcd_options> options(created, PGCD(options_free));
    check(PGCD(options_set_threads)(created, threads));
    const bool available = PGCD(options_set_kernel)(created, kernel) == PGCD_OK;
    return {name, [=](const Problem &problem) { return available ? std::optional(enter(path, options, problem)) : std::nullopt; }};
}

std::string expanded(const std::string &path, const std::string &expression) {
    return expression_of(path, build(path, {}, 0, expression).get());
}

// FLINT 3, from python-flint's wheel. It ships no headers, so its objects are opaque here.
#include <memory>
#include <sstream>

#include "race.hpp"

namespace {

// Larger than any object that is used.
struct Object {
    long words[1024] = {};
};

struct Flint {
    std::string path;

    template <class Result = void, class... Arguments>
    Result call(const std::string &name, Arguments... arguments) const {
        return find<Result, Arguments...>(name)(arguments...);
    }

    template <class Result, class... Arguments>
    auto find(const std::string &name) const {
        return reinterpret_cast<Result (*)(Arguments...)>(symbol(path, name.c_str()));
    }

    template <class... Arguments>
    std::string text(const std::string &name, Arguments... arguments) const {
        char *owned = call<char *>(name, arguments...);
        const std::string copy = owned;
        call("flint_free", owned);
        return copy;
    }
};

struct Objects {
    Object p, q, gcd, s, t, number, context;
};

Entry univariate(const Flint &flint, const Problem &problem) {
    const auto o = std::make_shared<Objects>();
    const uint64_t prime = problem.prime;
    const std::string type = prime != 0 ? "nmod_poly_" : "fmpz_poly_";
    for (Object *poly : {&o->p, &o->q, &o->gcd, &o->s, &o->t}) flint.call(type + "init", poly, prime);
    for (const auto &[poly, ints] : {std::pair{&o->p, &problem.p}, {&o->q, &problem.q}}) {
        std::string text = std::to_string(ints->size()) + " " + (prime != 0 ? std::to_string(prime) + " " : "");
        for (const mpz_class &value : *ints) text += " " + value.get_str();
        flint.call<int>(type + "set_str", poly, text.c_str());
    }
    const auto read = [=](Object *poly) {
        std::istringstream text(flint.text(type + "get_str", poly));
        Ints ints;
        for (mpz_class value; text >> value;) ints.push_back(value);
        return Ints(ints.begin() + (prime != 0 ? 2 : 1), ints.end());
    };
    const auto number = [=] {
        return prime != 0 ? mpz_class(o->number.words[0]) : mpz_class(flint.text("fmpz_get_str", nullptr, 10, &o->number));
    };
    using O = Object *;
    if (problem.operation == Operation::gcd) {
        return {[o, gcd = flint.find<void, O, O, O>(type + "gcd")] { gcd(&o->gcd, &o->p, &o->q); },
                [=] { return quotient_text(read(&o->gcd), read(&o->gcd).back(), prime); }};
    }
    if (problem.operation == Operation::bezout) {
        const auto xgcd = flint.find<void, O, O, O, O, O>(type + "xgcd");
        return {[=] { xgcd(prime != 0 ? &o->gcd : &o->number, &o->s, &o->t, &o->p, &o->q); },
                [=] { return quotient_text(read(&o->s), prime != 0 ? read(&o->gcd).back() : number(), prime); }};
    }
    const auto modular = flint.find<long, O, O>("nmod_poly_resultant");
    const auto integral = flint.find<void, O, O, O>("fmpz_poly_resultant");
    return {[=] { prime != 0 ? void(o->number.words[0] = modular(&o->p, &o->q)) : integral(&o->number, &o->p, &o->q); },
            [=] { return quotient_text({number()}, 1, prime); }};
}

Entry formal(const Flint &flint, const Problem &problem) {
    const auto o = std::make_shared<Objects>();
    std::vector<const char *> names;
    for (const std::string &name : problem.names) names.push_back(name.c_str());
    flint.call("fmpz_mpoly_ctx_init", &o->context, static_cast<long>(names.size()), 0);
    for (Object *poly : {&o->p, &o->q, &o->s}) flint.call("fmpz_mpoly_init", poly, &o->context);
    flint.call<int>("fmpz_mpoly_set_str_pretty", &o->p, problem.p_text.c_str(), names.data(), &o->context);
    flint.call<int>("fmpz_mpoly_set_str_pretty", &o->q, problem.q_text.c_str(), names.data(), &o->context);
    using O = Object *;
    const auto resultant = flint.find<int, O, O, O, long, O>("fmpz_mpoly_resultant");
    const auto discriminant = flint.find<int, O, O, long, O>("fmpz_mpoly_discriminant");
    const auto gcd = flint.find<int, O, O, O, O>("fmpz_mpoly_gcd");
    return {[=, operation = problem.operation] {
                if (operation == Operation::formal_gcd) gcd(&o->s, &o->p, &o->q, &o->context);
                if (operation == Operation::formal_resultant) resultant(&o->s, &o->p, &o->q, 0, &o->context);
                if (operation == Operation::formal_discriminant) discriminant(&o->s, &o->p, 0, &o->context);
            },
            [=] { return flint.text("fmpz_mpoly_get_str_pretty", &o->s, names.data(), &o->context); }};
}

}  // namespace

Library flint(const std::string &path) {
    return {"FLINT", [=](const Problem &problem) { return (problem.names.empty() ? univariate : formal)({path}, problem); }};
}

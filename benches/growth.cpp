#include "growth.hpp"

#include <malloc.h>

#include <fstream>
#include <thread>

#include "calls/call.hpp"
#include "ours.hpp"
#include "problems.hpp"

namespace {

double status_bytes(const std::string &key) {
    std::ifstream status("/proc/self/status");
    double kilobytes = 0;
    for (std::string word; status >> word && word != key;) {}
    status >> kilobytes;
    return 1024 * kilobytes;
}

// How far the resident memory rises during the task.
double peak_bytes(const std::function<void()> &task) {
    malloc_trim(0);
    std::ofstream("/proc/self/clear_refs") << "5";
    const double before = status_bytes("VmRSS:");
    task();
    return status_bytes("VmHWM:") - before;
}

void compare_memory(const std::string &cell, const Entry &our_entry, const Entry &flint_entry) {
    report("memory", cell, "pgcd bytes", peak_bytes(our_entry.solve));
    report("memory", cell, "FLINT bytes", peak_bytes(flint_entry.solve));
}

void compare_threads(const std::string &cell, const std::function<Entry(size_t)> &entry_for) {
    const Entry one = entry_for(1), two = entry_for(2), rival = entry_for(1);
    // Two virtual cores may give far less than twice the work of one. This shows the most that threads could gain.
    const auto side_by_side = [&] {
        std::thread other(rival.solve);
        one.solve();
        other.join();
    };
    const auto seconds = race({one.solve, two.solve, side_by_side}, CLOCK_MONOTONIC);
    if (one.answer() != two.answer()) fail("threads changed the answer to " + cell);
    report("threads", cell, "one thread", seconds[0]);
    report("threads", cell, "two threads", seconds[1]);
    report("threads", cell, "two calls at once", seconds[2]);
}

}  // namespace

void measure_growth(const std::string &path, const std::string &flint_path) {
    for (unsigned bits : {31, 60}) {
        for (size_t degree : {100000, 1000000}) {
            const uint64_t prime = prime_of(bits);
            const Problem problem{"growth", std::to_string(bits) + " bits, degree " + std::to_string(degree), Operation::gcd,
                                  random_poly(degree, bits, prime), random_poly(degree, bits, prime), prime};
            const Entry entry = *ours("pgcd", path, PGCD_KERNEL_AUTO).enter(problem);
            report(problem.suite, problem.cell, "peak bytes", peak_bytes(entry.solve));
            // FLINT reads its text in quadratic time.
            if (degree <= 100000) compare_memory("gcd mod p, " + problem.cell, entry, *flint(flint_path).enter(problem));
            report(problem.suite, problem.cell, "pgcd", race({entry.solve})[0]);
        }
    }
    for (auto [degree, bits] : {std::pair{128U, 1024U}, {512U, 64U}}) {
        const Problem problem{"threads", "resultant, " + std::to_string(bits) + " bits, degree " + std::to_string(degree),
                              Operation::resultant, random_poly(degree, bits), random_poly(degree, bits)};
        compare_threads(problem.cell, [&](size_t threads) { return *ours("", path, PGCD_KERNEL_AUTO, threads).enter(problem); });
    }
    const auto gcd = [&](const std::string &cell, const std::string &common, const std::string &u, const std::string &v, const std::vector<std::string> &names) {
        const std::string p = common + "*" + u, q = common + "*" + v;
        const Call call{"gcd", 0, names, "", {{{p, p, {}}, {q, q, {}}}}, Domain::several};
        compare_memory("gcd, " + cell, *our_calls("", path, PGCD_KERNEL_AUTO, 1).enter(call), *flint_calls(flint_path).enter(call));
        compare_threads("gcd, " + cell, [&](size_t threads) { return *our_calls("", path, PGCD_KERNEL_AUTO, threads).enter(call); });
    };
    for (auto [degree, bits] : {std::pair{1000U, 1024U}, {10000U, 256U}, {20000U, 16U}}) {
        const auto factor = [degree = degree, bits = bits] {
            std::vector<std::string> row;
            for (const mpz_class &value : random_poly(degree, bits)) row.push_back(value.get_str());
            return "(" + expression_of(row, "x") + ")";
        };
        gcd(std::to_string(bits) + " bits, degree " + std::to_string(2 * degree), factor(), factor(), factor(), {"x"});
    }
    gcd("dense, 3 names", "((1+x+2*y+z)^22+3)", "((2-x+y+3*z)^22+1)", "((1+3*x-y+z)^22-2)", {"x", "y", "z"});
    gcd("sparse, 5 names", "((1+x+y^3+z^2*t+t^5*u+u^4*x)^7+3)", "((2-x^4*y+y^2+z^5+t*u)^6+1)", "((1+x*z^3-y^5+t^2+u^3*y)^6-2)", {"x", "t", "u", "y", "z"});
}

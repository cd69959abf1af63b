#include "growth.hpp"

#include <malloc.h>

#include <fstream>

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

}  // namespace

void measure_growth(const std::string &path) {
    for (unsigned bits : {31, 60}) {
        for (size_t degree : {100000, 1000000}) {
            const uint64_t prime = prime_of(bits);
            const Problem problem{"growth", std::to_string(bits) + " bits, degree " + std::to_string(degree), Operation::gcd,
                                  random_poly(degree, bits, prime), random_poly(degree, bits, prime), prime};
            const Entry entry = *ours("pgcd", path, PGCD_KERNEL_AUTO).enter(problem);
            report(problem.suite, problem.cell, "peak bytes", peak_bytes(entry.solve));
            report(problem.suite, problem.cell, "pgcd", race({entry.solve})[0]);
        }
    }
    for (auto [degree, bits] : {std::pair{128U, 1024U}, {512U, 64U}}) {
        const Problem problem{"threads", "resultant, " + std::to_string(bits) + " bits, degree " + std::to_string(degree),
                              Operation::resultant, random_poly(degree, bits), random_poly(degree, bits)};
        const Entry one = *ours("", path, PGCD_KERNEL_AUTO, 1).enter(problem), two = *ours("", path, PGCD_KERNEL_AUTO, 2).enter(problem);
        if (one.answer() != two.answer()) fail("threads changed a resultant");
        const auto seconds = race({one.solve, two.solve});
        report(problem.suite, problem.cell, "one thread", seconds[0]);
        report(problem.suite, problem.cell, "two threads", seconds[1]);
    }
}

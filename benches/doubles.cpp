#include "doubles.hpp"

#include <algorithm>
#include <cstdio>
#include <random>
#include <sstream>

#include "ours.hpp"

namespace {

// Rows of pairs of one degree. Each has a planted factor of half that degree.
struct Pairs {
    size_t count, len;
    std::vector<double> p, q;

    Pairs(size_t pairs, size_t degree) : count(pairs), len(degree + 1), p(count * len), q(p) {
        static std::mt19937_64 random;
        std::normal_distribution<double> gaussian;
        std::vector<double> common(degree / 2 + 1);
        for (size_t row = 0; row < count * len; row += len) {
            for (double &value : common) value = gaussian(random);
            for (double *poly : {&p[row], &q[row]}) {
                for (size_t shift = 0; shift + common.size() <= len; ++shift) {
                    const double factor = gaussian(random);
                    for (size_t power = 0; power < common.size(); ++power) poly[shift + power] += factor * common[power];
                }
            }
        }
    }
};

std::function<void()> single_calls(const std::string &path, const Pairs &pairs) {
    return [&pairs, start = PGCD(new_f64), result = PGCD(result), degree = PGCD(poly_degree), poly_free = PGCD(poly_free), end = PGCD(free)] {
        for (size_t row = 0; row < pairs.p.size(); row += pairs.len) {
            pgcd_handle *handle = nullptr;
            pgcd_poly *gcd = nullptr;
            check(start(&pairs.p[row], pairs.len, &pairs.q[row], pairs.len, nullptr, &handle));
            check(result(handle, &gcd));
            if (degree(gcd) != static_cast<ptrdiff_t>(pairs.len - 1) / 2) fail("a planted factor was missed");
            poly_free(gcd);
            end(handle);
        }
    };
}

double roots_seconds(const std::string &command, const Pairs &pairs) {
    std::ostringstream arguments;
    arguments << " " << pairs.len << std::hexfloat;
    for (const auto *rows : {&pairs.p, &pairs.q}) {
        for (double value : *rows) arguments << " " << value;
    }
    double seconds = 0;
    FILE *output = popen((command + arguments.str()).c_str(), "r");
    if (output == nullptr || std::fscanf(output, "%lf", &seconds) != 1 || pclose(output) != 0) fail("roots.py failed");
    return seconds;
}

}  // namespace

void measure_doubles(const std::string &path, const std::string &roots_command) {
    for (auto [degree, count] : {std::pair{20, 100}, {200, 10}}) {
        const Pairs pairs(count, degree);
        const std::string cell = "degree " + std::to_string(degree);
        report("doubles", cell, "pgcd", race({single_calls(path, pairs)})[0] / count);
        report("doubles", cell, "numpy.roots", roots_seconds(roots_command, pairs) / count);
    }
    for (size_t degree : {500, 1000, 2000}) {
        std::vector<double> seconds;
        for (int index = 0; index < 11; ++index) seconds.push_back(race({single_calls(path, Pairs(1, degree))})[0]);
        std::sort(seconds.begin(), seconds.end());
        report("doubles", "11 pairs of degree " + std::to_string(degree), "median", seconds[5]);
        report("doubles", "11 pairs of degree " + std::to_string(degree), "slowest", seconds[10]);
    }
    const Pairs pairs(1000000, 6);
    std::vector<double> gcds(pairs.p.size());
    std::vector<ptrdiff_t> degrees(pairs.count);
    std::vector<pgcd_status> statuses(pairs.count);
    const auto batch = [&, gcd_batch = PGCD(gcd_f64_batch)] {
        check(gcd_batch(pairs.p.data(), pairs.len, pairs.q.data(), pairs.len, pairs.count, PGCD_LOWEST_FIRST, nullptr,
                        gcds.data(), degrees.data(), nullptr, nullptr, nullptr, statuses.data()));
    };
    const auto seconds = race({batch, single_calls(path, pairs)});
    if (degrees != std::vector<ptrdiff_t>(pairs.count, 3)) fail("the batch missed a planted factor");
    report("batch", "a million pairs of degree 6", "one batch", seconds[0]);
    report("batch", "a million pairs of degree 6", "single calls", seconds[1]);
}

// Races pgcd against its peers, and prints suite, cell, contestant and seconds on each line.
// usage: bench PGCD_GMP PGCD_NUM_BIGINT FLINT ROOTS_COMMAND [CELLS [CONTESTANTS]]
// Calls on operands in text come from the input, as calls/families.py prints them.
// The last two are regular expressions that pick "suite: cell" and names.
#include <iostream>
#include <regex>

#include "calls/call.hpp"
#include "doubles.hpp"
#include "growth.hpp"
#include "ours.hpp"
#include "problems.hpp"
#include "rings/problem.hpp"

namespace {

// Each build and kernel of pgcd, and then the peers, as far as their names are `wanted`.
template <class Contestant>
std::vector<Contestant> contestants(char **arguments, const std::regex &wanted, Contestant (*ours)(const std::string &, const std::string &, int32_t, size_t),
                                    const std::vector<Contestant> &peers) {
    std::vector<Contestant> all{
        ours("pgcd", arguments[1], PGCD_KERNEL_AUTO, 1),
        ours("pgcd AVX2", arguments[1], PGCD_KERNEL_AVX2, 1),
        ours("pgcd portable", arguments[1], PGCD_KERNEL_PORTABLE, 1),
        ours("pgcd num-bigint", arguments[2], PGCD_KERNEL_AUTO, 1),
    };
    all.insert(all.end(), peers.begin(), peers.end());
    all.erase(std::remove_if(all.begin(), all.end(), [&](const Contestant &each) { return !std::regex_search(each.name, wanted); }), all.end());
    return all;
}

}  // namespace

int main(int count, char **arguments) {
    if (count < 5) fail("run this through `make bench`");
    const std::string path = arguments[1], flint_path = arguments[3];
    const std::regex cells(count > 5 ? arguments[5] : ""), wanted(count > 6 ? arguments[6] : "");
    const std::vector<Library> libraries = contestants<Library>(arguments, wanted, ours, {flint(flint_path), ntl(), pari()});
    for_each_problem([&](const Problem &problem) {
        if (!std::regex_search(problem.suite + ": " + problem.cell, cells)) return;
        contest(problem.suite, problem.cell, entries_for(problem, libraries, problem.only_peer), [](const std::string &answer) { return answer; });
    });
    race_calls(std::cin, path, contestants<Caller>(arguments, wanted, our_calls, {flint_calls(flint_path), ntl_calls(), pari_calls()}), cells);
    race_rings(contestants<RingLibrary>(arguments, wanted, our_rings, {flint_rings(flint_path), ntl_rings(), pari_rings()}), cells);
    if (std::regex_search("doubles", cells)) measure_doubles(path, arguments[4]);
    if (std::regex_search("growth", cells)) measure_growth(path, flint_path);
}

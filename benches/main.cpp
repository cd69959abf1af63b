// Races pgcd against its peers, and prints suite, cell, contestant and seconds on each line.
// usage: bench PGCD_GMP PGCD_NUM_BIGINT FLINT ROOTS_COMMAND [CELLS [CONTESTANTS]]
// Problems in text come from the input, as families.py prints them.
// The last two are regular expressions that pick "suite: cell" and names.
#include <iostream>
#include <regex>

#include "doubles.hpp"
#include "growth.hpp"
#include "ours.hpp"
#include "problems.hpp"
#include "texts.hpp"

int main(int count, char **arguments) {
    if (count < 5) fail("run this through `make bench`");
    const std::string path = arguments[1];
    const std::regex cells(count > 5 ? arguments[5] : ""), contestants(count > 6 ? arguments[6] : "");
    const Library libraries[] = {
        ours("pgcd", path, PGCD_KERNEL_AUTO),
        ours("pgcd AVX2", path, PGCD_KERNEL_AVX2),
        ours("pgcd portable", path, PGCD_KERNEL_PORTABLE),
        ours("pgcd num-bigint", arguments[2], PGCD_KERNEL_AUTO),
        flint(arguments[3]),
        ntl(),
        pari(),
    };
    const auto is_picked = [&](const Problem &problem) { return std::regex_search(problem.suite + ": " + problem.cell, cells); };
    const auto run = [&](const Problem &problem) {
        if (!is_picked(problem)) return;
        std::vector<std::string> names;
        std::vector<Entry> entries;
        std::vector<std::function<void()>> tasks;
        for (const Library &library : libraries) {
            const bool is_ours = library.name.rfind("pgcd", 0) == 0;
            if (!is_ours && !problem.only_peer.empty() && library.name != problem.only_peer) continue;
            const auto entry = std::regex_search(library.name, contestants) ? library.enter(problem) : std::nullopt;
            if (!entry) continue;
            names.push_back(library.name);
            entries.push_back(*entry);
            tasks.push_back(entry->solve);
        }
        const std::vector<double> seconds = race(tasks);
        std::string agreed;
        for (size_t index = 0; index < entries.size(); ++index) {
            const std::string given = entries[index].answer(), answer = problem.names.empty() ? given : expanded(path, given);
            if (index > 0 && answer != agreed) fail(names[index] + " disagrees on " + problem.suite + ": " + problem.cell);
            agreed = answer;
            report(problem.suite, problem.cell, names[index], seconds[index]);
        }
    };
    for_each_problem(run);
    for_each_text_problem(std::cin, path, is_picked, run);
    if (std::regex_search("doubles", cells)) measure_doubles(path, arguments[4]);
    if (std::regex_search("growth", cells)) measure_growth(path);
}

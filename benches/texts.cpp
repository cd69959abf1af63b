#include "texts.hpp"

#include <map>

#include "ours.hpp"

void for_each_text_problem(std::istream &lines, const std::string &path, const std::function<bool(const Problem &)> &is_picked,
                           const std::function<void(const Problem &)> &visit) {
    const std::map<std::string, Operation> operations{
        {"gcd", Operation::gcd},      {"resultant", Operation::resultant}, {"discriminant", Operation::discriminant},
        {"expand", Operation::parse}, {"read", Operation::parse},          {"sum", Operation::fraction_sum}};
    for (std::string line; std::getline(lines, line);) {
        const std::vector<std::string> fields = split(line, '\t');
        Problem problem{fields.at(0), fields.at(1), operations.at(fields.at(2)), {}, {}, 0, {}, split(fields.at(4), ','), fields.at(3)};
        if (!is_picked(problem)) continue;
        const auto operand = [&](size_t index) { return fields[2] == "read" ? split(expanded(path, fields.at(index)), '\n')[0] : fields.at(index); };
        for (size_t index = 5; index < fields.size(); index += 2) problem.texts.emplace_back(operand(index), operand(index + 1));
        visit(problem);
    }
}

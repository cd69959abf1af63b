// The problems that come as text.
#pragma once

#include <istream>

#include "race.hpp"

// Shows `visit` the picked problems of these lines. The pgcd at `path` expands operands for the suite that reads them.
void for_each_text_problem(std::istream &lines, const std::string &path, const std::function<bool(const Problem &)> &is_picked,
                           const std::function<void(const Problem &)> &visit);

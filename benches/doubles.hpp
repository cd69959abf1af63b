// The gcd of doubles: against numpy.roots, and in batches.
#pragma once

#include <string>

// `roots_command` runs roots.py.
void measure_doubles(const std::string &path, const std::string &roots_command);

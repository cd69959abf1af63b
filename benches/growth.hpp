// Large inputs: pgcd against itself by degree and by threads, and its memory beside FLINT's.
#pragma once

#include <string>

void measure_growth(const std::string &path, const std::string &flint_path);

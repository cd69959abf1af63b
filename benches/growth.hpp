// pgcd against itself: by degree, and by threads.
#pragma once

#include <string>

void measure_growth(const std::string &path);

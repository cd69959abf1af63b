// One build of pgcd, through its C ABI.
#pragma once

#include <memory>

#include "pgcd.h"
#include "race.hpp"

// An export of the library at `path`.
#define PGCD(name) reinterpret_cast<decltype(&pgcd_##name)>(symbol(path, "pgcd_" #name))

inline void check(pgcd_status status) {
    if (status != PGCD_OK) fail("pgcd gave status " + std::to_string(status));
}

Library ours(const std::string &name, const std::string &path, int32_t kernel, size_t threads = 1);

// The expression on each line as pgcd prints it, so that the peers' answers can be compared.
std::string expanded(const std::string &path, const std::string &expressions);

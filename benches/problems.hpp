// The inputs. They come from a fixed seed.
#pragma once

#include "race.hpp"

// Of this degree, with signed coefficients of this size; or with residues, if there is a prime.
Ints random_poly(size_t degree, unsigned bits, uint64_t prime = 0);

// The largest prime of this size.
uint64_t prime_of(unsigned bits);

// Shows `visit` every problem of the suites that race the peers.
void for_each_problem(const std::function<void(const Problem &)> &visit);

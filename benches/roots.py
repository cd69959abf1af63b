"""Prints the seconds that numpy.roots takes on rows of LEN hexadecimal coefficients.

usage: roots.py LEN PARTS NUMBER...   PARTS is 2 for complex coefficients, else 1.
"""

import sys
import timeit

import numpy


def main() -> None:
    values = numpy.array([float.fromhex(text) for text in sys.argv[3:]]).view(complex if sys.argv[2] == "2" else float)
    rows = values.reshape(-1, int(sys.argv[1]))[:, ::-1]
    print(min(timeit.repeat(lambda: [numpy.roots(row) for row in rows], number=1, repeat=7)))


if __name__ == "__main__":
    main()

"""Prints the benchmark's times as Markdown tables, and draws its chart.

usage: report.py TIMES.tsv CHART.svg
"""

import math
import sys
from collections import defaultdict
from pathlib import Path
from statistics import geometric_mean

Cell = dict[str, float]
Suites = dict[str, dict[str, Cell]]

PEERS = ("FLINT", "NTL", "PARI")
VARIANTS = ("AVX2", "portable", "num-bigint")
# Larger ratios are drawn at 2 to this power.
HIGHEST_POWER = 8


def read(path: Path) -> Suites:
    suites: Suites = defaultdict(lambda: defaultdict(dict))
    for line in path.read_text().splitlines():
        suite, cell, contestant, value = line.split("\t")
        suites[suite][cell][contestant] = float(value)
    return suites


def fastest_peer(cell: Cell) -> str:
    return min((peer for peer in PEERS if peer in cell), key=cell.__getitem__)


def ratios(cells: dict[str, Cell], ours: str = "pgcd") -> dict[str, float]:
    """The fastest peer's time over ours, in each cell where both ran."""
    raced = {name: cell for name, cell in cells.items() if ours in cell and cell.keys() & PEERS}
    return {name: cell[fastest_peer(cell)] / cell[ours] for name, cell in raced.items()}


def times(ratio: float) -> str:
    return f"{ratio:.{0 if ratio >= 20 else 1 if ratio >= 1.5 else 2}f}×"


def figure(name: str, value: float) -> str:
    if name.endswith("bytes"):
        return f"{value / 2**20:.1f} MiB"
    scale, unit = (1e6, "µs") if value < 1e-3 else (1e3, "ms") if value < 1 else (1, "s")
    return f"{value * scale:.3g} {unit}"


def print_table(head: list[str], rows: list[list[str]]) -> None:
    if rows:
        print("\n".join(f"| {' | '.join(row)} |" for row in [head, ["---"] * len(head), *rows]) + "\n")


def cell_row(suite: str, name: str, cell: Cell) -> list[str]:
    peer = fastest_peer(cell)
    ours = figure("", cell["pgcd"])
    return [suite, name, ours, f"{peer} {figure('', cell[peer])}", times(cell[peer] / cell["pgcd"])]


def suite_row(suite: str, cells: dict[str, Cell]) -> list[str]:
    ours = ratios(cells).values()
    variants = [ratios(cells, f"pgcd {variant}").values() for variant in VARIANTS]
    both = [f"{times(geometric_mean(values))}, {times(min(values))}" if values else "" for values in [ours, *variants]]
    return [suite, str(len(ours)), *both]


def chart(raced: Suites) -> str:
    """One row for each suite and one dot for each cell, on a logarithmic axis."""
    rows = {suite: list(ratios(cells).values()) for suite, cells in raced.items()}
    powers = [math.log2(ratio) for row in rows.values() for ratio in row]
    low, high = min(-1, math.floor(min(powers))), min(HIGHEST_POWER, max(1, math.ceil(max(powers))))
    bottom = 40 + 34 * len(rows)

    def place(ratio: float) -> str:
        return f"{190 + 540 * (min(math.log2(ratio), high) - low) / (high - low):.1f}"

    title = "The fastest peer's time over pgcd's. A dot is a cell, and a bar is the geometric mean."
    parts = ['<rect width="100%" height="100%" fill="white"/>', f'<text x="10" y="22">{title}</text>']
    for tick in (2.0**power for power in range(low, high + 1)):
        parts.append(f'<path d="M{place(tick)} 40V{bottom}" stroke="{"black" if tick == 1 else "#ddd"}"/>')
        parts.append(f'<text x="{place(tick)}" y="{bottom + 18}" text-anchor="middle">{tick:g}×</text>')
    for index, (suite, row) in enumerate(rows.items()):
        y = 57 + 34 * index
        parts.append(f'<text x="10" y="{y + 4}">{suite}</text>')
        parts += [f'<circle cx="{place(ratio)}" cy="{y}" r="4" fill="#1668a8" opacity=".45"/>' for ratio in row]
        parts.append(f'<path d="M{place(geometric_mean(row))} {y - 12}v24" stroke="#c2410c" stroke-width="3"/>')
    frame = f'viewBox="0 0 760 {bottom + 30}" font-family="sans-serif" font-size="13"'
    return "\n".join([f'<svg xmlns="http://www.w3.org/2000/svg" {frame}>', *parts, "</svg>\n"])


def main() -> None:
    suites = read(Path(sys.argv[1]))
    raced = {suite: cells for suite, cells in suites.items() if ratios(cells)}
    print_table(
        ["suite", "cell", "pgcd", "fastest peer", "ratio"],
        [cell_row(suite, name, cells[name]) for suite, cells in raced.items() for name in ratios(cells)],
    )
    print_table(
        ["suite", "cells", "mean, worst", *VARIANTS],
        [suite_row(suite, cells) for suite, cells in raced.items()],
    )
    print_table(
        ["measurement", "input", "figures"],
        [
            [suite, name, ", ".join(f"{who} {figure(who, value)}" for who, value in cell.items())]
            for suite, cells in suites.items()
            if suite not in raced
            for name, cell in cells.items()
        ],
    )
    if raced:
        Path(sys.argv[2]).write_text(chart(raced))


if __name__ == "__main__":
    main()

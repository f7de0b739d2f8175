"""The default search against one with 20 times the effort: python -m benchmarks.search_quality"""

import statistics
from concurrent.futures import ProcessPoolExecutor
from unittest.mock import patch

from analysis import check_section, load_section
from analysis.results import Check
from benchmarks.random_walls import random_wall

# The search was tuned on seeds below 100.
SEEDS = range(100, 140)


def _searched(seed: int, effort: int, *, is_close: bool) -> list[Check]:
    wall = load_section(random_wall(seed) | {"global_stability": {"effort": effort}})
    with patch("analysis.slope.wall_checks.is_close_call", return_value=is_close):
        checks = check_section(wall, groups=["global"], trace=False).checks
    return [check for check in checks if check.searches]


def each_way(seed: int) -> list[tuple[Check, Check, Check]]:
    """The usual search, the harder one, and the usual one where it is a close call."""
    ways = (1, False), (20, False), (1, True)
    return [*zip(*(_searched(seed, e, is_close=is_close) for e, is_close in ways), strict=True)]


def _row(title: str, pairs: list[tuple[float | None, float | None]]) -> None:
    gaps = [100 * ((usual or 1e9) / (hard or 1e9) - 1) for usual, hard in pairs]
    within = f"{sum(gap <= 1 for gap in gaps)} of {len(gaps)}"
    print(f"| {title} | {within} | {statistics.mean(gaps):.2f} % | {max(gaps):.2f} % |")


if __name__ == "__main__":
    with ProcessPoolExecutor() as pool:
        walls = list(pool.map(each_way, SEEDS))
    checks = [(usual, hard) for wall in walls for usual, hard, _ in wall]
    print("| Factor of | Within 1 % | Mean excess | Greatest |\n|---|---|---|---|")
    for position, shape in enumerate(("A search of circles", "A search of polylines")):
        _row(shape, [(a.searches[position].fs, b.searches[position].fs) for a, b in checks])
    for kind in ("global", "compound"):
        _row(f"A {kind} check", [(a.ratio, b.ratio) for a, b in checks if a.id == kind])
    _row("A close call", [(close.ratio, hard.ratio) for wall in walls for _, hard, close in wall])
    tried = [
        sum(s.surfaces_tried for c in side for s in c.searches)
        for side in zip(*checks, strict=True)
    ]
    print(f"\nThe harder search tried {tried[1] / tried[0]:.1f} times as many surfaces.")

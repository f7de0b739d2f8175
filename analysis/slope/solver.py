"""The factor of safety of a slope: on a given surface, or on the critical one."""

import math
from collections import Counter
from dataclasses import replace
from functools import cached_property
from itertools import product

import numpy as np

from analysis.results import Point
from analysis.slip import Slip, lowest
from analysis.slope.domain import Domain, Passage
from analysis.slope.given import UnusableSurfaceError, fitted
from analysis.slope.kernels import layout as at
from analysis.slope.kernels.layout import Floats, Ground
from analysis.slope.model import (
    USUAL_METHODS,
    WATER_UNIT_WEIGHTS,
    GivenSurface,
    Method,
    Search,
    Slope,
)
from analysis.slope.rating import REASONS, Rater
from analysis.slope.readout import slip_of
from analysis.slope.search import Found, Searcher
from analysis.slope.stratigraphy import simplified
from analysis.slope.tables import ground_tables
from analysis.slope.terrain import Terrain
from analysis.units import UnitSystem

_ON_LIMIT, _TINY_SLIDE = 2e-3, 0.05
_RIGOROUS, _MARKED_GAP = ("spencer", "morgenstern_price"), 1.03
_HARDER = 2
FREE = Passage()


class Solver:
    """`facings` are the ways that the mass may slide: 1 towards -x, -1 towards +x."""

    def __init__(
        self,
        slope: Slope,
        units: UnitSystem,
        facings: tuple[int, ...] = (1, -1),
        *,
        is_nailed: bool = False,
    ) -> None:
        self.slope, self.units, self._facings = slope, units, facings
        self._is_nailed = is_nailed
        self._searchers: list[Searcher] = []
        # By facing: the best circle of each search, and the last polyline found.
        self._hints: dict[int, dict[str, Floats]] = {}

    @cached_property
    def _sides(self) -> list[tuple[Terrain, Ground]]:
        water = self.slope.water and self.slope.water.unit_weight
        terrains = [Terrain(self.slope, facing) for facing in self._facings]
        tables = (ground_tables(t, water or WATER_UNIT_WEIGHTS[self.units]) for t in terrains)
        return [
            (t, each._replace(is_nailed=self._is_nailed))
            for t, each in zip(terrains, tables, strict=True)
        ]

    @property
    def landmarks(self) -> list[Point]:
        """The ground's inner corners and the ends of the reinforcement."""
        terrain = self._sides[0][0]
        corners = terrain.ground[1:-1] if len(terrain.ground) > 3 else terrain.ground
        ends = [end for line in self.slope.reinforcement.lines for end in (line.head, line.tail)]
        return [*(terrain.outward(x, y) for x, y in corners), *ends]

    def rate(self, surface: GivenSurface, method: Method | None = None) -> Slip:
        method = method or USUAL_METHODS[surface.shape]
        slips: list[Slip] = []
        fault = "does not cut the ground"
        for is_uphill, (terrain, ground) in product((False, True), self._sides):
            if is_uphill and not (self._is_driven_by_loads and _none_is_driven(slips)):
                break
            rater = Rater(terrain, ground, method)
            try:
                if numbers := fitted(terrain, surface, is_uphill):
                    slips.append(slip_of(rater, *numbers))
                    if rater.last_reason:
                        key, fault = REASONS[rater.last_reason]
                        slips[-1].rejected = {key: 1}
            except UnusableSurfaceError as error:
                fault = str(error)
        slip = lowest(slips or [Slip(surface.shape, method)])
        slip.surfaces_tried = 1
        slip.surface = surface.model_dump(mode="json", exclude_none=True)
        if slip.fs is None:
            slip.warnings = [f"The surface {fault}."]
        elif surface.polyline and not self.slope.tension_crack:
            given, rated = (
                np.ptp([x for x, _ in line]) for line in (surface.polyline, slip.points)
            )
            if rated < 0.95 * given:
                slip.warnings.append("Only its highest stretch under the ground is rated.")
        return slip

    def search(self, search: Search, method: Method | None = None, passage: Passage = FREE) -> Slip:
        method = method or USUAL_METHODS[search.type]
        best, outcomes = Slip(search.type, method), np.zeros(max(REASONS) + 1, np.int64)
        for terrain, ground in self._downhill_sides():
            for way in self._ways_round(terrain, passage):
                domain = Domain(terrain, ground, search, way, self._is_driven_by_loads)
                searcher = Searcher(
                    domain, Rater(terrain, ground, method, domain.rules), search.effort
                )
                best = lowest([best, self._critical(searcher, search)])
                outcomes += searcher.rater.outcomes
                self._searchers.append(searcher)
        best.surfaces_tried = int(outcomes.sum() - outcomes[at.NO_TRIAL])
        best.rejected = {key: int(outcomes[i]) for i, (key, _) in REASONS.items() if outcomes[i]}
        if best.fs is None:
            best.warnings.append("No admissible surface was found within the search's limits.")
        elif search.type == "circular" and outcomes[at.NO_CONVERGENCE] and method in _RIGOROUS:
            best.warnings += self._hidden_minimum(search, passage, best.fs)
        return best

    def search_again(self, first: Slip, search: Search, passage: Passage) -> Slip:
        """The lower of a search that was just made and a harder one, with the counts of both."""
        harder = search.model_copy(update={"effort": _HARDER * search.effort})
        second = self.search(harder, None, passage)
        return replace(
            lowest([first, second]),
            surfaces_tried=first.surfaces_tried + second.surfaces_tried,
            rejected=dict(Counter(first.rejected) + Counter(second.rejected)),
        )

    def _hidden_minimum(self, search: Search, passage: Passage, factor: float) -> list[str]:
        """Behind a steep face the rigorous methods can have no solution on the worst circles."""
        searchers, self._searchers = self._searchers, []
        simple = self.search(search, "bishop", passage)
        self._searchers = searchers
        if simple.fs is None or simple.fs * _MARKED_GAP > factor:
            return []
        return [
            f"This method has no solution on some circles. Bishop's finds {simple.fs:.3f}, so the "
            "minimum may lie among them."
        ]

    @property
    def _is_driven_by_loads(self) -> bool:
        """A load can push level ground either way, or even uphill."""
        return len(self._facings) > 1 and bool(self.slope.surcharges or self.slope.line_loads)

    def _downhill_sides(self) -> list[tuple[Terrain, Ground]]:
        rising = [side for side in self._sides if (np.diff(side[0].ground[:, 1]) > 1e-7).any()]
        return self._sides if self._is_driven_by_loads else rising or self._sides

    def _ways_round(self, terrain: Terrain, passage: Passage) -> list[Passage]:
        """Surfaces that touch a rigid zone's underside are too rare to be found by chance."""
        rigid = [self.slope.materials[stratum.material].rigid for stratum in self.slope.strata]
        corners = [
            terrain.outward(x, y)
            for column in terrain.columns
            for k, stratum in enumerate(column.strata[:-1])
            if rigid[stratum]
            for x, y in zip((column.left, column.right), column.tops[k + 1], strict=True)
        ]
        return (
            [passage, replace(passage, under=[*passage.under, *corners])] if corners else [passage]
        )

    def _critical(self, searcher: Searcher, search: Search) -> Slip:
        rater, domain = searcher.rater, searcher.domain
        if domain.exits[0] > domain.exits[1] or domain.entries[0] > domain.entries[1]:
            return Slip(search.type, rater.method)
        # A non-circular search starts from the best circle too, which need be found only once.
        hints = self._hints.setdefault(rater.terrain.facing, {})
        key = repr((search.model_dump(exclude={"type"}), domain.passage))
        if search.type == "circular" or key not in hints:
            found = searcher.circles()
            if found and searcher.rate_fully(found[0]) < math.inf:
                hints[key] = rater.corners.copy()
        if search.type == "non_circular":
            lines = [hints[each] for each in (key, "last") if each in hints]
            if rater.method in _RIGOROUS:
                # These have no solution on many surfaces, which hides low ground from a scan.
                plain = Rater(rater.terrain, rater.ground, "janbu_simplified", domain.rules)
                lines += Searcher(domain, plain, search.effort).scout()
            found = searcher.polylines(lines)
        for each in sorted(found, key=lambda each: round(searcher.rate_fully(each), 10)):
            if (factor := searcher.rate_fully(each)) < math.inf:
                # It is rated again as if it were given, so that giving it yields the same factor.
                kind, surface = _as_given(searcher, each, search)
                slip = slip_of(Rater(rater.terrain, rater.ground, rater.method), kind, surface)
                if slip.fs is not None and slip.fs <= 1.003 * factor:
                    slip.warnings += _limit_warnings(domain, rater)
                    if search.type == "non_circular":
                        hints["last"] = surface.reshape(-1, 2)
                    return slip
        return Slip(search.type, rater.method)

    def take_searches(self) -> list[Searcher]:
        """Those made since they were last taken, for a map."""
        searchers, self._searchers = self._searchers, []
        return searchers


def _none_is_driven(slips: list[Slip]) -> bool:
    return bool(slips) and all("not_driven" in slip.rejected for slip in slips)


def _as_given(searcher: Searcher, found: Found, search: Search) -> tuple[int, Floats]:
    rater = searcher.rater
    if search.type == "non_circular":
        return at.GIVEN_POLYLINE, simplified(rater.corners).ravel()
    ends = searcher.domain.trials(found.point[None])[0, :4]
    centre = rater.work.state[[at.AXIS_X, at.AXIS_Y]]
    return at.GIVEN_CIRCLE, np.append(ends, math.dist(centre, (ends[:2] + ends[2:]) / 2))


def _limit_warnings(domain: Domain, rater: Rater) -> list[str]:
    corners, slices = rater.corners, rater.slices
    is_loaded = any(
        corners[0, 0] - 1e-6 <= x <= corners[-1, 0] + 1e-6 for x in rater.ground.loads[:, 0]
    )
    limits, (exit_x, exit_y), (entry_x, entry_y) = domain.rules.limits, corners[0], corners[-1]
    inner = not domain.passage.has_inner_limits
    depth, rise = slices[[at.LEFT_DEPTH, at.RIGHT_DEPTH]].max(), entry_y - exit_y
    near = _ON_LIMIT * max(entry_x - exit_x, 1)
    reached = {
        "the limit of its lower end": exit_x < limits[at.EXIT_FROM] + near
        or (inner and exit_x > limits[at.EXIT_TO] - near),
        "the limit of its upper end": entry_x > limits[at.ENTRY_TO] - near
        or (inner and entry_x < limits[at.ENTRY_FROM] + near),
        "the base of the model": corners[:, 1].min() < near,
        "the least height": limits[at.LEAST_HEIGHT] > 0 and rise < limits[at.LEAST_HEIGHT] + near,
        "the least depth": limits[at.LEAST_DEPTH] > 0.01 and depth < limits[at.LEAST_DEPTH] + near,
    }
    if limits[at.LEAST_DEPTH] + near < depth < limits[at.LOADED_DEPTH] + near and is_loaded:
        return [
            "A line load punches in, and a smaller surface would be worse still. Give it a width, "
            "as a surcharge, or give the search a least depth."
        ]
    if math.dist(corners[0], corners[-1]) < _TINY_SLIDE:
        return [
            "The critical surface is tiny. To see a larger slide, give the search a least depth."
        ]
    names = [name for name, is_reached in reached.items() if is_reached]
    if not names:
        return []
    return [f"The critical surface lies on {' and '.join(names)}. A lower factor may lie beyond."]

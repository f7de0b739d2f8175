"""A wall on or of piles, as a slope. A pile holds a surface by what it can carry below it."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from analysis.retaining.broms import Broms, PileRows
from analysis.retaining.site import Site, State
from analysis.retaining.slope_model import SiteSlope
from analysis.slope.model import Line

_PIECES = 6


class PiledSlope(SiteSlope):
    def __init__(
        self, site: Site, is_shaken: bool, piles: PileRows, anchors: Sequence[Line] = ()
    ) -> None:
        super().__init__(site, is_shaken, -piles.tip)
        self.piles, self.anchors, settings = piles, anchors, site.settings
        self.passive_factor = (
            settings.pile_passive_factor_seismic if is_shaken else settings.pile_passive_factor
        )
        self.broms = {
            key: Broms(State(site, key, is_shaken, is_shaken), piles) for key in self.drainages
        }

    def lines(self, drainage: str | None) -> Iterator[Line]:
        piles, broms = self.piles, self.broms[drainage]

        def shear(y: float) -> float:
            held = broms.below(y) * piles.spacing / self.passive_factor
            return held if piles.shear is None else min(held, piles.shear)

        # No joint may lie at the ground, where many surfaces pass and would cut two pieces.
        start = min(self.site.front, piles.head) + 0.01 * self.site.height
        levels = [start + (piles.tip - start) * i / _PIECES for i in range(_PIECES + 1)]
        for top, bottom in pairwise([piles.head] * (piles.head > start) + levels):
            yield from self.pile_lines((top, bottom), (shear(top), shear(bottom)))
        yield from self.anchors

    def pile_lines(self, levels: tuple[float, float], shears: tuple[float, float]) -> list[Line]:
        """A piece of each row, with the shear of one pile at its two ends."""
        rows = self.piles.rows
        return [
            Line.model_construct(
                head=(x, levels[0]),
                tail=(x, levels[1]),
                strength=0.0,
                shear=shears[0] / spacing,
                shear_at_tail=shears[1] / spacing,
                name=f"Pile row {number}" if rows[1:] else "Piles",
            )
            for number, (x, spacing) in enumerate(rows, 1)
        ]

"""The checks of a soil nail wall."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from analysis.numerals import SLACK
from analysis.results import Check
from analysis.retaining.analysis import RetainingAnalysis
from analysis.retaining.heave import heave
from analysis.retaining.site import State
from analysis.soil_nail.block import sliding
from analysis.soil_nail.facing import vertical_spacing
from analysis.soil_nail.model import NailedSection, shape_of
from analysis.soil_nail.nails import Nails
from analysis.soil_nail.slope_model import NailedSlope
from analysis.units import LENGTH

if TYPE_CHECKING:
    from analysis.retaining.stability import WallStability

# In feet: about the widest that nails are spaced, and the most that is left unnailed at an edge.
_WIDEST, _EDGE = 6.6, 4.0
_SOFT = 1000


class NailedAnalysis(RetainingAnalysis[NailedSection]):
    method = "limit_equilibrium"
    has_mass = True
    shape_of = staticmethod(shape_of)

    def external(self, state: State) -> Iterator[Check]:
        yield from sliding(state, self.section.geometry.batter)
        yield from heave(state, self.site.height)

    def internal(self, state: State) -> Iterator[Check]:
        if state.soil_shakes == state.is_shaken:
            yield from Nails(self.section, state).checks()

    def slope(self, is_shaken: bool) -> NailedSlope:
        return NailedSlope(self.site, is_shaken, self.section)

    def stability(self, is_shaken: bool) -> "WallStability":
        from analysis.soil_nail.stability import NailedStability

        return NailedStability(self.slope(is_shaken))

    def gaps(self) -> Iterator[str]:
        yield from super().gaps()
        if self.site.front < 0:
            yield "Scour would undermine the facing. Model the wall down to the scoured bed."

    def own_cautions(self) -> Iterator[str]:
        section, site = self.section, self.site
        if max(section.nailing.spacing, vertical_spacing(section)) > _WIDEST * SLACK:
            widest = site.book.show(LENGTH, _WIDEST)
            yield f"The nails are over {widest} apart, which the facing's formulas are not for."
        if max(section.nails[0].depth, site.height - section.nails[-1].depth) > _EDGE * SLACK:
            edge = site.book.show(LENGTH, _EDGE)
            yield f"Over {edge} of facing overhangs a row of nails. That cantilever is not checked."
        if site.water_behind > 1e-9:
            yield "Water stands behind the facing. Nailing needs a cut that can be drained."
        cut = (each for each in site.behind("undrained") if each.top > 0)
        if any(not each.friction_angle and each.cohesion < _SOFT for each in cut):
            yield "The cut is in soft clay, where nails creep. That is not checked."

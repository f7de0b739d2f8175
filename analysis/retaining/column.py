"""A column of soil cut into slabs of one soil, each wholly wet or dry, with their stresses."""

import math
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from analysis.geotechnics.foundation import WATER_UNIT_WEIGHT
from analysis.geotechnics.layered_wedge import Soil
from analysis.retaining.diagram import Band, Diagram
from analysis.retaining.site import Layer
from analysis.units import LENGTH

# AASHTO LRFD 3.11.5.6: the least active pressure of undrained soil, over the vertical stress.
LEAST_IN_CLAY = 0.25
_THIN = 1e-6


class Slab(NamedTuple):
    """Its soil's symbols end in `k`. `stresses` are effective; one of "0" has no symbol."""

    k: int
    name: str
    layer: Layer
    top: float
    bottom: float
    depths: tuple[str, str]
    stresses: tuple[str, str]

    def each_end(self, template: str) -> tuple[str, str]:
        """A pressure at its top and bottom, from an expression of the stress "{s}" and of "{k}"."""
        upper, lower = (template.format(s=stress, k=self.k) for stress in self.stresses)
        is_product = "{s}" in template and not any(sign in template for sign in "+-")
        return "0" if self.stresses[0] == "0" and is_product else upper, lower


class Column(NamedTuple):
    layers: Sequence[Layer]
    surface: float
    water: float
    side: str = ""
    # Whether water seeps up through it, at the gradient i_s.
    seeps: bool = False

    def slabs(self, diagram: Diagram, bottom: float, stops: Iterable[float] = ()) -> list[Slab]:
        levels = [self.water, *stops, *(each.bottom for each in self.layers)]
        levels += self._kinks(diagram) if not self.side else ()
        inner = (y for y in levels if bottom + _THIN < y < self.surface - _THIN)
        cuts = sorted({round(y, 9): y for y in inner}.values(), reverse=True)
        spans = pairwise([self.surface, *cuts, bottom]) if bottom < self.surface - _THIN else ()
        sheet, slabs, stress = diagram.sheet, [], "0"
        for top, low in spans:
            k, middle = next(diagram.slabs), (top + low) / 2
            layer = next(each for each in self.layers if each.bottom < middle)
            depths = diagram.depth_of(top), diagram.depth_of(low)
            sheet.given(**{f"gamma_l{k}": layer.unit_weight, f"phi_l{k}": layer.friction_angle})
            sheet.given(**{f"c_l{k}": layer.cohesion})
            lift = "(1 + i_s) * gamma_w" if self.seeps else "gamma_w"
            weight = f"max(gamma_l{k} - {lift}, 0)" if middle < self.water else f"gamma_l{k}"
            above = "" if stress == "0" else f"{stress} + "
            span = " to ".join(sheet.book.show(LENGTH, sheet[each]) for each in depths)
            name = f"{layer.name.lower()}{self.side}, {span}"
            formula = f"sigma_j{k} = {above}{weight} * ({depths[1]} - {depths[0]})"
            sheet.calc(f"Effective stress under {name}", formula)
            slabs.append(Slab(k, name, layer, top, low, depths, (stress, f"sigma_j{k}")))
            stress = f"sigma_j{k}"
        return slabs

    def _kinks(self, diagram: Diagram) -> Iterator[float]:
        """The levels at which the active pressure of clay rises above its least."""
        stress = 0.0
        for layer in self.layers:
            top = min(layer.top, self.surface)
            for low, lift in ((self.water, 0.0), (-math.inf, WATER_UNIT_WEIGHT)):
                low, weight = max(low, layer.bottom), layer.unit_weight - lift
                if low < top and weight > 0:
                    level = top - (2 * layer.cohesion / (1 - LEAST_IN_CLAY) - stress) / weight
                    yield from [level] * (low < level < top and not layer.friction_angle)
                    stress, top = stress + weight * (top - low), low

    def soils(self, keeps_cohesion: bool, safety: float = 1.0) -> tuple[Soil, ...]:
        """For a wedge, with their strengths divided by `safety`."""
        return tuple(
            Soil(
                each.bottom,
                each.unit_weight,
                math.degrees(math.atan(math.tan(math.radians(each.friction_angle)) / safety)),
                each.cohesion / safety if keeps_cohesion or not each.friction_angle else 0.0,
            )
            for each in self.layers
        )

    def water_bands(self, diagram: Diagram, bottom: float, stop: float) -> Iterator[Band]:
        """Cut at `stop`. Water in front resists."""
        bed = min(self.water, self.surface)
        cuts = {y for y in (stop, bed) if bottom + _THIN < y < self.water - _THIN}
        levels = [self.water, *sorted(cuts, reverse=True), bottom] if self.water > bottom else []

        def pressure(y: float) -> str:
            z = diagram.depth_of(y)
            still = f"gamma_w * ({z} - {diagram.depth_of(self.water)})" if y < self.water else "0"
            seeping = f" + i_s * gamma_w * ({z} - {diagram.depth_of(bed)})"
            return still + seeping * (self.seeps and y < bed)

        for top, low in pairwise(levels):
            depths = diagram.depth_of(top), diagram.depth_of(low)
            title = f"the water{self.side or ' behind'}" + ", lower part" * (top < self.water)
            texts = pressure(top), pressure(low)
            yield diagram.band(title, "WA", depths, texts, resists=bool(self.side))


def undrained_active(slab: Slab) -> tuple[str, str]:
    upper, lower = slab.each_end(f"max({{s}} - 2 * c_l{{k}}, {LEAST_IN_CLAY} * {{s}})")
    return "0" if slab.stresses[0] == "0" else upper, lower


def rankine_active(slab: Slab) -> tuple[str, str]:
    if not slab.layer.friction_angle:
        return undrained_active(slab)
    return slab.each_end("tan(45 - phi_l{k} / 2)**2 * {s}")

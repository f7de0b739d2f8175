"""The passive pressure of the ground in front of a wall.

On level ground at rest it follows a coefficient. On a slope or in an earthquake, the critical
wedge to each of several depths caps it.
"""

import math
from collections.abc import Iterable, Iterator
from dataclasses import replace

from analysis.geotechnics.foundation import WATER_UNIT_WEIGHT
from analysis.geotechnics.layered_wedge import Ground, enter_wedge
from analysis.retaining.column import Column, Slab
from analysis.retaining.diagram import Band, Diagram
from analysis.retaining.model import WithPassive
from analysis.retaining.site import Layer, State
from analysis.units import LENGTH

_FAR = 1e5
_RANKINE = "tan(45 + phi_l{k} / 2)"


class Passive:
    """For a wall at `x`. Where water seeps, the diagram's sheet has its gradient, i_s."""

    def __init__(
        self,
        state: State,
        diagram: Diagram,
        x: float = 0,
        seeps: bool = False,
        options: WithPassive | None = None,
    ) -> None:
        self.state, self.diagram, self.sheet, self._x = state, diagram, diagram.sheet, x
        site = state.site
        geometry, own = site.section.geometry, site.section.earth_pressure
        assert isinstance(own, WithPassive)
        self.options = options = options or own
        lost = max(geometry.frost_depth or 0, geometry.scour_depth or 0, options.ignored_depth)
        self.surface = geometry.ground_in_front - lost
        self.column = Column(state.in_front, self.surface, site.water_in_front, " in front", seeps)
        self.is_given = bool(options.passive_coefficient)
        self.needs_wedges = bool(site.foundation.toe_slope or state.kh)
        self._coefficients: dict[Layer, str] = {}

    def on_level_ground(self, slab: Slab) -> tuple[str, str]:
        """The pressure at a slab's top and bottom."""
        if not slab.layer.friction_angle:
            return slab.each_end("{s} + 2 * c_l{k}")
        cohesion = f" + 2 * c_l{{k}} * {_RANKINE}" * (slab.layer.cohesion > 0)
        return slab.each_end(f"{self._coefficient(slab)} * {{s}}{cohesion}")

    def _coefficient(self, slab: Slab) -> str:
        if slab.layer not in self._coefficients:
            sheet, options, k = self.sheet, self.options, slab.k
            text, source = f"{_RANKINE.format(k=k)}**2", "Rankine"
            if options.passive_friction:
                sheet.given(**{f"delta_p{k}": self._friction(slab.layer, 2 / 3)})
                power = f"1 + 1.443 * sin(phi_l{k}) * delta_p{k} / phi_l{k}"
                text = f"({text})**({power}) * cos(delta_p{k})"
                source = "Log spiral, as UFC 3-220-20 Eq. 4-12 fits it; second-hand"
            if options.passive_coefficient:
                sheet.given(**{f"K_p{k}": options.passive_coefficient})
            else:
                title = f"Passive coefficient of {slab.layer.name.lower()}"
                sheet.calc(title, f"K_p{k} = {text}", source)
            self._coefficients[slab.layer] = f"K_p{k}"
        return self._coefficients[slab.layer]

    def _friction(self, layer: Layer, most: float) -> float:
        options = self.options
        given = options.passive_friction or (90 if options.passive_coefficient else 0)
        return min(given, most * layer.friction_angle)

    def ground(self, bottom: float, is_smooth: bool = False) -> Ground:
        """Planes overrate the force if the wall's friction is over a third of the soil's."""
        slope, top = self.state.site.foundation.toe_slope, self.surface
        outline = [(0.0, bottom), (0.0, top)]
        if slope:
            gradient, bench = math.tan(math.radians(slope.angle)), self._x + slope.bench
            fall = min(slope.height or math.inf, _FAR / 2 * gradient)
            outline += [(bench, top), (bench + fall / gradient, top - fall)]
        outline.append((_FAR, outline[-1][1]))
        layers = [each for each in self.column.layers if each.top > bottom and each.bottom < top]
        lean = 0.0 if is_smooth else min(self._friction(each, 1 / 3) for each in layers)
        lift = WATER_UNIT_WEIGHT * (1 + (self.sheet["i_s"] if self.column.seeps else 0))
        soils, water = self.column.soils(keeps_cohesion=True), self.column.water
        return Ground(tuple(outline), soils, water, lift, lean, self.state.kh, is_passive=True)

    def bands(self, bottom: float, stops: Iterable[float]) -> Iterator[tuple[Slab, Band]]:
        above: list[str] = []
        for slab in self.column.slabs(self.diagram, bottom, stops):
            texts = self.on_level_ground(slab)
            band = self.diagram.band(slab.name, "EP", slab.depths, texts, resists=True)
            if self.needs_wedges and band.force(band.bottom) > 0:
                band = self._capped(slab, band, above)
                self.sheet.calc(f"Passive force of {slab.name}", f"P_pb{slab.k} = {band.whole}")
                above.append(f"P_pb{slab.k}")
            yield slab, band

    def _capped(self, slab: Slab, band: Band, above: list[str]) -> Band:
        sheet, k = self.sheet, slab.k
        title = f"Passive wedge to {sheet.book.show(LENGTH, band.bottom)}"
        enter_wedge(sheet, self.ground(slab.bottom), f"P_pw{k}", title)
        left = " - ".join([f"P_pw{k}", *above])
        formula = f"k_pw{k} = min(max(({left}) / ({band.whole}), 0), 1)"
        if sheet.calc(f"{title}: scale on the diagram", formula) == 1:
            return band
        return replace(self.diagram.scaled(band, [f"k_pw{k}"], "scaled"), title=band.title)

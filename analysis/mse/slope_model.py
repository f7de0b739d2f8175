"""An MSE wall as a slope. x runs from the toe into the fill, and y up from the leveling pad."""

import math
from collections.abc import Iterator

from analysis.mse.extreme.events import Event
from analysis.mse.internal import Layers
from analysis.mse.slope_lines import lines_of, nails_of
from analysis.mse.slope_loads import loads_on
from analysis.mse.wall import Wall
from analysis.results import Point
from analysis.slope.model import Material, Slope, Water
from analysis.slope.wall_ground import FARTHEST, Layer, WallGround, material

_CALTRANS_COHESION = 350.0
Layering = Iterator[Layer]


def toe_of(wall: Wall) -> Point:
    """The opposite wall has a model of its own, turned round."""
    return (0.0, 0.0) if wall.part.is_mirrored else wall.part.origin


class WallSlope(WallGround):
    """Works in feet and pounds. `slope` gives the model in the section's units.

    `stack` is the wall and any tiers above it.
    """

    def __init__(self, stack: list[Layers], event: Event | None) -> None:
        self.stack, self.event = stack, event
        self.wall, self.highest = wall, highest = stack[0].wall, stack[-1].wall
        geometry, height = wall.section.geometry, wall.part.whole_height
        self.lean = math.tan(math.radians(geometry.batter))
        self.top, self.length = self.top_of(highest), wall.block_length()
        self.nails = nails_of(wall)
        scour = event.scour_depth if event and event.scour_depth else geometry.scour_depth
        front, farthest = geometry.embedment - (scour or 0), FARTHEST * height
        crest = min(highest.crest, 2 * farthest) if highest.has_crest else 0.0
        face = max(front, 0) * self.lean
        super().__init__(wall.foundation, height, (face, front), highest.rise_at(crest))
        reaches = [min(item.load.setback + item.width, farthest) for item in highest.placed]
        reaches += [nail.tail[0] - self.top for nail in self.nails]
        for each in (layers.wall for layers in stack):
            longest = max(level.layer.length for level in each.levels)
            reaches.append(self.top_of(each) + longest - self.top)
        self.right = self.top + max(crest, *reaches) + self.room
        # Where the top of the fill ends, at the face of a wall that stands back to back.
        self.edge = self.right
        if wall.part.behind and self.top + wall.part.behind.distance < self.right:
            self.edge = self.top + wall.part.behind.distance
            self.right = self.edge + self.room

    def top_of(self, wall: Wall) -> float:
        return toe_of(wall)[0] + wall.height * self.lean

    @property
    def equivalent_cohesion(self) -> float | None:
        options = self.wall.section.global_stability
        if options.reinforcement != "cohesion":
            return None
        return _CALTRANS_COHESION if options.cohesion is None else options.cohesion

    def slope(self, drainage: str | None = None) -> Slope:
        quake = self.event if self.event and self.event.case == "seismic" else None
        retained = material(self.wall.section.soils.retained)
        layers = [*self._fills(), *self._strata(drainage == "undrained", retained)]
        crown = self.top, toe_of(self.highest)[1] + self.highest.height
        kh = self.wall.under(quake).sheet["k_h"] if quake else 0.0
        loads = loads_on(self.highest, self.event, kh, crown, self.edge - self.top)
        lines = [line for each in self.stack for line in lines_of(each, toe_of(each.wall), quake)]
        units = self.wall.section.units
        return self._assembled(layers, self._water(), loads, [*lines, *self.nails], units)

    def _water(self) -> Water | None:
        ground, flood = self.wall.section.groundwater, self.event and self.event.water
        inside = -ground.depth if ground else -math.inf
        if flood:
            inside = max(inside, flood.inside)
            return self._water_line(inside, flood.outside, lambda y: y * self.lean)
        return self._water_line(inside, -math.inf, lambda y: -math.inf) if ground else None

    def _fills(self) -> Layering:
        soils, cohesion = self.wall.section.soils, self.equivalent_cohesion or 0.0
        angle = self.wall.sheet["phi_r"]
        fill = material(soils.reinforced, friction_angle=angle, cohesion=cohesion)
        retained = material(soils.retained)
        for wall in (layers.wall for layers in self.stack):
            (x, y), length = toe_of(wall), wall.block_length()
            buried = wall.section.geometry.embedment if wall is not self.wall else 0.0
            foot, top = (x + buried * self.lean, y + buried), (self.top_of(wall), y + wall.height)
            if wall.part.behind and self.edge < self.right:
                yield from self._back_to_back(fill, retained)
            elif wall.section.shoring:
                yield from self._shored(fill, retained)
            else:
                back = [(foot[0] + length, foot[1]), (top[0] + length, top[1])]
                yield "Reinforced fill", fill, [foot, top, back[1]]
                yield "Retained soil", retained, [*back, (self.right, top[1])]
        highest, above = self.highest, material(soils.backslope or soils.retained)
        y, reach = toe_of(highest)[1] + highest.height, self.right - self.top
        if highest.slope:
            stops = (0, min(highest.crest, reach), reach)
            yield "Slope fill", above, [(self.top + d, y + highest.rise_at(d)) for d in stops]
        elif abutment := highest.abutment:
            x, road = self.top + abutment.back, y + abutment.height
            yield "Approach fill", above, [(x, y), (x, road), (self.right, road)]

    def _back_to_back(self, fill: Material, retained: Material) -> Layering:
        """The other wall's layers are left out, and the ground beyond it is no lower than y = 0."""
        other, height, top = self.wall.part.behind, self.wall.height, self.top
        assert other is not None
        ground = max(height - other.height + other.embedment, 0)
        face = [(self.edge, height), (self.edge + (height - ground) * self.lean, ground)]
        yield "Reinforced fill", fill, [(0, 0), (top, height), *face]
        start, end = top + self.length, self.edge - other.length
        pad = max(height - other.height, 0)
        line = [(self.length, 0), (self.length, pad)]
        if end > start:
            line = [(self.length, 0), (start, height), (end, height), (end, pad)]
        yield "Retained soil", retained, [*line, (face[1][0], pad), face[1], (self.right, ground)]

    def _shored(self, fill: Material, retained: Material) -> Layering:
        shoring, soils, height = (
            self.wall.section.shoring,
            self.wall.section.soils,
            self.wall.height,
        )
        assert shoring is not None
        level = min(shoring.height, height)
        head = shoring.distance + level * math.tan(math.radians(shoring.batter))
        end = min(max(head, self.top + self.length), self.right)
        yield "Reinforced fill", fill, [(0, 0), (self.top, height), (end, height)]
        # Rock behind the shoring lends no cohesion to the fill over it.
        over = (
            material(soils.backslope) if soils.backslope else material(soils.retained, cohesion=0)
        )
        yield "Fill over the shoring", over, [(end, level), (end, height), (self.right, height)]
        if head < self.right:
            line = [(shoring.distance, 0), (head, level), (self.right, level)]
            yield "Retained soil", retained, line

"""The courses down to one joint, as a rigid body."""

import math

from analysis.modular.model import ModularSection, Placed, placed, tilted
from analysis.retaining.block.body import Body, Part
from analysis.retaining.site import State
from analysis.retaining.thrust import Plane


class Stack(Body):
    """It stands on what its lowest course shares with the one below."""

    def __init__(self, section: ModularSection, state: State, count: int) -> None:
        every = placed(section)
        left, bottom, right, _ = every[count - 1]
        bearing = min(right, every[min(count, len(every) - 1)].right) - left
        context = f"course {count}" * (count < len(every))
        toe, tilt = tilted(section, left, bottom), section.geometry.tilt
        super().__init__(state, context, toe, bearing, tilt)
        self._courses = [
            Placed(c.left - left, c.bottom - bottom, c.right - left, c.top - bottom)
            for c in every[:count]
        ]
        self._modules(section)
        (x, y), crown = tilted(section, right, bottom), self.site.shape.crown
        if crown[0] > x + 1e-9:
            plane = Plane(crown[0], y, math.degrees(math.atan2(crown[0] - x, crown[1] - y)))
        else:
            plane = Plane(x, y)
        self._soil(is_upright=not plane.lean)
        self.cover(crown[0], x, "the steps")
        self.back = self.thrust(plane)
        self.press(self.back)

    def _modules(self, section: ModularSection) -> None:
        modules, sheet = section.modules, self.sheet
        parts = (Part(c.left, c.bottom, c.right - c.left, c.top - c.bottom) for c in self._courses)
        area = self.area("the modules", parts, is_tipped=True)
        sheet.given(gamma_m=modules.unit_weight, k_sd=modules.solid_share)
        self.fill("the modules", "k_sd * gamma_m", area, "EV" if modules.kind == "gabion" else "DC")
        if modules.solid_share == 1:
            return
        share = 1.0 if modules.has_bottom else self.site.settings.infill_share
        sheet.given(gamma_i=modules.infill_unit_weight or 0.0, k_in=share)
        self.fill("the infill that is held", "k_in * (1 - k_sd) * gamma_i", area, "EV")
        if share < 1:
            weight = "(1 - k_in) * (1 - k_sd) * gamma_i"
            self.fill("the infill that may drop out", weight, area, "EV", self.loose)

    def _soil(self, *, is_upright: bool) -> None:
        """Between the modules and the plane of the thrust. What juts out beyond it is taken off."""
        top, heel = self._courses[0], self._courses[-1].right
        tip = math.tan(math.radians(self.tilt))
        slant = -tip if is_upright else (top.right - heel) / top.top
        parts = []
        for course in self._courses:
            height, reach = course.top - course.bottom, heel + slant * course.top
            parts.append(Part(course.right, course.bottom, reach - course.right, height))
            parts.append(Part(reach, course.bottom, -slant * height, height, "falling"))
        ledge = heel + slant * top.top - top.right
        parts.append(Part(top.right, top.top, ledge, ledge * tip, "rising"))
        self.sheet.given(gamma_b=self.site.section.soils.retained.unit_weight)
        name = "the soil on the steps"
        self.fill(name, "gamma_b", self.area(name, parts, is_tipped=True), "EV")

"""Sliding of the nailed ground as one block, as wide as its shortest reach."""

import math
from collections.abc import Iterator

from analysis.results import Check
from analysis.retaining.block.body import Body, Part
from analysis.retaining.block.checks import SLIDING, base_friction, resultant
from analysis.retaining.cases import of_a_block
from analysis.retaining.site import State
from analysis.retaining.thrust import Plane


def sliding(state: State, batter: float) -> Iterator[Check]:
    site, lean = state.site, math.tan(math.radians(batter))
    width = max(min(each.end[0] for each in site.shape.members), site.shape.crown[0])
    body = Body(state, "", (0.0, 0.0), width)
    layers = [each for each in state.behind if each.top > 0 and each.bottom < site.top]
    for k, layer in enumerate(layers, 1):
        low, high, name = layer.bottom, min(layer.top, site.top), layer.name.lower()
        parts = [
            Part(low * lean, low, (high - low) * lean, high - low, "rising"),
            Part(high * lean, low, width - high * lean, high - low),
        ]
        body.sheet.given(**{f"gamma_n{k}": layer.unit_weight})
        body.fill(f"the nailed {name}", f"gamma_n{k}", body.area(f"the nailed {name}", parts), "EV")
    body.cover(0.0, width, "the nails")
    body.press(body.thrust(Plane(width, 0.0)))
    for case in of_a_block(state):
        if case.name == "strength_max":
            continue
        sheet = resultant(body, case)
        under = base_friction(body, sheet, layers[-1].friction_angle or None)
        if not layers[-1].friction_angle:
            sheet.given(c_r=layers[-1].cohesion)
            under = f"min({under}, c_r * B_w)"
        sheet.given(phi_sl=case.resistance("sliding"))
        sheet.calc("Sliding resistance", f"R_r = phi_sl * {under}", SLIDING.source)
        yield case.rate(sheet, SLIDING, "P_d", "R_r", "sliding")

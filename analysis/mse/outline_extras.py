"""The shapes of what stands on, in and behind a wall: a bridge, shoring, pipes, a flood."""

import math
from collections.abc import Callable

from analysis.mse.abutment.model import Abutment
from analysis.mse.layout.model import Shoring
from analysis.mse.layout.parts import Part
from analysis.mse.model import MseSection
from analysis.outline import Level, Note, Outline, Pressure, Zone
from analysis.results import Point
from analysis.sketch import box
from analysis.units import LENGTH, LINE_FORCE, Quantity

Show = Callable[[Quantity, float], str]


def draw_abutment(outline: Outline, abutment: Abutment, crown: Point, show: Show) -> None:
    footing, seat, backwall = abutment.footing, abutment.seat, abutment.backwall
    x, y = crown[0] + abutment.setback, crown[1]
    front, slab = x + footing.toe, y + footing.thickness
    back, ledge = front + seat.width, slab + seat.height
    shapes = [
        box(x, y, x + footing.width, slab),
        box(front, slab, back, ledge),
        box(back - backwall.thickness, ledge, back, ledge + backwall.height),
    ]
    outline.zones += [Zone("structure", shape) for shape in shapes]
    if piles := abutment.piles:
        left = crown[0] + piles.setback
        outline.zones.append(Zone("structure", box(left, -0.1 * y, left + piles.diameter, y)))
    weight = (abutment.dead_load or 0) + (abutment.live_load or 0)
    down = f"Bridge {show(LINE_FORCE, weight)}" if weight else ""
    push = show(LINE_FORCE, abutment.longitudinal_load) if abutment.longitudinal_load else ""
    if down or push:
        bearings = [(front + seat.bearing_offset, ledge)]
        outline.loads.append(Pressure(down, bearings, push, stands_apart=True))


def scour_depths(section: MseSection) -> dict[str, float]:
    flood = section.flood
    depths = {
        "Scour": section.geometry.scour_depth,
        "Check scour": flood.check_scour_depth if flood else None,
    }
    return {name: depth for name, depth in depths.items() if depth}


def draw_levels(
    outline: Outline, section: MseSection, front: list[Point], right: float, show: Show
) -> None:
    """`front` is the ground from the face outwards, and `right` is where the fill ends."""
    face, left = front[0][0], front[-1][0]
    if flood := section.flood:
        for name, level, end in (
            ("Design flood", flood.level, right),
            ("Check flood", flood.check_level, right),
            ("Drawdown", flood.drawdown_level, face),
        ):
            if level is not None:
                label = f"{name} {'+' * (level > 0)}{show(LENGTH, level)}"
                outline.levels.append(Level(label, [(left, level), (end, level)], "water"))
    for name, depth in scour_depths(section).items():
        outline.scour(front, depth, f"{name} {show(LENGTH, depth)} deep")


def draw_shoring(outline: Outline, shoring: Shoring, thickness: float) -> None:
    lean = math.tan(math.radians(shoring.batter))
    foot, head = shoring.distance, shoring.distance + shoring.height * lean
    face = [(foot, 0.0), (head, shoring.height)]
    outline.zones.append(Zone("structure", [*face, *((x + thickness, y) for x, y in face[::-1])]))
    for nail in shoring.nails:
        y, slope = shoring.height - nail.depth, math.radians(nail.inclination)
        x = foot + y * lean
        tail = x + nail.length * math.cos(slope), y - nail.length * math.sin(slope)
        outline.ground.append([(x, y), tail])


def draw_obstructions(outline: Outline, part: Part) -> None:
    """Only their depths are known, so each is a band that is named."""
    for each in part.section.obstructions:
        left, right = part.top[0] + 0.15 * part.length, part.top[0] + 0.3 * part.length
        margin, top = part.height / 100, part.height - each.top
        bottom = max(part.height - each.bottom - margin, 0)
        outline.zones.append(Zone("structure", box(left, bottom, right, top + margin)))
        outline.notes.append(Note(each.name[:24] or "Obstruction", (right, top)))


def draw_barrier(outline: Outline, part: Part) -> None:
    impact, (x, y) = part.section.impact, part.top
    assert impact is not None
    # The manual's least barrier is 32 in high.
    tall, sign = LENGTH.from_engine(2.67, part.section.units), -1 if part.is_mirrored else 1
    if impact.barrier == "post_and_beam":
        x += sign * (impact.setback or 0)
        shape = box(x, y, x + sign * tall / 6, y + tall)
    else:
        corners = ((-0.2, 0), (2, 0), (2, 0.15), (0.4, 0.15), (0.1, 1), (-0.2, 1))
        shape = [(x + sign * tall * across, y + tall * up) for across, up in corners]
    outline.zones.append(Zone("structure", shape))

"""Reads the kernel's slices back as a result in the slope's own units and directions."""

import math
from collections.abc import Iterator

import numpy as np

from analysis.slip import Cut, Slice, Slip, Sums
from analysis.slope.kernels import layout as at
from analysis.slope.kernels.layout import Floats
from analysis.slope.rating import REASONS, Rater
from analysis.slope.stratigraphy import simplified

_SLIGHT_TILT = 0.08
_BY_MOMENTS, _BY_FORCES = ("ordinary", "bishop"), ("janbu_simplified", "janbu_corrected")


def slip_of(rater: Rater, kind: int, surface: Floats) -> Slip:
    """Rate a given surface. The slip has no factor if the surface is rejected."""
    terrain, is_circle = rater.terrain, kind == at.GIVEN_CIRCLE
    slip = Slip("circular" if is_circle else "non_circular", rater.method)
    # Cut once without the reinforcement, to tell its forces from the loads.
    ground = rater.ground
    bare = Rater(terrain, ground._replace(lines=ground.lines[:0]), rater.method)
    bare.rate_one(kind, surface)
    factor = rater.rate_one(kind, surface)
    if math.isinf(factor):
        return slip
    state, corners = rater.work.state, rater.corners
    slip.fs, slip.slices = factor, len(corners) - 1
    slip.axis = terrain.outward(state[at.AXIS_X], state[at.AXIS_Y])
    line = corners if is_circle else simplified(corners)
    crack = rater.slices[at.RIGHT_DEPTH, -1]
    if crack > 1e-5:
        line = np.vstack([line, line[-1] + (0, crack)])
    slip.points = [terrain.outward(x, y) for x, y in line][:: terrain.facing]
    if is_circle:
        radius = float(state[at.RADIUS] * terrain.size)
        slip.surface = {"circle": {"x": slip.axis[0], "y": slip.axis[1], "radius": radius}}
    else:
        whole = [terrain.outward(x, y) for x, y in surface.reshape(-1, 2)]
        slip.surface = {"polyline": [list(point) for point in whole[:: terrain.facing]]}
    slip.cuts = list(_cuts(rater))
    if factor > 0:
        _add_slices(slip, rater, bare.slices)
    if doubt := int(state[at.DOUBT]):
        slip.warnings.append(f"The surface {REASONS[doubt][1]}, so its factor is not reliable.")
    in_clay = sum(each.width for each in slip.slice_table if not each.friction_angle)
    is_mostly_clay = in_clay > 0.5 * sum(each.width for each in slip.slice_table)
    if not is_circle and is_mostly_clay and (slip.side_force_ratio or 1) < _SLIGHT_TILT:
        slip.warnings.append(
            "With so little shear between slices, a polyline in undrained soil can give a factor "
            "a quarter too low. Compare the circles."
        )
    is_lifted = any(each.strength <= 0 < each.pore_pressure for each in slip.slice_table)
    if rater.method == "ordinary" and (is_lifted or not factor):
        slip.warnings.append(
            "Under high pore pressure this method reads far too low. Use Bishop's."
        )
    if not is_circle and rater.method in _BY_MOMENTS:
        slip.warnings.append(
            "On a polyline this method's factor depends on the point that moments are taken about. "
            "Prefer Spencer's."
        )
    return slip


def _cuts(rater: Rater) -> Iterator[Cut]:
    terrain = rater.terrain
    for index, line in enumerate(terrain.slope.reinforcement.lines):
        place = terrain.outward(*rater.work.cuts[index, :2])
        tension, shear, *anchorage = (rater.work.cuts[index, 2:] * terrain.size).tolist()
        if tension or shear:
            limits = [line.strength / (line.spacing or 1), *(anchorage if line.pullout else [])]
            yield Cut(line.name or f"Line {index + 1}", *place, tension, shear, *limits)


def _add_slices(slip: Slip, rater: Rater, bare: Floats) -> None:
    terrain, s, state = rater.terrain, rater.slices, rater.work.state
    k, tilt, cos, sin = state[at.MOBILISED], state[at.TILT], s[at.COS], s[at.SIN]
    a, b = cos + k * s[at.TAN_PHI] * sin, sin - k * s[at.TAN_PHI] * cos
    live = s[at.LIVE] * (b > 0)
    down = s[at.DOWN] + k * s[at.PASSIVE_DOWN] + live
    push, turn = s[at.PUSH] + k * s[at.PASSIVE_PUSH], s[at.TURN] + k * s[at.PASSIVE_TURN]
    tilts = np.full(len(a) + 1, tilt)
    if rater.method == "morgenstern_price":
        tilts *= rater.work.slices[at.SIDE_SHAPE, : len(tilts)] if tilt else 0
    thrusts = np.zeros(len(tilts))
    if rater.method != "ordinary":
        for i, excess in enumerate(down * b + push * a - k * s[at.GRIP]):
            carried = thrusts[i] * (a[i] + tilts[i] * b[i]) - excess
            thrusts[i + 1] = carried / (a[i] + tilts[i + 1] * b[i])
    shears = tilts * thrusts
    normal = (down + np.diff(shears)) * cos - (push + np.diff(thrusts)) * sin
    strength = s[at.GRIP] + normal * s[at.TAN_PHI]
    loaded = bare[at.DOWN] + live
    size, widths = terrain.size, np.diff(rater.corners[:, 0])
    if rater.method not in _BY_MOMENTS:
        terms = strength * cos, normal * sin, bare[at.PUSH], bare[at.PUSH] - push
        slip.forces = Sums(*(float(term.sum()) * size for term in terms))
    if rater.method not in _BY_FORCES:
        dx, dy = s[at.MID_X] - state[at.AXIS_X], state[at.AXIS_Y] - s[at.MID_Y]
        terms = (
            strength * (dx * sin + dy * cos),
            s[at.WEIGHT] * dx - normal * (dx * cos - dy * sin),
            (loaded - s[at.WEIGHT]) * dx + bare[at.PUSH] * dy - bare[at.TURN],
            (loaded - down) * dx + (bare[at.PUSH] - push) * dy + turn - bare[at.TURN],
        )
        slip.moments = Sums(*(float(term.sum()) * size * size for term in terms))
    if slip.forces and slip.moments:
        if tilt:
            slip.side_force_ratio = float(tilt)
            slip.moments = None if state[at.BY_FORCES] else slip.moments
        elif slip.type == "circular":
            slip.forces = None
        else:
            slip.moments = None
    if rater.method == "janbu_corrected":
        slip.janbu_correction = float(state[at.CORRECTION])
    names = list(terrain.slope.materials)
    places = rater.ground.cells[s[at.SOIL].astype(int), at.MATERIAL].astype(int)
    forces = s[at.WEIGHT], loaded - s[at.WEIGHT], bare[at.PUSH], down - loaded, bare[at.PUSH] - push
    table = np.array([*forces, normal, strength, thrusts[1:], shears[1:]]).T * size
    for i, row in enumerate(table.tolist()):
        soil = terrain.slope.materials[names[places[i]]]
        slip.slice_table.append(
            Slice(
                *terrain.outward(s[at.MID_X, i], s[at.MID_Y, i]),
                float(widths[i] * size),
                math.degrees(math.atan2(sin[i], cos[i])),
                names[places[i]],
                soil.cohesion,
                soil.friction_angle,
                float(s[at.UPLIFT, i] * cos[i] / widths[i]),
                *row,
            )
        )

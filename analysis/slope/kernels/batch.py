"""The one way into the kernels: many surfaces in, a factor of safety or a reason for each out."""

import math

from analysis.slope.kernels import layout as at
from analysis.slope.kernels import shapes
from analysis.slope.kernels.compiling import entry_point, kernel
from analysis.slope.kernels.equilibrium import solve
from analysis.slope.kernels.forces import add_loads, add_reinforcement
from analysis.slope.kernels.layout import TINY, TOUCHING, Floats, Ground, Integers, Rules, Work
from analysis.slope.kernels.slicing import crack_position, cut_slices


@entry_point
def rate_surfaces(
    ground: Ground,
    rules: Rules,
    work: Work,
    kind: int,
    method: int,
    slice_count: int,
    trials: Floats,
    floors: Integers,
    factors: Floats,
    reasons: Integers,
) -> None:
    """`work` is left holding the last surface."""
    nodes, slices, state = work.nodes, work.slices, work.state
    is_circle, is_given = kind in (at.TRIAL_CIRCLE, at.GIVEN_CIRCLE), kind >= at.GIVEN_CIRCLE
    for row in range(len(trials)):
        trial, factors[row] = trials[row], math.inf
        if kind == at.GIVEN_POLYLINE:
            for i in range(len(trial) // 2):
                nodes[2, i], nodes[3, i] = trial[2 * i], trial[2 * i + 1]
            size = shapes.divide(nodes, len(trial) // 2, slice_count)
        elif kind == at.GIVEN_CIRCLE:
            size = shapes.arc(trial, trial[4], slice_count, nodes, state)
        elif (
            trial[2] - trial[0] < 1e-4 or trial[3] - trial[1] < rules.limits[at.LEAST_HEIGHT] - TINY
        ) or shapes.misses_a_point(trial, rules):
            size = -at.NO_TRIAL
        elif is_circle:
            size = shapes.trial_circle(trial, rules, floors[row], slice_count, nodes, state)
        else:
            size = shapes.trial_polyline(trial, rules, floors[row], slice_count, nodes)
        count = size
        stop = ground.edges[len(ground.edges) - 1]
        for is_cracked in range(2 if ground.crack_depth > 0 else 1):
            if is_cracked and count > 0:
                stop = crack_position(slices, count, ground.crack_depth)
                count = count if stop > slices[at.X, 0] + TOUCHING else -at.TOO_SHALLOW
            if count > 0:
                count = cut_slices(ground, nodes, size, stop, slices)
            if count > 0 and not is_given and not is_cracked:
                count = _within_limits(slices, count, rules.limits, ground.loads, trial, is_circle)
        reasons[row] = -count if count < 0 else _rigid_fault(ground.cells, slices, count)
        if reasons[row]:
            continue
        add_loads(ground, slices, count)
        if kind == at.TRIAL_POLYLINE and _is_over_steep(slices, count):
            reasons[row] = at.NOTCHED
            continue
        is_held = add_reinforcement(ground, slices, count, work.cuts)
        if is_held and not is_given and _is_punched(slices, count, work.cuts, rules.limits):
            reasons[row] = at.TOO_SHALLOW
            continue
        # Tension between slices is sound where cohesion causes it, and an artefact of putting the
        # reinforcement's force on a slice's base where that does.
        state[at.MAY_PULL] = not is_held or slices[at.GRIP, count - 1] > 0
        state[at.IS_NAILED] = is_held and ground.is_nailed
        if not is_circle:
            _place_axis(slices, count, state)
        state[at.COUNT] = count
        reasons[row] = solve(slices, count, method, is_circle, is_given, ground.cells, state)
        if not reasons[row]:
            factors[row] = state[at.CORRECTION] / state[at.MOBILISED]
            if work.picture.size:
                _paint(slices, count, factors[row], work.picture, work.frame)


@kernel
def _within_limits(
    s: Floats, count: int, limits: Floats, loads: Floats, trial: Floats, is_circle: bool
) -> int:
    """The count, or the negative of a reason. A polyline may end sooner than its trial said."""
    exit_x, entry_x = s[at.X, 0], s[at.X, count]
    if is_circle and (exit_x > trial[0] + 1e-6 or entry_x < trial[2] - 1e-6):
        return -at.ABOVE_GROUND
    if not (
        limits[at.EXIT_FROM] - TOUCHING <= exit_x <= limits[at.EXIT_TO] + TOUCHING
        and limits[at.ENTRY_FROM] - TOUCHING <= entry_x <= limits[at.ENTRY_TO] + TOUCHING
        and s[at.Y, 0] <= limits[at.EXIT_TOP] + TOUCHING
        and s[at.Y, count] - s[at.Y, 0] >= limits[at.LEAST_HEIGHT] - TOUCHING
    ):
        return -at.OUTSIDE_LIMITS
    # Its trial was let off the points to pass under, for an end that it does not reach.
    if entry_x < limits[at.UNDER_UNTIL] - TOUCHING <= trial[2]:
        return -at.OUTSIDE_LIMITS
    least = limits[at.LEAST_DEPTH]
    for i in range(len(loads)):
        if exit_x - TINY <= loads[i, 0] <= entry_x + TINY:
            least = max(least, limits[at.LOADED_DEPTH])
    for i in range(count):
        if max(s[at.LEFT_DEPTH, i], s[at.RIGHT_DEPTH, i]) >= least:
            return count
    return -at.TOO_SHALLOW


@kernel
def _is_punched(s: Floats, count: int, cuts: Floats, limits: Floats) -> bool:
    """Whether a shallow mass is pulled by more than its weight: a head acts as a line load does."""
    excess = 0.0
    for line in range(len(cuts)):
        excess += cuts[line, 2]
    for i in range(count):
        if max(s[at.LEFT_DEPTH, i], s[at.RIGHT_DEPTH, i]) * s[at.COS, i] >= limits[at.LOADED_DEPTH]:
            return False
        excess -= s[at.DOWN, i]
    return excess > 0


@kernel
def _rigid_fault(cells: Floats, s: Floats, count: int) -> int:
    for i in range(count):
        if cells[int(s[at.SOIL, i]), at.RIGID] and s[at.X, i + 1] - s[at.X, i] > 1e-6:
            return at.CUTS_RIGID
    return 0


@kernel
def _is_over_steep(s: Floats, count: int) -> bool:
    """Whether it is 15° steeper than Rankine's wedge, with no steep face or load to cause that.

    Such a piece cuts off the thrust of the soil behind, which then could not stand.
    """
    if s[at.Y, count] - s[at.Y, 0] > s[at.X, count] - s[at.X, 0]:
        return False
    soil = loads = 0.0
    for i in range(count):
        sin = s[at.SIN, i]
        if sin > 0.866 and 2 * math.asin(sin) - math.atan(s[at.TAN_PHI, i]) > 2 * math.pi / 3:
            soil += s[at.WEIGHT, i]
            loads += s[at.DOWN, i] + s[at.LIVE, i] - s[at.WEIGHT, i]
    return soil > max(loads, 0.0)


@kernel
def _place_axis(s: Floats, count: int, state: Floats) -> None:
    """A polyline has no centre. Moments go about a point one chord's length above its chord."""
    dx, dy = s[at.X, count] - s[at.X, 0], s[at.Y, count] - s[at.Y, 0]
    state[at.AXIS_X], state[at.AXIS_Y] = s[at.X, 0] + 0.5 * dx - dy, s[at.Y, 0] + 0.5 * dy + dx


@kernel
def _paint(s: Floats, count: int, factor: float, picture: Floats, frame: Floats) -> None:
    for i in range(count):
        x, y = (s[at.X, i] - frame[0]) / frame[2], (s[at.Y, i] - frame[1]) / frame[2]
        dx, dy = (s[at.X, i + 1] - s[at.X, i]) / frame[2], (s[at.Y, i + 1] - s[at.Y, i]) / frame[2]
        steps = int(min(1.5 * max(dx, abs(dy)), 500)) + 1
        for step in range(steps):
            across, up = x + dx * step / steps, y + dy * step / steps
            if 0 <= across < picture.shape[1] and 0 <= up < picture.shape[0]:
                picture[int(up), int(across)] = min(picture[int(up), int(across)], factor)

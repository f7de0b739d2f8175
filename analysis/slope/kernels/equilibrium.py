"""Solves the slices for k = 1 / F, the share of the strength that is mobilised.

With a = cos α + k tan φ sin α (the m-alpha of the textbooks) and b = sin α − k tan φ cos α, a slice
is in equilibrium when its side forces change by ΔE a + ΔX b = V b + H a − k (c l − U tan φ).
The methods differ only in the shear X = λ f(x) E and in the sums that they bring to zero.
"""

import math

from analysis.slope.kernels import layout as at
from analysis.slope.kernels.compiling import inlined, kernel
from analysis.slope.kernels.layout import Floats

# The unbalanced force and moment, each with its derivatives by k and by λ; then the number of
# slices whose m-alpha is not positive.
Balance = tuple[float, float, float, float, float, float, int]

LEAST_M_ALPHA = 0.2
_MOST_MOBILISED = 1e4
_LEAST_MOBILISED = 1e-4
_MOST_STEPS = 40
_MOST_NEWTON_STEPS = 16
_STEEPEST_TILT = 6.0
_FIRST_TILTS = (0.7, 0.0, 0.2, -0.15, 1.2, -0.4, 2.5, -1.0)
# Shear that works with the slices' relative movement would make energy. A search among polylines
# would seek out the shapes that need it, or that need absurdly steep side forces.
_SOUND_TILTS = (-0.02, 2.0)
# Of the weakest soil's mobilised friction, as is usual on the back of a wall.
_SIDE_FRICTION = 2 / 3
_FLAT, _TYPICAL_TILT, _NEGLIGIBLE = 0.06, 0.5, 0.01
# Newton's error after a step is about the square of the step.
_FINE_STEP, _COARSE_STEP = 1e-4, 0.15


@inlined
def _slice_terms(s: Floats, i: int, k: float) -> tuple[float, float, float, float, float, float]:
    """a, b, the right-hand side, and the derivative of each by k."""
    da, db = s[at.TAN_PHI, i] * s[at.SIN, i], -s[at.TAN_PHI, i] * s[at.COS, i]
    a, b = s[at.COS, i] + k * da, s[at.SIN, i] + k * db
    live = s[at.LIVE, i]
    down = s[at.DOWN, i] + k * s[at.PASSIVE_DOWN, i] + (live if b > 0 else 0.0)
    push = s[at.PUSH, i] + k * s[at.PASSIVE_PUSH, i]
    excess = down * b + push * a - k * s[at.GRIP, i]
    passive = s[at.PASSIVE_DOWN, i] * b + s[at.PASSIVE_PUSH, i] * a
    return a, b, excess, da, db, passive + down * db + push * da - s[at.GRIP, i]


@kernel
def _parallel_balance(s: Floats, count: int, k: float, tilt: float) -> Balance:
    force = force_k = force_tilt = moment = moment_k = moment_tilt = 0.0
    singular = 0
    for i in range(count):
        a, b, excess, da, db, d_excess = _slice_terms(s, i, k)
        singular += a + tilt * b <= 0
        inverse = 1 / (a + tilt * b)
        thrust = excess * inverse
        thrust_k, thrust_tilt = (
            (d_excess - thrust * (da + tilt * db)) * inverse,
            -thrust * b * inverse,
        )
        arm = s[at.MID_Y, i] - tilt * s[at.MID_X, i]
        force += thrust
        force_k += thrust_k
        force_tilt += thrust_tilt
        moment += s[at.TURN, i] + k * s[at.PASSIVE_TURN, i] + arm * thrust
        moment_k += s[at.PASSIVE_TURN, i] + arm * thrust_k
        moment_tilt += arm * thrust_tilt - s[at.MID_X, i] * thrust
    return force, force_k, force_tilt, moment, moment_k, moment_tilt, singular


@kernel
def _shaped_balance(s: Floats, count: int, k: float, tilt: float) -> Balance:
    """Morgenstern and Price: E is carried from slice to slice."""
    e = e_k = e_tilt = moment = moment_k = moment_tilt = 0.0
    singular = 0
    for i in range(count):
        a, b, excess, da, db, d_excess = _slice_terms(s, i, k)
        left, right = s[at.SIDE_SHAPE, i], s[at.SIDE_SHAPE, i + 1]
        p, q = a + tilt * left * b, a + tilt * right * b
        singular += q <= 0
        inverse = 1 / q
        new = (e * p - excess) * inverse
        new_k = e_k * p + e * (da + tilt * left * db) - d_excess - new * (da + tilt * right * db)
        new_k *= inverse
        new_tilt = (e_tilt * p + (e * left - new * right) * b) * inverse
        x, y, shear = s[at.MID_X, i], s[at.MID_Y, i], left * e - right * new
        moment += s[at.TURN, i] + k * s[at.PASSIVE_TURN, i] + y * (e - new) - x * tilt * shear
        moment_k += s[at.PASSIVE_TURN, i] + y * (e_k - new_k)
        moment_k -= x * tilt * (left * e_k - right * new_k)
        moment_tilt += y * (e_tilt - new_tilt)
        moment_tilt -= x * (shear + tilt * (left * e_tilt - right * new_tilt))
        e, e_k, e_tilt = new, new_k, new_tilt
    return -e, -e_k, -e_tilt, moment, moment_k, moment_tilt, singular


@kernel
def _ordinary_moment(s: Floats, count: int, k: float, state: Floats) -> tuple[float, float]:
    moment = moment_k = 0.0
    for i in range(count):
        _, _, excess, _, _, d_excess = _slice_terms(s, i, k)
        arm = (state[at.AXIS_Y] - s[at.MID_Y, i]) * s[at.COS, i]
        arm += (s[at.MID_X, i] - state[at.AXIS_X]) * s[at.SIN, i]
        moment += excess * arm - s[at.TURN, i] - k * s[at.PASSIVE_TURN, i]
        moment_k += d_excess * arm - s[at.PASSIVE_TURN, i]
    return moment, moment_k


@kernel
def _solve_one_sum(s: Floats, count: int, method: int, state: Floats, last_step: float) -> int:
    """Newton's method inside a bracket, for the methods with no shear between slices."""
    k, low, high, is_bracketed = _LEAST_MOBILISED, 0.0, math.inf, False
    for step in range(_MOST_STEPS):
        singular = 0
        if method == at.ORDINARY:
            excess, rate = _ordinary_moment(s, count, k, state)
        else:
            excess, rate, _, moment, moment_k, _, singular = _parallel_balance(s, count, k, 0.0)
            if method == at.BISHOP:
                excess, rate = (
                    state[at.AXIS_Y] * excess - moment,
                    state[at.AXIS_Y] * rate - moment_k,
                )
        if step == 0 and not excess > 0:
            return at.NOT_DRIVEN
        if excess > 0 and not singular:
            low = k
            if k >= _MOST_MOBILISED:
                # No strength is left on this surface, which must show as a factor of 0.
                state[at.MOBILISED] = math.inf
                return at.SOLVED
        else:
            high, is_bracketed = k, is_bracketed or not singular
        new = k - excess / rate
        if singular or not low <= new <= high:
            new = 0.5 * (low + high) if high < math.inf else 8 * k + 1
        elif abs(new - k) <= last_step * k:
            state[at.MOBILISED] = new
            return at.SOLVED
        if not is_bracketed and high - low < _FINE_STEP * low:
            return at.BAD_M_ALPHA
        k = min(new, _MOST_MOBILISED)
    return at.NO_CONVERGENCE


@kernel
def _solve_both_sums(s: Floats, count: int, method: int, state: Floats, tilt: float) -> int:
    """Newton's method on k and λ together, from the k in `state`."""
    k, step_k, step_tilt = state[at.MOBILISED], 0.0, 0.0
    for _ in range(_MOST_NEWTON_STEPS):
        if method == at.SPENCER:
            balance = _parallel_balance(s, count, k, tilt)
        else:
            balance = _shaped_balance(s, count, k, tilt)
        force, force_k, force_tilt, moment, moment_k, moment_tilt, singular = balance
        if singular:
            if step_k == 0 and step_tilt == 0:
                break
            step_k, step_tilt = 0.5 * step_k, 0.5 * step_tilt
            k, tilt = k - step_k, tilt - step_tilt
            continue
        determinant = force_k * moment_tilt - force_tilt * moment_k
        step_k = (force_tilt * moment - moment_tilt * force) / determinant
        step_tilt = (moment_k * force - force_k * moment) / determinant
        size = max(abs(step_k) / k, abs(step_tilt) / (1 + abs(tilt)))
        if size > 0.5:
            step_k, step_tilt = 0.5 * step_k / size, 0.5 * step_tilt / size
        k, tilt = k + step_k, tilt + step_tilt
        if not abs(tilt) < _STEEPEST_TILT:
            break
        if size < _FINE_STEP:
            state[at.MOBILISED], state[at.TILT] = k, tilt
            # The determinant turns negative where the slices are, on the whole, in tension.
            return at.SOLVED if determinant > 0 else at.UNSOUND_SIDE_FORCES
    return at.NO_CONVERGENCE


@kernel
def _is_determinate(s: Floats, count: int, is_circle: bool) -> bool:
    """Whether F follows without the side forces: a frictionless circle, or one uniform plane."""
    for i in range(count):
        if is_circle:
            if s[at.TAN_PHI, i] > 0:
                return False
        elif abs(s[at.SIN, i] - s[at.SIN, 0]) + abs(s[at.TAN_PHI, i] - s[at.TAN_PHI, 0]) > 1e-6:
            return False
    return True


@kernel
def _least_m_alpha(s: Floats, count: int, state: Floats, method: int) -> float:
    """At the steep upper end m-alpha is small by nature, so only its fall with λ counts there."""
    k, least = state[at.MOBILISED], 1.0
    for i in range(count):
        a, b, _, _, _, _ = _slice_terms(s, i, k)
        tilt = state[at.TILT]
        if method == at.MORGENSTERN_PRICE:
            tilt *= s[at.SIDE_SHAPE, i + 1]
        m_alpha = a + tilt * b
        if m_alpha * m_alpha < 4 * LEAST_M_ALPHA**2 * (1 + tilt * tilt):
            m_alpha /= math.sqrt(1 + tilt * tilt)
            if s[at.SIN, i] > 0 and a < 2 * LEAST_M_ALPHA:
                m_alpha *= 2 * LEAST_M_ALPHA / a
            least = min(least, m_alpha)
    return least


@kernel
def _depth_over_chord(s: Floats, count: int) -> float:
    dx, dy = s[at.X, count] - s[at.X, 0], s[at.Y, count] - s[at.Y, 0]
    depth = 0.0
    for i in range(count):
        depth = max(depth, (s[at.X, i] - s[at.X, 0]) * dy - (s[at.Y, i] - s[at.Y, 0]) * dx)
    return depth / (dx * dx + dy * dy)


@kernel
def _janbu_correction(s: Floats, count: int, cells: Floats) -> float:
    has_friction = has_cohesion = False
    for i in range(count):
        has_friction |= s[at.TAN_PHI, i] > 0
        has_cohesion |= cells[int(s[at.SOIL, i]), at.COHESION] > 0
    # The fitted curve peaks at 1 / 2.8.
    ratio = min(_depth_over_chord(s, count), 1 / 2.8)
    factor = 0.5 if has_friction and has_cohesion else 0.31 if has_friction else 0.69
    return 1 + factor * (ratio - 1.4 * ratio * ratio)


@kernel
def _by_forces(s: Floats, count: int, state: Floats) -> bool:
    """Nails act on the slices' bases, which distorts λ and gives false, low roots.

    So the factor is no less than balances the forces with some friction between the slices.
    """
    friction, k = math.inf, state[at.MOBILISED]
    for i in range(count):
        friction = min(friction, _SIDE_FRICTION * s[at.TAN_PHI, i])
    for step in range(_MOST_NEWTON_STEPS):
        force, force_k, force_tilt, _, _, _, singular = _parallel_balance(s, count, k, friction * k)
        if singular or (step == 0 and force >= 0):
            return False
        change = min(max(force / (force_k + friction * force_tilt), -0.5 * k), 0.5 * k)
        k -= change
        if abs(change) < _FINE_STEP * k:
            state[at.MOBILISED], state[at.TILT], state[at.BY_FORCES] = k, friction * k, 1.0
            return True
    return False


@kernel
def _solve_rigorously(
    s: Floats, count: int, method: int, is_circle: bool, is_given: bool, state: Floats
) -> int:
    """Spencer or Morgenstern and Price, from a rough k with no side shear."""
    if method == at.MORGENSTERN_PRICE:
        for i in range(count + 1):
            share = (s[at.X, i] - s[at.X, 0]) / (s[at.X, count] - s[at.X, 0])
            s[at.SIDE_SHAPE, i] = math.sin(math.pi * share)
    chord = (s[at.Y, count] - s[at.Y, 0]) / (s[at.X, count] - s[at.X, 0])
    reason = at.NO_CONVERGENCE
    for attempt in range(len(_FIRST_TILTS) if is_given else 2):
        tilt = _FIRST_TILTS[attempt] if attempt else min(0.7 * chord, 0.7)
        reason = _solve_both_sums(s, count, method, state, tilt)
        if reason != at.NO_CONVERGENCE:
            break
    if is_circle:
        return at.SOLVED if reason == at.UNSOUND_SIDE_FORCES else reason
    if reason != at.NO_CONVERGENCE and state[at.IS_NAILED] and _by_forces(s, count, state):
        return at.SOLVED
    if reason == at.SOLVED and _SOUND_TILTS[0] <= state[at.TILT] <= _SOUND_TILTS[1]:
        return reason
    if reason != at.NO_CONVERGENCE and state[at.MAY_PULL] and abs(state[at.TILT]) < _SOUND_TILTS[1]:
        # Under tension λ changes sign, so the test is that the shear does not lower the factor.
        k = (1 - _NEGLIGIBLE) * state[at.MOBILISED]
        excess, _, _, _, _, _, singular = _parallel_balance(s, count, k, 0.0)
        if excess >= 0 and not singular:
            return at.SOLVED
    # Near a plane the moments may balance only with absurd side forces, or never. But there the
    # side forces hardly matter, and to reject the surface could hide the critical one.
    rigorous, tilt = state[at.MOBILISED], state[at.TILT]
    state[at.TILT] = 0.0
    is_flat = _depth_over_chord(s, count) < _FLAT
    if is_flat and _solve_one_sum(s, count, at.JANBU, state, _FINE_STEP) == at.SOLVED:
        plain = state[at.MOBILISED]
        _, force_k, force_tilt, _, _, _, _ = _parallel_balance(s, count, plain, 0.0)
        if abs(_TYPICAL_TILT * force_tilt) < _NEGLIGIBLE * abs(force_k) * plain:
            if reason != at.NO_CONVERGENCE and abs(rigorous - plain) < _NEGLIGIBLE * plain:
                state[at.MOBILISED], state[at.TILT] = rigorous, tilt
            return at.SOLVED
    state[at.MOBILISED], state[at.TILT] = rigorous, tilt
    return reason or at.UNSOUND_SIDE_FORCES


@kernel
def solve(
    s: Floats,
    count: int,
    method: int,
    is_circle: bool,
    is_given: bool,
    cells: Floats,
    state: Floats,
) -> int:
    """Leave k, λ and the correction in `state`.

    A given surface is not rejected for a doubt that can be left in `state` as a warning.
    """
    state[at.TILT], state[at.CORRECTION], state[at.DOUBT] = 0.0, 1.0, 0.0
    state[at.BY_FORCES] = 0.0
    first = method if method < at.SPENCER else at.BISHOP if is_circle else at.JANBU
    is_last = method < at.SPENCER or _is_determinate(s, count, is_circle)
    reason = _solve_one_sum(s, count, first, state, _FINE_STEP if is_last else _COARSE_STEP)
    if reason or state[at.MOBILISED] == math.inf:
        return reason
    if method == at.JANBU_CORRECTED:
        state[at.CORRECTION] = _janbu_correction(s, count, cells)
    if not is_last:
        reason = _solve_rigorously(s, count, method, is_circle, is_given, state)
    if reason == at.NO_CONVERGENCE:
        return reason
    if method != at.ORDINARY and _least_m_alpha(s, count, state, method) < LEAST_M_ALPHA:
        reason = at.BAD_M_ALPHA
    state[at.DOUBT] = reason
    return at.SOLVED if is_given else reason

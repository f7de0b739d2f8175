"""The arrays that the kernels read and write, and the names of their rows and columns."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Integers = NDArray[np.int64]

TINY = 1e-9
# Two levels this close are the same.
TOUCHING = 1e-7

# The model is cut into columns in which every line is straight. A value that varies across a
# column is given at its left edge, with its rate of change in the next place.
WATER, DEAD_LOAD, LIVE_LOAD = 0, 2, 4
COLUMN_SIZE = 6

# A cell is one stratum in one column. A column's cells run from the air down to the base.
# STRESS is the weight of soil on its top, and STRESS_MOMENT (a quadratic) that weight times y.
TOP, STRESS, STRESS_MOMENT = 0, 2, 4
UNIT_WEIGHT, COHESION, FRICTION, RU, RIGID, MATERIAL = range(7, 13)
CELL_SIZE = 13

# A reinforcement line. Its bond, summed from the head, is in `Ground.bond` at even steps.
HEAD_X, HEAD_Y, TAIL_X, TAIL_Y, STRENGTH, HEAD_CAPACITY, HAS_BOND = range(7)
HEAD_SHEAR, TAIL_SHEAR, IS_TANGENT, IS_PASSIVE = range(7, 11)
LINE_SIZE = 11
BOND_STEPS = 256

# Rows of the slices. X and Y are corners, so they hold one more value than there are slices.
# PUSH is towards -x, DOWN is down, and TURN is their anticlockwise moment about the base's middle.
# The PASSIVE rows are the same for forces that the factor of safety divides.
X, Y, MID_X, MID_Y, COS, SIN, TAN_PHI, GRIP, DOWN, PUSH, TURN, LIVE = range(12)
PASSIVE_DOWN, PASSIVE_PUSH, PASSIVE_TURN, SIDE_SHAPE = range(12, 16)
WEIGHT, UPLIFT, SOIL, LEFT_DEPTH, RIGHT_DEPTH = range(16, 21)
SLICE_ROWS = 21

# What is known of the surface in hand. MOBILISED is 1 / F, and TILT the side forces' λ.
COUNT, MOBILISED, TILT, AXIS_X, AXIS_Y, RADIUS, CORRECTION, DOUBT, MAY_PULL = range(9)
# Whether nails hold it, and whether its forces alone were then balanced.
IS_NAILED, BY_FORCES = 9, 10
STATE_SIZE = 11

ORDINARY, BISHOP, JANBU, JANBU_CORRECTED, SPENCER, MORGENSTERN_PRICE = range(6)
TRIAL_CIRCLE, TRIAL_POLYLINE, GIVEN_CIRCLE, GIVEN_POLYLINE = range(4)
SOLVED, NO_TRIAL, OUTSIDE_LIMITS, ABOVE_GROUND, BELOW_BASE, CUTS_RIGID = range(6)
NOTCHED, TOO_SHALLOW, NOT_DRIVEN, NO_CONVERGENCE, BAD_M_ALPHA, UNSOUND_SIDE_FORCES = range(6, 12)
TOO_MANY_SLICES = 12


class Ground(NamedTuple):
    edges: Floats
    columns: Floats
    first_cell: Integers
    cells: Floats
    lines: Floats
    bond: Floats
    # x, y, push and down of each line load.
    loads: Floats
    water_weight: float
    kh: float
    crack_depth: float
    crack_water: float
    is_nailed: bool = False


class Rules(NamedTuple):
    """What a trial surface must do. `limits` is laid out by the names below."""

    # Points that it passes under and over.
    under: Floats
    over: Floats
    # Lines that it may follow but not go below. Floor i is floors[floor_start[i]:floor_start[i+1]].
    floors: Floats
    floor_start: Integers
    limits: Floats


EXIT_FROM, EXIT_TO, ENTRY_FROM, ENTRY_TO, EXIT_TOP, LEAST_HEIGHT, LEAST_DEPTH = range(7)
# The least depth of a surface that carries a line load.
LOADED_DEPTH = 7
# A surface whose upper end is beyond this x need not pass under the points.
UNDER_UNTIL = 8


class Work(NamedTuple):
    # Rows of x and y: the surface's corners, and a spare pair.
    nodes: Floats
    slices: Floats
    state: Floats
    # Where each line is cut: x, y, tension, shear, and what holds it behind and in front.
    cuts: Floats
    # The lowest factor through each cell of a picture, and its left, bottom and cell size.
    picture: Floats
    frame: Floats

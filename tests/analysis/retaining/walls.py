"""Plain and random walls of the types other than MSE.

Each plain one retains 20 ft of level sand, 120 pcf at 30°, and stands on the same.
"""

import random

from tests.sections import SAND, changed

_SITE = {
    "units": "US",
    "geometry": {"height": 20},
    "soils": {"retained": SAND, "foundation": [SAND]},
}
_BARS = {"diameter": 1, "area": 0.79, "spacing": 6, "cover": 2}
_PILES = {"spacing": 1, "yield_strength": 50, "section_modulus": 60, "shear_area": 8}
ANCHOR = {
    "inclination": 15,
    "spacing": 8,
    "free_length": 20,
    "bond_length": 30,
    "tendon_area": 0.868,
    "tendon_strength": 270,
    "load_transfer": 9000,
}
PLAIN = {
    "gravity": {
        "geometry": {"embedment": 2},
        "stem": {"top_width": 2, "base_width": 12},
        "concrete": {"strength": 3},
    },
    "cantilever": {
        "geometry": {"embedment": 2},
        "stem": {"top_width": 2, "base_width": 2},
        "footing": {"width": 14, "thickness": 2, "toe": 3},
        "concrete": {"strength": 4},
        "reinforcement": {"stem": _BARS, "heel": _BARS, "toe": _BARS},
    },
    "modular": {
        "geometry": {"embedment": 2},
        "modules": {
            "kind": "bin",
            "unit_weight": 150,
            "solid_share": 0.2,
            "infill_unit_weight": 110,
            "friction_angle": 32,
        },
        "courses": [{"height": 5, "width": 13, "pressure_resistance": 2500}] * 4,
    },
    "embedded": {"piles": _PILES | {"embedment": 34, "inertia": 500}},
    "anchored": {
        "piles": _PILES | {"embedment": 8, "area": 10, "axial_resistance": 20_000},
        "anchors": [ANCHOR | {"depth": 5}, ANCHOR | {"depth": 13}],
    },
    "soil_nail": {
        "nailing": {
            "spacing": 5,
            "inclination": 15,
            "hole_diameter": 6,
            "bond_strength": 15,
            "bar_area": 1,
            "yield_strength": 75,
        },
        "nails": [{"depth": depth, "length": 24} for depth in (2.5, 7.5, 12.5, 17.5)],
        "facing": {"allowable_force": 30_000},
    },
}
TYPES = list(PLAIN)


def wall(type, **changes):
    return changed(changed(_SITE, type=type, **PLAIN[type]), **changes)


def random_wall(seed):
    dice, type = random.Random(seed), TYPES[seed % len(TYPES)]
    between, chance = dice.uniform, lambda share: dice.random() < share

    def soil(clay=0.0):
        found = {"unit_weight": between(105, 135), "friction_angle": between(27, 38)}
        if chance(clay):
            found |= {"cohesion": between(50, 200), "undrained_strength": between(500, 2500)}
        return found

    is_cut = type in ("embedded", "anchored", "soil_nail")
    soils = {"retained": soil(0.3 * is_cut), "foundation": [soil(0.3)]}
    if chance(0.4):
        soils["foundation"].insert(0, soil(0.2) | {"thickness": between(2, 20)})
    if is_cut and chance(0.4):
        soils["upper"] = [soil(0.3) | {"thickness": between(2, 12)}]
    options = [
        (0.4, {"geometry": {"backslope": {"angle": between(5, 24), "height": between(2, 15)}}}),
        (0.25, {"geometry": {"toe_slope": {"angle": 18, "height": 12, "bench": between(0, 8)}}}),
        (0.2, {"geometry": {"scour_depth": between(0.5, 2), "frost_depth": 1.5}}),
        (0.6, {"loads": {"traffic": 250, "dead_surcharge": dice.choice((0, 200))}}),
        (0.3, {"loads": {"strips": [{"setback": between(0, 9), "width": 6, "pressure": 900}]}}),
        (0.2, {"loads": {"lines": [{"setback": between(1, 9), "force": 2000, "horizontal": 300}]}}),
        (0.2, {"loads": {"points": [{"setback": between(1, 9), "force": 9000, "live": True}]}}),
        (0.3, {"water": {"behind": between(1, 12)} | {"in_front": between(-2, 1)}}),
        (0.3, {"groundwater": {"depth": between(0, 15)}}),
        (0.5, {"seismic": {"kh": between(0.05, 0.25)}}),
        (0.4, {"earth_pressure": {"wall_friction": between(0, 17)}}),
        (0.3, {"basis": dice.choice(("asd-2001", "caltrans"))}),
        *_options_of(type, dice),
    ]
    data = wall(type, soils=soils)
    for share, changes in options:
        data = changed(data, **changes) if chance(share) else data
    return data


def _options_of(type, dice):
    between = dice.uniform
    if type in ("gravity", "cantilever"):
        rows = [{"offset": offset, "spacing": between(4, 8)} for offset in (1.5, 6, 10.5)]
        piles = {"length": 30, "width": 1.5, "rows": rows, "compression": 2e5, "shear": 9e4}
        key = {"depth": 2, "width": 2, "offset": between(0, 8), "inert_angle": between(0, 12)}
        return [
            (0.6, dice.choice(({"key": key}, {"piles": piles | {"lateral": 4e4, "uplift": 3e4}}))),
            (0.3, {"earth_pressure": {"at_rest": True}}),
            (0.3, {"earth_pressure": {"compactor": between(2000, 6000)}}),
            (0.3, {"barrier": {"weight": 450, "offset": 0.7, "height": 1}}),
            (0.3, {"collision": {"force": 54_000, "level": 22, "contact_length": 3.5}}),
            (0.3, {"superstructure": {"offset": 1, "dead": 6000, "live": 4000, "braking": 300}}),
        ]
    if type == "modular":
        widths, setback = sorted(between(6, 14) for _ in range(4)), dice.choice((0, 0.5, 1.5))
        courses = [{"height": 5, "width": w, "pressure_resistance": 2500} for w in widths]
        courses = [each | {"setback": setback} for each in courses[:3]] + courses[3:]
        return [(0.7, {"courses": courses}), (0.5, {"geometry": {"tilt": between(2, 10)}})]
    if type == "soil_nail":
        return [(0.5, {"geometry": {"batter": between(2, 15)}})]
    soldiers = {"spacing": between(4, 9), "width": 2, "section_modulus": 400, "shear_area": 14}
    options = [
        (0.5, {"piles": soldiers, "lagging": {"thickness": 5, "bending_strength": 2.5}}),
        (0.4, {"earth_pressure": {"passive_friction": between(5, 18)}}),
    ]
    methods = {"method": dice.choice(("hinge", "free_earth"))}
    return options + [(0.65, methods)] * (type == "anchored")

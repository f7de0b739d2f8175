"""Gravity and cantilever walls, abutments and wall piers, after AASHTO LRFD 11.6 and 11.7."""

from typing import Any

from analysis.concrete import ground, strength
from analysis.concrete.analysis import ConcreteAnalysis
from analysis.concrete.dimensions import problems_of
from analysis.concrete.model import CantileverSection, ConcreteSection, GravitySection
from analysis.retaining.block import checks as block
from analysis.retaining.heave import SEEPAGE
from analysis.retaining.offering import offer
from analysis.retaining.stability_kinds import PILE_IDS, WIDTH
from analysis.wall_type import WallType

_KINDS = (*block.KINDS, *ground.KINDS, *strength.KINDS.values(), SEEPAGE, WIDTH)


def _offer(model: type[ConcreteSection], *template: str) -> WallType[Any]:
    return offer(
        model,
        ConcreteAnalysis,
        problems_of,
        checklist="concrete",
        check_ids=(*(kind.id for kind in _KINDS), *PILE_IDS),
        conventions=(
            "The thrust acts on the vertical through the heel, down to the base. Passive pressure "
            "counts only on a key, below the base.",
            "The footing bends under a linear pressure. A cantilever's heel on soil also carries "
            "its dead loads with no ground under it. Bars are taken to run the length of a member.",
        ),
        out_of_scope=(
            "Anchorage and laps of bars, shrinkage steel, counterforts and backwalls",
            "Buckling of the stem, and its bending towards the fill",
            "The resistances of piles, their batter, and their punching through the footing",
            "Loads along the length of a wall or a pier",
        ),
        template=("stem", "footing", "concrete", *template),
        owners_factors=("sliding_resistance", "bearing_resistance", "least_embedment"),
        traits={
            "footing_piles": lambda wall: bool(wall.piles),
            "spread_footing": lambda wall: not wall.piles,
            "superstructure": lambda wall: bool(wall.superstructure),
        },
    )


GRAVITY = _offer(GravitySection)
CANTILEVER = _offer(CantileverSection, "key", "reinforcement")

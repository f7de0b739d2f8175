"""Walls of piles held by ground anchors, after AASHTO LRFD 11.9."""

from analysis.anchored import anchors
from analysis.anchored.analysis import LOAD, TOE, AnchoredAnalysis
from analysis.anchored.axial import AXIAL
from analysis.anchored.model import METHODS, AnchoredSection, problems_of
from analysis.retaining.offering import offer
from analysis.retaining.piling import analysis as piling


def _under_other_methods(section: AnchoredSection) -> list[AnchoredSection]:
    others = (each for each in METHODS if each != section.method)
    return [section.model_copy(update={"method": each}) for each in others]


ANCHORED = offer(
    AnchoredSection,
    AnchoredAnalysis,
    problems_of,
    checklist="anchored",
    check_ids=(*piling.IDS, *anchors.IDS, TOE.id, AXIAL.id, LOAD.id),
    conventions=(
        "The apparent load is the greatest of 1⅓ times the active thrust, the load that holds the "
        "cut by limit equilibrium, and the envelopes for clay. In an earthquake it is the thrust.",
        "Anchors hold slip surfaces by their allowable tendon and bond resistances.",
        *piling.CONVENTIONS,
    ),
    out_of_scope=(
        *piling.OUT_OF_SCOPE,
        "Walers, anchor heads, creep of the bond, and the movement of the wall and the ground",
    ),
    template=("method", "piles", "lagging", "anchors"),
    rows="anchors",
    traits=piling.TRAITS,
    under_other_methods=_under_other_methods,
)

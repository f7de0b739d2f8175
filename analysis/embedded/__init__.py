"""Cantilever walls of sheet piles or soldier piles, after AASHTO LRFD 11.8."""

from analysis.embedded.analysis import DEFLECTION, TOE, EmbeddedAnalysis
from analysis.embedded.model import EmbeddedSection
from analysis.retaining.offering import offer
from analysis.retaining.piling import analysis as piling
from analysis.retaining.piling.model import piling_problems

EMBEDDED = offer(
    EmbeddedSection,
    EmbeddedAnalysis,
    piling_problems,
    checklist="embedded",
    check_ids=(*piling.IDS, TOE.id, DEFLECTION.id),
    conventions=(
        "The wall turns about the depth at which the factored moments balance. Its embedment is "
        "a fifth more, and the soil behind that length must give the reaction.",
        *piling.CONVENTIONS,
    ),
    out_of_scope=(*piling.OUT_OF_SCOPE, "Axial load on the piles, and the movement of the soil"),
    template=("piles", "lagging", "deflection_limit"),
    traits=piling.TRAITS,
)

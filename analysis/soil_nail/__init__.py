"""Soil nail walls, after GEC 7 and Caltrans' example."""

from analysis.retaining.block.checks import SLIDING
from analysis.retaining.heave import HEAVE
from analysis.retaining.offering import offer
from analysis.soil_nail.analysis import NailedAnalysis
from analysis.soil_nail.facing import KINDS
from analysis.soil_nail.model import NailedSection, problems_of
from analysis.soil_nail.nails import BAR, ENVELOPE
from analysis.soil_nail.slope_model import COMPOUND, HEADS, INTERNAL

SOIL_NAIL = offer(
    NailedSection,
    NailedAnalysis,
    problems_of,
    checklist="soil-nail",
    check_ids=(*KINDS, *(k.id for k in (SLIDING, HEAVE, BAR, ENVELOPE, INTERNAL, COMPOUND, HEADS))),
    conventions=(
        "A nail holds a slip surface along its own line, by the least of its allowable bar force, "
        "its bond behind the surface, and the facing with its bond in front. It takes no shear.",
        "Bars and the facing carry 1.5 times the mean active pressure, as walls have been measured "
        "to. The facing also carries the nails' force on the critical surface.",
    ),
    out_of_scope=("The facing's cantilevers, least steel and weight, and the wall's movement",),
    template=("nailing", "nails", "facing"),
    rows="nails",
    owners_factors=("sliding_resistance",),
)

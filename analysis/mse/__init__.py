"""Mechanically stabilized earth walls, after FHWA GEC 011."""

from analysis.design.hooks import Designer
from analysis.mse.along import ALONG
from analysis.mse.analysis import MseAnalysis, slope_model, spreads, under_other_methods
from analysis.mse.catalogue import MseCatalogue
from analysis.mse.comparing import event_loads, numbering, trimmed
from analysis.mse.headings import HEADINGS
from analysis.mse.model import MseSection
from analysis.mse.outline import outline_of
from analysis.mse.relations import problems_of
from analysis.mse.scope import CHECK_IDS, CONVENTIONS, OUT_OF_SCOPE
from analysis.mse.traits import TRAITS
from analysis.wall_type import WallType


def _designer() -> Designer[MseSection]:
    from analysis.mse.design.designer import DESIGNER

    return DESIGNER


MSE = WallType(
    model=MseSection,
    problems=problems_of,
    analyse=MseAnalysis,
    under_other_methods=under_other_methods,
    outline=outline_of,
    slope_model=slope_model,
    spreads=spreads,
    numbering=numbering,
    event_loads=event_loads,
    trimmed=trimmed,
    catalogue=MseCatalogue,
    traits=TRAITS,
    blank_rows=("soils.foundation", "products"),
    headings=HEADINGS,
    along=ALONG,
    designer=_designer,
    check_ids=CHECK_IDS,
    conventions=CONVENTIONS,
    out_of_scope=OUT_OF_SCOPE,
)

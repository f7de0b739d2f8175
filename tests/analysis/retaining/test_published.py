import pytest

from analysis.verification.comparing import compared
from analysis.verification.model import read_publication
from examples import published_files

PUBLICATIONS = {key: read_publication(path.read_text()) for key, path in published_files().items()}


@pytest.mark.parametrize("key", [key for key, each in PUBLICATIONS.items() if not each.is_loose])
def test_every_figure_agrees_or_its_difference_is_known(key):
    publication = PUBLICATIONS[key]
    rows = compared(publication)
    assert [row for row in rows if row.outcome == "unexplained"] == []
    known = {name for each in publication.differences for name in each.figures}
    assert {row.printed.name for row in rows if row.outcome != "agrees"} == known


def test_a_figure_that_is_off_or_missing_is_unexplained():
    publication = PUBLICATIONS["anchored-caltrans-8-1"]
    first = publication.figures[0]
    wrong = [first.model_copy(update=each) for each in ({"value": 12_300}, {"step": "X"})]
    rows = compared(publication.model_copy(update={"figures": wrong}))
    assert [row.outcome for row in rows] == ["unexplained"] * 2

"""Optional parts of a section in the editor and the report: folded, nested and never lost."""

import pytest

from analysis import load_section
from frontend.pages.editor.draft import Draft
from reports.inputs import input_tables
from tests.sections import layers, strip_wall

pytestmark = pytest.mark.one_database

ADDITIONS = list(Draft.of(strip_wall()).additions)
UPPER = layers("strip", 10, (1, 3, 5, 7), count=2)
TIERS = [{"offset": 40, "height": 8, "layers": UPPER}, {"offset": 30, "height": 9, "layers": UPPER}]
NAIL = {"depth": 3, "length": 15, "spacing": 5, "strength": 30_000, "head": 20_000, "bond": 2000}
WALLS = {
    "tiers": strip_wall(tiers=TIERS),
    "opposite": strip_wall(opposite={"distance": 50, "layers": layers("strip", 17, count=3)}),
    "shoring": strip_wall(shoring={"distance": 17, "height": 18, "nails": [NAIL]}),
    "impact": strip_wall(impact={"barrier": "moment_slab"}),
    "settlement": strip_wall(settlement={}),
}


def shown(form):
    return {a.get("id", "").removeprefix("f-") for tag, a in form.page.tags if tag == "section"}


def depths(form, path):
    values = form.page.values
    return [values[f"{path}.{row}.depth"] for row in range(int(values[f"{path}#"]))]


def test_a_plain_wall_shows_no_addition(editor):
    assert {"abutment", "tiers", "seismic", "flood"} <= set(ADDITIONS)
    assert {"loads", "facing", "layers"} <= shown(editor)
    assert not shown(editor) & set(ADDITIONS)
    assert not {a.get("href") for _, a in editor.page.tags} & {f"#f-{key}" for key in ADDITIONS}


def test_additions_with_nothing_typed_are_not_saved(editor):
    for key in ADDITIONS:
        editor.press(f"on:{key}")
    assert set(ADDITIONS) <= shown(editor.press("add:tiers.0.layers"))
    assert not editor.saved().keys() & set(ADDITIONS)


@pytest.mark.parametrize("key", WALLS)
def test_an_addition_in_use_is_shown_and_saved_as_it_came(opened, key):
    form = opened(WALLS[key])
    assert shown(form) & set(ADDITIONS) == {key}
    assert load_section(form.saved()).model_dump() == load_section(WALLS[key]).model_dump()


@pytest.mark.parametrize("key", WALLS)
def test_one_that_is_left_out_is_not_saved_but_comes_back_whole(opened, key):
    assert key not in opened(WALLS[key]).press(f"off:{key}").saved()
    form = opened(WALLS[key]).press(f"off:{key}").press("convert").press("convert")
    assert key not in shown(form)
    back = load_section(form.press(f"on:{key}").saved())
    assert back.model_dump()[key] == load_section(WALLS[key]).model_dump()[key]


def test_a_half_filled_addition_is_refused_and_kept(editor):
    editor.press("on:abutment").press("save", {"abutment.footing.width": "6"})
    assert "Not saved" in editor.page.text
    assert editor.page.values["abutment.footing.width"] == "6"


def test_each_nested_list_has_its_own_tools(opened):
    form = opened(WALLS["tiers"])
    fill = {"first": "2", "step": "3", "length": "11", "count": "2"}
    typed = {f"tiers.1.fill.{key}": text for key, text in fill.items()} | {"paste.text": "mine"}
    form.press("fill:tiers.1.layers", typed)
    form.press("paste:tiers.0.layers", {"tiers.0.paste.text": "4\t9\tstrip\t2"})
    form.press("paste:tiers.0.layers/1.depth", {"paste.cells": "6\t9"})
    assert depths(form, "tiers.0.layers") == ["4", "6"]
    assert depths(form, "tiers.1.layers") == ["1", "2", "5", "8"]
    assert (len(depths(form, "layers")), form.page.values["paste.text"]) == (10, "mine")
    form.press("remove:tiers/0")
    assert depths(form, "tiers.0.layers") == ["1", "2", "5", "8"]
    assert form.page.values["tiers.0.fill.step"] == "3"
    assert form.page.values["tiers.0.layers.3.product"] == "strip"


def test_a_column_called_spacing_is_not_the_tools_own(opened):
    fill = {"first": "5", "step": "6", "spacing": "4"}
    typed = {f"shoring.fill.{key}": text for key, text in fill.items()}
    form = opened(WALLS["shoring"]).press("fill:shoring.nails", typed)
    assert depths(form, "shoring.nails") == ["3", "5", "11", "17"]
    assert form.page.values["shoring.nails.1.spacing"] == "4"


def test_nested_layers_follow_a_renamed_product(opened):
    content = opened(WALLS["tiers"]).saved({"products.0.@name": "S"})
    assert {row["product"] for tier in content["tiers"] for row in tier["layers"]} == {"S"}


def test_the_report_says_whose_layers_each_table_holds():
    def tables(key):
        return {table.title: table.rows for table in input_tables(load_section(WALLS[key]))}

    assert ["Offset", "30 ft"] in tables("tiers")["Upper tier 2"]
    assert tables("tiers")["Upper tier 2: layers"][3] == ["4", "7", "10", "strip", "2"]
    assert tables("opposite")["Back-to-back wall: layers"][0][2] == "17"
    assert tables("opposite")["Layers"][0][2] == "16"
    assert tables("opposite")["Back-to-back wall: layers"][0][0] == "11"
    assert tables("tiers")["Upper tier 1: layers"][0][0] == "5"

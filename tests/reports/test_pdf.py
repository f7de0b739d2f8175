import io
import json
import select
import socket
from dataclasses import replace
from datetime import UTC, datetime

import pytest
from pypdf import PdfReader

from analysis import check_section, load_section
from analysis.bases import built_in_bases
from analysis.engine import check_other_methods
from analysis.version import VERSION
from reports.pdf import TitleBlock, lay_out, report_html, report_pdf
from reports.view import SectionView
from tests.analysis.random_walls import random_wall
from tests.analysis.slope.slopes import CASES
from tests.documents import MARKUP, Page, pdf_pages
from tests.sections import changed, example, geogrid_wall

TITLE = TitleBlock("Run 41", datetime(2030, 1, 2, tzinfo=UTC), "Route 9", "B-77", "Mile 4")


def view_of(data):
    section = load_section(data)
    basis = built_in_bases()[section.basis]
    return SectionView(section, basis, check_section(section), check_other_methods(section))


@pytest.fixture(scope="module")
def pdf(pango):
    return report_pdf(view_of(changed(example("c1-simplified"), name=MARKUP)), TITLE)


def test_the_first_page_can_be_sealed(pdf):
    first = pdf_pages(pdf)[0]
    # Sliding and bearing as GEC 011 Example C1 prints them.
    figures = ("1.94", "2.29")
    for words in ("Route 9", "B-77", "Incomplete", *figures, "Prepared by", "Checked by", "seal"):
        assert words in first
    assert MARKUP in first


def opening_pages(name, title=TITLE):
    """Without the searches and the calculations, which take the time."""
    section = load_section(example(name))
    result = check_section(section, groups=["external", "internal", "criteria"])
    html = report_html(SectionView(section, built_in_bases()[section.basis], result), title)
    return pdf_pages(lay_out(html.partition("<h2>Inputs")[0], section.units))


@pytest.mark.parametrize("name", ["two-tiers", "earthquake", "river-wall", "back-to-back"])
def test_a_long_summary_leaves_the_drawing_and_the_seal_on_the_first_page(pango, name):
    first, second, *_ = opening_pages(name)
    for words in ("Governs", "Summary", "Reinforced fill", "Prepared by", "Engineer's seal"):
        assert words in first
    assert "Page 2 has them all" in first and "Every kind of check" in second
    assert ("kh = 0.304. These are" in first) == (name == "earthquake")


def test_a_seal_that_is_crowded_out_takes_the_drawing_with_it(pango):
    long = dict.fromkeys(("project", "project_number", "location", "entered_by"), "WWWW " * 40)
    pages = opening_pages("c3-strips", replace(TITLE, **long))
    assert "Prepared by" not in pages[0]
    assert all(words in pages[1] for words in ("Traffic 250", "Prepared by", "Engineer's seal"))


def test_every_page_identifies_itself(pdf):
    pages = pdf_pages(pdf)
    for number, text in enumerate(pages, 1):
        assert f"page {number} of {len(pages)}" in text
        assert f"Run 41 · Backcheck engine {VERSION}" in text


def test_it_has_bookmarks_and_no_bitmap(pdf):
    reader = PdfReader(io.BytesIO(pdf))
    titles = {each.title for each in reader.outline if not isinstance(each, list)}
    assert {"Summary", "What was not checked", "Inputs", "Calculations"} <= titles
    assert not any(page.images for page in reader.pages)


def test_a_factor_of_safety_comes_with_its_surface_map_and_slices(pdf):
    text = " ".join(pdf_pages(pdf))
    for words in ("Circle, Bishop: 1.6", "Non-circular, Spencer: 1.4", "Held in front", "X / E is"):
        assert words in text
    assert "Lowest factor of the surfaces tried" in text


@pytest.mark.parametrize("name", ["clouterre-nails", "lh-3tier", "pd-tieback-wall"])
def test_a_slope_has_a_report(name):
    data = json.loads(json.dumps(CASES[name]).replace('"fill"', json.dumps(MARKUP)))
    page = Page(report_html(view_of(data), TITLE))
    assert "Slope design check" in page.text and "From the lower end up" in page.text
    assert not page.has_users_markup


def test_the_limit_equilibrium_method_has_its_tension_map():
    text = Page(report_html(view_of(geogrid_wall(method="limit_equilibrium")), TITLE)).text
    assert "Tension along the layers" in text


@pytest.mark.parametrize("seed", range(6))
def test_every_failure_of_any_wall_is_printed(seed):
    view = view_of(random_wall(seed))
    text = Page(report_html(view, TITLE)).text
    failures = {check.title for check in view.result.checks if check.status == "fail"}
    assert ("Fail " in text.partition("Summary")[0]) == bool(failures)
    listed = text.partition("Failures and warnings")[2].partition("What was not checked")[0]
    assert all(title in listed for title in failures)
    assert not {"nan", "inf", "None"} & set(text.split())


def test_the_renderer_fetches_nothing(pango, tmp_path):
    (secret := tmp_path / "secret.css").write_text("body::after { content: 'leaked' }")
    with socket.create_server(("127.0.0.1", 0)) as listener:
        links = (f"http://127.0.0.1:{listener.getsockname()[1]}/", secret.as_uri())
        html = "".join(
            f'<link rel="stylesheet" href="{link}"><link rel="attachment" href="{link}">'
            f'<img src="{link}"><svg width="9" height="9"><image href="{link}"/></svg>'
            f"<style>@import url({link}); p {{ background: url({link}) }}</style><p>Wall</p>"
            for link in links
        )
        pdf = lay_out(html, "US")
        assert not select.select([listener], [], [], 0)[0]
    assert "leaked" not in pdf_pages(pdf)[0]
    assert not PdfReader(io.BytesIO(pdf)).attachments

import pytest

from analysis import load_section
from tests.documents import MARKUP, Page
from tests.sections import STRIP, layers, strip_wall
from walls import jobs, projects, sections, tasks, workers
from walls.models import Run


def test_a_waiting_run_says_when_no_worker_is_running(signed_in, queued_run):
    def texts():
        paths = (f"/runs/{queued_run.pk}/", f"/projects/{queued_run.version.section.project_id}/")
        return [Page(signed_in.get(path)).text for path in paths]

    assert all("No worker is running" in text for text in texts())
    workers.pulse(Run.queue)
    assert not any("No worker is running" in text for text in texts())


def test_a_failed_run_shows_no_verdict_and_can_be_retried(signed_in, queued_run):
    jobs.perform(Run, queued_run.pk, lambda run: 1 / 0)
    text = Page(signed_in.get(f"/runs/{queued_run.pk}/")).text
    assert "fault of its own" in text
    assert "Pass" not in text
    signed_in.post(f"/runs/{queued_run.pk}/retry/")
    assert Run.objects.get().status == "queued"


def test_the_verdict_comes_first_and_every_number_opens_its_calculation(signed_in, done_run):
    page = Page(signed_in.get(f"/runs/{done_run.pk}/"))
    assert page.text.index("Governs:") < page.text.index("Summary")
    links = {a["href"].partition("?")[0] for _, a in page.tags if "data-dialog" in a}
    rated = [check for check in done_run.view.result.checks if check.ratio is not None]
    assert len([link for link in links if "/simplified/" in link]) >= len(rated)
    for link in sorted(links)[::7]:
        assert " = " in Page(signed_in.get(link)).text


@pytest.mark.parametrize("path", ["checks/stiffness/0/", "checks/simplified/9999/"])
def test_a_calculation_that_does_not_exist_is_404(signed_in, done_run, path):
    assert signed_in.get(f"/runs/{done_run.pk}/{path}").status_code == 404


def test_the_section_file_comes_back_whole(signed_in, done_run):
    content = signed_in.get(f"/runs/{done_run.pk}/section.json").json()
    assert load_section(content) == load_section(strip_wall(name="Wall 3"))


def test_users_text_stays_text(signed_in, owner):
    product = MARKUP[-24:]
    wall = strip_wall(name=MARKUP, layers=layers(product, count=2)) | {"products": {product: STRIP}}
    project = projects.create_project(owner, MARKUP, number=MARKUP, location=MARKUP)
    run = sections.add_section(project, load_section(wall), owner)
    tasks.perform(Run, run.pk)
    edit = f"/sections/{run.version.section_id}/edit/"
    for path in ("/projects/", f"/projects/{project.pk}/", f"/runs/{run.pk}/", edit):
        page = Page(signed_in.get(path))
        assert MARKUP in page.text
        assert not page.has_users_markup
    assert "<" not in signed_in.get(f"/runs/{run.pk}/section.json")["Content-Disposition"]

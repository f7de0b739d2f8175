import pytest

from analysis.version import VERSION
from tests.documents import Page
from tests.frontend.conftest import Api
from tests.releases.stored import RELEASES, cut_to, record_of
from walls import accounts, archive
from walls.models import Run


def test_this_release_is_stored():
    assert VERSION in [each.name for each in RELEASES], "Run python -m scripts.store_release"


@pytest.mark.parametrize("release", RELEASES, ids=lambda path: path.name)
def test_a_project_file_opens_whole(release, owner, client):
    with (release / "project.zip").open("rb") as file:
        project = archive.import_project(accounts.team_of(owner), owner, file)
    answers, api = record_of(release)["answers"], Api(owner)
    issued = project.submittals.get().revisions.first()
    run = Run.objects.get(version__section__revision=issued)
    for old, path in (
        (answers["runs/1/"]["result"], f"runs/{run.pk}/"),
        (answers["revisions/1/review/"], f"revisions/{issued.pk}/review/"),
    ):
        new = api(path).json()
        assert cut_to(old, new.get("result", new)) == old
    stored = [answer["file"] for path, answer in answers.items() if path.startswith("sections/")]
    files = [each.latest.version.content for each in project.sections.all()]
    assert (len(files), all(each in files for each in stored)) == (len(stored), True)
    client.force_login(owner)
    tabs = [f"/revisions/{issued.pk}/{tab}" for tab in ("", "comments/", "checklist/")]
    walls = [f"/walls/{wall.pk}/" for wall in project.walls.all()]
    for path in (f"/projects/{project.pk}/", f"/runs/{run.pk}/", *tabs, *walls):
        assert "Route 9, Peñasco" in Page(client.get(path)).text

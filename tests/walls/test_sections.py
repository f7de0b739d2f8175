import pytest
from django.core.management import call_command

from analysis import load_section
from analysis.results import GROUPS
from tests.sections import run, strip_wall
from walls import reporting, sections, tasks
from walls.editing import ConflictError
from walls.models import Report


def test_the_migrations_match_the_models(db):
    call_command("makemigrations", check=True, dry_run=True)


def test_a_stored_result_is_the_engines(searched_in_full, done_run):
    assert done_run.view.result.to_dict() == run(strip_wall(name="Wall 3"), GROUPS).to_dict()
    assert [digest.result.method for digest in done_run.view.methods[:2]] == [
        "simplified",
        "coherent_gravity",
    ]


def test_a_new_version_leaves_the_old_one_as_it_was(done_run, teammate):
    before = (done_run.version.content, done_run.result)
    loaded = load_section(strip_wall(loads={"traffic": 250}))
    newer = sections.revise_section(done_run.version.section, loaded, teammate, based_on=1)
    done_run.refresh_from_db()
    assert (newer.version.number, newer.status) == (2, "queued")
    assert (done_run.version.content, done_run.result) == before


def test_an_edit_of_a_stale_version_is_refused(queued_run, owner, teammate):
    section, content = queued_run.version.section, load_section(strip_wall())
    sections.revise_section(section, content, teammate, based_on=1)
    with pytest.raises(ConflictError, match="teammate saved version 2"):
        sections.revise_section(section, content, owner, based_on=1)


def test_a_report_is_kept_until_its_file_is_lost_or_the_project_changes(done_run, monkeypatch):
    monkeypatch.setattr(reporting, "report_pdf", lambda view, title: title.project.encode())
    first = reporting.request_report(done_run)
    tasks.perform(Report, first.pk)
    kept = reporting.request_report(done_run)
    assert (kept.pk, kept.status, kept.file.read()) == (first.pk, "done", b"Route 9")
    kept.file.close()
    kept.file.storage.delete(kept.file.name)
    assert reporting.request_report(done_run).status == "queued"
    done_run.version.section.project.name = "Route 10"
    assert reporting.request_report(done_run).pk != first.pk

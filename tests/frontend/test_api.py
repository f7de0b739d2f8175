import json
import re

import pytest
from drf_spectacular.validation import validate_schema

from analysis.results import GROUPS
from reports.pdf import PdfUnavailableError
from tests.sections import run, strip_wall
from walls import reporting, tasks
from walls.models import Report, Run, Section


def test_a_section_goes_from_post_to_result(searched_in_full, api):
    project = api("projects/", {"name": "Route 9"})
    section = api(f"projects/{project.json()['id']}/sections/", strip_wall())
    assert (project.status_code, section.status_code) == (201, 201)
    queued = section.json()["run"]
    assert queued["status"] == "queued"
    assert api(f"runs/{queued['id']}/").json()["result"] is None
    tasks.perform(Run, queued["id"])
    done = api(f"runs/{queued['id']}/").json()
    assert done["status"] == "done"
    assert done["result"] == json.loads(json.dumps(run(strip_wall(), GROUPS).to_dict()))


def test_put_makes_a_version(api, queued_run):
    address = f"sections/{queued_run.version.section_id}/"
    assert api(address, strip_wall(name="Raised"), "PUT").json()["version"] == 2
    assert api(address).json()["file"]["name"] == "Raised"
    assert [each["version"] for each in api(f"{address}runs/").json()["results"]] == [2, 1]


def test_patch_changes_only_what_it_names(api, project):
    changed = api(f"projects/{project.pk}/", {"location": "Mile 4", "edition": 1}, "PATCH").json()
    assert (changed["name"], changed["location"]) == ("Route 9", "Mile 4")


def test_lists_are_paged(api):
    for number in range(5):
        api("projects/", {"name": f"P{number}"})
    page = api("projects/?page_size=2&page=2").json()
    assert (page["count"], [each["name"] for each in page["results"]]) == (5, ["P2", "P1"])
    assert "page=3" in page["next"]


@pytest.mark.parametrize(
    ("body", "path"),
    [({}, "name"), ({"name": "x" * 201}, "name"), ({"nmae": "x"}, "nmae"), ([], ""), (b"{", "")],
)
def test_a_bad_project_names_its_field(api, body, path):
    response = api("projects/", body)
    assert (response.status_code, response.json()["status"]) == (400, "invalid")
    assert response.json()["errors"][0]["path"] == path


def test_an_oversized_section_is_refused(api, project):
    response = api(f"projects/{project.pk}/sections/", b" " * 3_000_000 + b"{}")
    assert response.status_code == 400
    assert "1,000,000 bytes" in response.json()["errors"][0]["message"]
    assert not Section.objects.exists()


def test_the_report_is_202_until_it_is_made(api, queued_run, monkeypatch):
    monkeypatch.setattr(reporting, "report_pdf", lambda *_: b"%PDF")
    address = f"runs/{queued_run.pk}/report.pdf"
    assert api(address).status_code == 202
    tasks.perform(Run, queued_run.pk)
    assert api(address).status_code == 202
    tasks.perform(Report, Report.objects.get().pk)
    response = api(address)
    assert (response["Content-Type"], response.getvalue()) == ("application/pdf", b"%PDF")
    assert 'filename="wall-3-v1.pdf"' in response["Content-Disposition"]


def test_a_failed_report_says_why_and_can_be_retried(api, done_run, monkeypatch):
    def refuse(*_):
        raise PdfUnavailableError("Install Pango.")

    monkeypatch.setattr(reporting, "report_pdf", refuse)
    tasks.perform(Report, reporting.request_report(done_run).pk)
    response = api(f"runs/{done_run.pk}/report.pdf")
    assert response.status_code == 409
    assert response.json()["errors"][0]["message"] == "Install Pango."
    api(f"runs/{done_run.pk}/retry/", {})
    assert api(f"runs/{done_run.pk}/report.pdf").status_code == 202


@pytest.mark.parametrize("headers", [{}, {"Authorization": "Token wrong"}])
def test_a_token_is_needed(client, db, headers):
    assert client.get("/api/v1/projects/", headers=headers).status_code == 401
    assert client.get("/healthz", headers=headers).json()["status"] == "ok"


@pytest.mark.one_database
def test_the_schema_is_valid_openapi_with_the_engines_models(api):
    schema = api("schema/").json()
    validate_schema(schema)
    named = set(re.findall(r'"#/components/schemas/([^"]+)"', json.dumps(schema)))
    assert named <= set(schema["components"]["schemas"])
    assert "/api/v1/runs/{id}/report.pdf" in schema["paths"]
    assert {"engine.SectionFile", "engine.Result", "engine.Check"} <= set(
        schema["components"]["schemas"]
    )


def test_the_api_page_loads_nothing_from_elsewhere(client, db):
    response = client.get("/api/v1/docs/")
    assert response.status_code == 200
    assert b"//" not in response.content

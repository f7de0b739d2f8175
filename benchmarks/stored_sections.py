"""Fills an empty database with 10,000 checked sections, as one agency might after some years.

Ten sections are really checked, and their rows are copied. Prints what a client needs, as JSON.
"""

import json
from datetime import date, timedelta
from itertools import cycle
from typing import Any

from django.db import connection, transaction
from django.test import Client
from django.test.utils import CaptureQueriesContext

from benchmarks.whole_wall import hump
from frontend.cli.database import installation

PROJECTS, SUBMITTALS, IN_EACH, LOOSE = 200, 1600, 5, 2000
PATHS = [
    *("/", "/?view=all&page=20", "/?view=failing", "/?q=S21", "/projects/", "/projects/1/"),
    *("/projects/1/?page=40", "/projects/2/", "/revisions/1/", "/revisions/1/checklist/"),
    *("/revisions/1/comments/", "/revisions/1/decision/", "/walls/1/", "/runs/5/", "/operations/"),
    *("/teams/1/history/", "projects/", "submittals/", "runs/", "runs/?page=200", "runs/5/"),
    *("projects/1/sections/?page=40", "revisions/1/sections/", "teams/1/events/"),
]


def fill() -> Any:
    from analysis import load_section
    from analysis.review.checklist import USUAL
    from walls import accounts, library, models, projects, sections

    user = accounts.add_user("benchmark")
    all_projects = [projects.create_project(user, f"Route {n}") for n in range(PROJECTS)]
    team, first = all_projects[0].team, all_projects[0]
    contents = [load_section(each) for each in hump()["sections"][::10]]
    originals = [sections.add_section(first, each, user, queue=False) for each in contents]
    for run in originals:
        sections.perform(run.pk)
        run.refresh_from_db()
    runs, vendor = cycle(originals), team.vendors.create(name="Grid Walls")
    checklist = library.template_called(team, USUAL).model_dump(exclude_defaults=True)

    def copy(project: models.Project, **place: Any) -> None:
        run, section = next(runs), project.sections.create(**place)
        kept = {"name": run.version.name, "content": run.version.content, "author": "benchmark"}
        version = section.versions.create(number=1, **kept)
        names = [f.column for f in run._meta.fields if f.column not in ("id", "version_id")]
        columns = ", ".join(map(connection.ops.quote_name, map(str, names)))
        with connection.cursor() as cursor:
            cursor.execute(
                f"INSERT INTO walls_run (version_id, {columns}) "
                f"SELECT %s, {columns} FROM walls_run WHERE id = %s RETURNING id",
                [version.pk, run.pk],
            )
            section.run_id = cursor.fetchone()[0]
        section.save()
        team.events.create(project=project, author="benchmark", action="added a section")

    with transaction.atomic():
        for number, project in zip(range(SUBMITTALS), cycle(all_projects)):
            submittal = project.submittals.create(vendor=vendor, title=f"Wall {number}")
            due = date.today() + timedelta(number % 40 - 10)
            revision = submittal.revisions.create(
                number=1, checklist=checklist, status="in_review", due_on=due
            )
            revision.walls.create(project=project, name="A")
            for _ in range(IN_EACH):
                copy(project, revision=revision, wall="A")
        for _ in range(LOOSE - len(originals)):
            copy(first)
    with connection.cursor() as cursor:
        cursor.execute("ANALYZE")
    return user


def describe(user: Any) -> dict[str, Any]:
    from django.conf import settings

    from walls import accounts

    token, queries = accounts.issue_token(user), {}
    client = Client(headers={"Host": "localhost", "Authorization": f"Token {token}"})
    client.force_login(user)
    for path in PATHS:
        with CaptureQueriesContext(connection) as made:
            client.get(path if path.startswith("/") else f"/api/v1/{path}", secure=True)
        queries[path] = len(made)
    cookie = f"{settings.SESSION_COOKIE_NAME}={client.session.session_key}"
    return {"token": token, "cookie": cookie, "queries": queries}


if __name__ == "__main__":
    with installation():
        print(json.dumps(describe(fill())))

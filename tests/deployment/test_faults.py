"""Real faults, done to gunicorn, Celery, PostgreSQL and Redis. No accepted section is lost."""

import os
import signal
import subprocess
from concurrent.futures import ThreadPoolExecutor

import pytest
import redis

from scripts.deployment import ROOT, Deployment
from scripts.services import wait_for
from tests.reviews import SOUND

FAULTY = {
    "BACKCHECK_WORKER_SILENCE": "2",
    "DJANGO_SETTINGS_MODULE": "tests.deployment.faulty_settings",
    "PYTHONPATH": str(ROOT),
}
WORKER = ("backcheck", "worker", "--checks", "1")


class Site(Deployment):
    def open(self):
        self.start("web")
        self.start("worker", *WORKER)
        self.api.wait_until("/healthz")

    def submit(self, name, *, is_held=False):
        if is_held:
            (self.folder / name).touch()
        response = self.api.post(self.sections, json=SOUND | {"name": name})
        assert response.status_code == 201
        return f"runs/{response.json()['run']['id']}/"

    def release(self, name):
        (self.folder / name).unlink()

    def tries(self, name):
        """The id of the process that made each."""
        lines = (self.folder / "tries").read_text().splitlines()
        return [int(line.split()[1]) for line in lines if line.split()[0] == name]

    def end_of(self, run):
        return wait_for(lambda: (got := self.api.get(run).json()).get("finished_at") and got)

    def assert_one_result(self, run):
        assert self.end_of(run)["result"]["checks"]

        def stored():
            lines = [line for line in self.log("worker") if line.get("status") == "done"]
            return [line for line in lines if f"runs/{line['job_id']}/" == run]

        assert len(wait_for(stored)) == 1


@pytest.fixture(scope="module")
def site(servers, tmp_path_factory):
    with Site(tmp_path_factory.mktemp("faults"), FAULTY) as site:
        (site.folder / "tries").touch()
        site.api = site.client(site.token("ana"))
        site.open()
        project = site.api.post("projects/", json={"name": "Route 9"}).json()
        site.sections = f"projects/{project['id']}/sections/"
        yield site


def test_a_worker_killed_in_mid_run(site):
    run = site.submit("killed", is_held=True)
    os.kill(wait_for(lambda: site.tries("killed"))[0], signal.SIGKILL)
    site.release("killed")
    site.assert_one_result(run)
    assert len(site.tries("killed")) == 2


def test_the_whole_server_killed(site):
    runs = [site.submit("blackout", is_held=True), site.submit("behind")]
    wait_for(lambda: site.tries("blackout"))
    site.kill()
    site.release("blackout")
    for service in (site.redis, site.postgres):
        service.stop()
        service.start()
    site.open()
    for run in runs:
        site.assert_one_result(run)


def test_redis_down_at_submission_and_restarted(site):
    site.redis.stop()
    run = site.submit("unsent")
    assert site.api.get("/healthz").ok
    wait_for(lambda: not site.api.get("/readyz").json()["broker"])
    assert site.api.get(run).json()["status"] == "queued"
    site.redis.start()
    site.assert_one_result(run)


def test_redis_emptied(site):
    runs = [site.submit("busy", is_held=True)]
    wait_for(lambda: site.tries("busy"))
    broker = redis.from_url(site.redis.url())
    wait_for(lambda: runs.append(site.submit("flushed")) or broker.llen("backcheck:checks") > 2)
    broker.flushall()
    site.release("busy")
    for run in [*runs, site.submit("afterwards")]:
        site.assert_one_result(run)


def test_a_task_delivered_twice(site):
    run = site.submit("twice", is_held=True)
    wait_for(lambda: site.tries("twice"))
    broker = redis.from_url(site.redis.url())
    behind = site.submit("doubled")
    wait_for(lambda: site.submit("filler") and broker.llen("backcheck:checks"))
    broker.lpush("backcheck:checks", *broker.lrange("backcheck:checks", 0, -1) * 2)
    site.release("twice")
    wait_for(lambda: not broker.llen("backcheck:checks"))
    for each in (run, behind):
        site.assert_one_result(each)
    assert len(site.tries("doubled")) == 1


def test_postgresql_restarted_in_mid_run(site):
    run = site.submit("restart", is_held=True)
    wait_for(lambda: site.tries("restart"))
    site.postgres.stop()
    site.release("restart")
    refused = site.api.post(site.sections, json=SOUND)
    assert (refused.status_code, refused.headers["Retry-After"]) == (503, "5")
    assert "database is unavailable" in refused.json()["errors"][0]["message"]
    page = site.api.get("/join/x/")
    assert (page.status_code, "<h1>The database is unavailable" in page.text) == (503, True)
    assert site.api.get("/healthz").status_code == 503
    site.postgres.start()
    for each in (run, site.submit("reconnected")):
        site.assert_one_result(each)


def test_a_task_that_always_crashes(site):
    run, behind = site.submit("crash", is_held=True), site.submit("innocent")
    assert "stopped 3 times" in site.end_of(run)["error"]
    assert len(site.tries("crash")) == 3
    site.release("crash")
    assert site.api.post(f"{run}retry/").status_code == 202
    for each in (run, behind):
        site.assert_one_result(each)


def test_twenty_repeats_at_once_store_one_section(site):
    def post(_):
        body, headers = SOUND | {"name": "repeated"}, {"Idempotency-Key": "k", **site.api.headers}
        return site.client().post(site.sections, json=body, headers=headers)

    with ThreadPoolExecutor(20) as pool:
        answers = {(each.status_code, each.text) for each in pool.map(post, range(20))}
    assert [status for status, _ in answers] == [201]
    assert len(site.rows("SELECT 1 FROM walls_sectionversion WHERE name = 'repeated'")) == 1


def test_sections_saved_while_the_criteria_change_are_all_held_to_them(site):
    project = site.api.post("projects/", json={"name": "Race"}).json()
    criteria = {"edition": project["edition"], "criteria": {"units": "US", "design_life": 100}}
    saves = [("POST", "sections", SOUND)] * 12
    saves.insert(5, ("PUT", "criteria", criteria))

    def send(save):
        path = f"projects/{project['id']}/{save[1]}/"
        return site.client().request(save[0], path, json=save[2], headers=site.api.headers).ok

    with ThreadPoolExecutor(8) as pool:
        assert all(pool.map(send, saves))
    owners = site.rows(
        "SELECT r.owner IS NOT NULL FROM walls_section s JOIN walls_run r ON r.id = s.run_id "
        f"WHERE s.project_id = {project['id']}"
    )
    assert owners == [(True,)] * 12


def test_a_task_that_never_ends(site):
    site.kill("worker")
    site.variables["BACKCHECK_TIME_LIMIT_CHECKS"] = "2"
    site.start("worker", *WORKER)
    run = site.submit("hang", is_held=True)
    assert "stopped after 2 s, its time limit" in site.end_of(run)["error"]
    site.release("hang")
    site.api.post(f"{run}retry/")
    site.assert_one_result(run)

    run = site.submit("freeze", is_held=True)
    wait_for(lambda: site.tries("freeze"))
    site.release("freeze")
    site.assert_one_result(run)
    assert len(set(site.tries("freeze"))) == 2


def test_a_full_disk_during_an_upload(site):
    """The files and the temporary folder are on a disk of 4 MB that only this server sees."""
    own_mounts = ["unshare", "--user", "--map-root-user", "--mount"]
    if subprocess.run(["sh", "-c", " ".join([*own_mounts, "true"])]).returncode:
        pytest.skip("This system cannot mount a private disk.")
    site.kill("web")
    script = (
        'mount -t tmpfs -o size=4m tmpfs "$BACKCHECK_DATA" && TMPDIR="$BACKCHECK_DATA" '
        "exec gunicorn --config python:config.gunicorn"
    )
    site.start("web", *own_mounts, "sh", "-c", script)
    site.api.wait_until("/healthz")
    opened = site.api.post(
        site.sections.replace("sections", "submittals"), json={"title": "A", "vendor": "B"}
    )
    path = f"revisions/{opened.json()['revisions'][0]['id']}/attachments/"
    # The first runs out of room as it arrives, and the fourth as it is stored.
    sizes = [5_000_000, 2_000_000, 1_500_000, 2_000_000, 400_000]
    answers = [site.api.post(path, files={"file": os.urandom(size)}) for size in sizes]
    assert [each.status_code for each in answers] == [507, 201, 201, 507, 201]
    assert "disk is full. Nothing was stored" in answers[0].json()["errors"][0]["message"]
    kept = [
        site.api.get(f"attachments/{each['id']}/") for each in site.api.get(path).json()["results"]
    ]
    assert [len(each.content) for each in kept] == [2_000_000, 1_500_000, 400_000]

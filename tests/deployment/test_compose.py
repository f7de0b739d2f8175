"""No Docker engine is used. The files are read, and their commands are run on loopback."""

import json
import re
import subprocess
import sys
import zipfile

import pytest
from dockerfile_parse import DockerfileParser

from scripts.deployment import ROOT, SERVICES, Deployment, plain_environment
from scripts.services import wait_for
from tests.documents import pdf_pages
from tests.releases.stored import RELEASES, assert_answers_as_it_did, record_of


def test_the_image_runs_the_web_command_and_not_as_root():
    with (ROOT / "Dockerfile").open("rb") as file:
        steps = DockerfileParser(fileobj=file).structure
    last = {step["instruction"]: step["value"] for step in steps}
    assert (json.loads(last["CMD"]), last["USER"]) == (SERVICES["web"]["command"], "10001")
    libraries = re.search("system_packages (libpango.*)", (ROOT / "scripts/setup.sh").read_text())
    assert libraries[1] in (ROOT / "Dockerfile").read_text()


def test_every_lasting_service_is_probed_and_only_the_web_has_a_port():
    assert [name for name, each in SERVICES.items() if "healthcheck" not in each] == ["migrate"]
    ports = [port for each in SERVICES.values() for port in each.get("ports", ())]
    assert ports == ["127.0.0.1:8000:8000"]


@pytest.fixture(scope="module")
def site(servers, object_store, tmp_path_factory):
    """Moved from SQLite and a folder to PostgreSQL and a bucket. No two services share a disk."""
    variables = object_store("compose") | {"BACKCHECK_TIME_ZONE": "UTC"}
    with Deployment(tmp_path_factory.mktemp("compose"), variables) as site:
        restored = site.run("backcheck", "restore", str(RELEASES[-1] / "backup.zip"))
        assert restored.returncode == 0, restored.stderr
        site.start("web")
        site.start("worker")
        site.api = site.client(record_of(RELEASES[-1])["token"])
        site.api.wait_until("/readyz")
        yield site


def test_a_backup_of_sqlite_answers_the_same_from_postgresql(site):
    assert_answers_as_it_did(RELEASES[-1], site.api)


def test_every_health_check_passes(site):
    for service in SERVICES.values():
        if "healthcheck" in service:
            assert site.run(*service["healthcheck"]["test"][1:]).returncode == 0, service


def test_the_first_account_is_offered_at_the_sites_address(site):
    path = re.search(r"https://walls.example.org(/set-up/\S+)", site.migrated.stdout)[1]
    page = site.api.get(path)
    assert (page.status_code, "Secure" in page.headers["Set-Cookie"]) == (200, True)
    assert "max-age=31536000" in page.headers["Strict-Transport-Security"]
    assert site.api.get("/", headers={"X-Forwarded-Proto": "http"}).status_code == 301
    assert site.api.get("/", headers={"Host": "example.net"}).status_code == 400
    (line,) = [line for line in site.log("web") if "set-up" in str(line)]
    assert (line["path"], line["request_id"]) == ("/set-up/…", page.headers["X-Request-ID"])


def test_a_refusal_reaches_a_proxy_that_is_still_sending(site):
    assert site.api.post("projects/1/walls/", data=bytes(60_000_000)).status_code == 413


def test_djangos_deployment_check_is_clean(site):
    done = site.run("python", str(ROOT / "manage.py"), "check", "--deploy")
    assert done.stdout + done.stderr == "System check identified no issues (0 silenced).\n"


def test_files_pass_between_services_through_the_bucket_and_survive_a_round_trip(
    site, pango, tmp_path
):
    made = site.api.post("revisions/2/attachments/", files={"file": ("new.bin", b"\0new")}).json()
    assert site.api.get(f"attachments/{made['id']}/").content == b"\0new"
    opened = site.api.post("projects/1/submittals/", json={"title": "Late", "vendor": "A"}).json()
    revision = f"revisions/{opened['revisions'][0]['id']}/"
    site.api.post(f"{revision}attachments/", files={"file": b"x"})
    site.api.post(f"{revision}submit/")
    site.api.post(f"{revision}decision/", json={"decision": "rejected"})
    pdf = wait_for(
        lambda: (got := site.api.get(f"{revision}review.pdf")).status_code != 202 and got.content
    )
    assert "Rejected" in pdf_pages(pdf)[0]
    assert not list(site.folder.glob("*/files"))

    backup = ["backcheck", "backup", "-"]
    piped = subprocess.run(backup, env=site.environment(), capture_output=True, check=True).stdout
    (tmp_path / "first.zip").write_bytes(piped)
    laptop = {"env": plain_environment() | {"BACKCHECK_DATA": str(tmp_path)}, "check": True}
    subprocess.run(["backcheck", "restore", "-"], input=piped, **laptop)
    subprocess.run(["backcheck", "backup", tmp_path / "second.zip"], **laptop)
    first, second = (
        {name: archive.read(name) for name in archive.namelist() if name != "backup.json"}
        for archive in map(zipfile.ZipFile, (tmp_path / "first.zip", tmp_path / "second.zip"))
    )
    assert (first == second, pdf in first.values()) == (True, True)


def test_a_stop_is_orderly_and_every_line_logged_is_json(site):
    for process in site.processes.values():
        process.terminate()
    assert [process.wait(30) for process in site.processes.values()] == [0, 0]
    assert site.run(*SERVICES["worker"]["healthcheck"]["test"][1:]).returncode == 1
    for name in site.processes:
        assert len(site.log(name)) == len((site.folder / f"{name}.log").read_text().splitlines())


def test_the_web_refuses_the_database_of_a_later_release(site):
    site.rows("INSERT INTO django_migrations VALUES (999, 'walls', '9999', now()) RETURNING id")
    assert "later release" in site.run(*SERVICES["web"]["command"]).stderr


@pytest.mark.parametrize(
    "command",
    [SERVICES[name]["command"] for name in ("web", "worker", "migrate")]
    + [[sys.executable, ROOT / "manage.py", "check"]],
    ids=["web", "worker", "migrate", "manage.py"],
)
def test_production_refuses_to_start_without_a_secret_key(command, tmp_path):
    variables = {"BACKCHECK_DATA": str(tmp_path)}
    variables |= {} if "gunicorn" in command else {"BACKCHECK_URL": "https://walls.example.org"}
    done = subprocess.run(
        command, env=plain_environment() | variables, capture_output=True, text=True, timeout=60
    )
    assert (done.returncode, done.stderr.count("\n")) == (1, 1)
    assert "BACKCHECK_SECRET_KEY must be set in production" in done.stderr

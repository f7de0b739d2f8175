"""`backcheck serve` and `backcheck user` as real processes."""

import os
import signal
import subprocess

import pytest

from frontend.cli.batch import cores
from tests.live import wait_for
from tests.sections import example


def children(server):
    listed = subprocess.run(["pgrep", "-P", str(server.process.pid)], capture_output=True).stdout
    return [int(pid) for pid in listed.split()]


def is_alive(pid):
    try:
        os.kill(pid, 0)
    except ProcessLookupError:
        return False
    return True


def test_work_outlives_killed_workers_and_a_restart(server):
    token = server.command("user", "add", "ana").stdout.splitlines()[-1]
    server.environment["BACKCHECK_WORKER_SILENCE"] = "3"
    server.start()
    wait_for(lambda: all(server.request("/healthz")[1]["workers"].values()))
    for worker in children(server):
        os.kill(worker, signal.SIGKILL)
    _, project = server.request("/api/v1/projects/", token, {"name": "Route 9"})
    status, section = server.request(
        f"/api/v1/projects/{project['id']}/sections/", token, example("c1-simplified")
    )
    assert (status, section["run"]["status"]) == (201, "queued")
    address = f"/api/v1/runs/{section['run']['id']}/"
    result = wait_for(lambda: server.request(address, token)[1]["result"])

    workers = children(server)
    server.stop()
    # One for each core, and one for each other queue.
    assert (server.process.returncode, len(workers)) == (0, min(cores(), 4) + 2)
    assert not any(map(is_alive, workers))
    assert server.start().request(address, token)[1]["result"] == result


@pytest.mark.parametrize(
    ("arguments", "cause"), [(["add", "a b"], "valid username"), (["link", "ghost"], "No account")]
)
def test_a_bad_account_name_gets_a_message(server, arguments, cause):
    done = server.command("user", *arguments)
    assert (done.returncode, cause in done.stderr, "Traceback" in done.stderr) == (2, True, False)

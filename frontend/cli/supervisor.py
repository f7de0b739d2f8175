"""Keeps Celery worker processes running, on any system."""

import logging
import os
import signal
import subprocess
import sys
import threading
import time
from collections.abc import Mapping

from analysis.version import VERSION
from config.queues import CHECKS, QUEUES
from frontend.cli.batch import cores

logger = logging.getLogger(__name__)

_MOST_BY_DEFAULT = 4
Process = subprocess.Popen[bytes]


def usual_counts(checks: int | None = None) -> dict[str, int]:
    return dict.fromkeys(QUEUES, 1) | {CHECKS: checks or min(cores(), _MOST_BY_DEFAULT)}


def stop_signal() -> threading.Event:
    stop = threading.Event()
    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, lambda *_: stop.set())
    return stop


def supervise(counts: Mapping[str, int], stop: threading.Event, grace_seconds: float) -> None:
    """Until `stop` is set. `counts` are processes by queue."""
    queues = [queue for queue, count in counts.items() for _ in range(count)]
    workers = [_start(queue) for queue in queues]
    logger.info("Backcheck %s started its workers: %s", VERSION, dict(counts))
    try:
        while not stop.wait(0.5):
            for index, queue in enumerate(queues):
                if (status := workers[index].poll()) is not None:
                    logger.warning("A %s worker ended with %s. Starting another.", queue, status)
                    workers[index] = _start(queue)
    finally:
        _stop(workers, grace_seconds)


def prepare_broker() -> None:
    """Make the SQLite broker's tables before several processes could race to do so."""
    from config.celery import app

    if app.conf.broker_url.startswith("sqlite"):
        with app.connection_for_write() as connection:
            for queue in QUEUES:
                connection.default_channel.queue_declare(queue)  # type: ignore[attr-defined]


def _start(queue: str) -> Process:
    # -P keeps a folder called "config" in the working directory from standing in for ours.
    command = [sys.executable, "-P", "-m", "config.worker", queue]
    # Django's checks would load every page, which a worker has no use for.
    environment = {**os.environ, "CELERY_SKIP_CHECKS": "1"}
    # In a session of its own, it does not get the terminal's Ctrl+C and is stopped in good order.
    return subprocess.Popen(
        command,
        stdin=subprocess.PIPE,
        stdout=subprocess.DEVNULL,
        env=environment,
        start_new_session=True,
    )


def _stop(workers: list[Process], grace_seconds: float) -> None:
    """Let each finish its job if it can. Another worker recovers the job of one that cannot."""
    deadline = time.monotonic() + grace_seconds
    for worker in workers:
        worker.terminate()
    for worker in workers:
        try:
            worker.wait(max(deadline - time.monotonic(), 0))
        except subprocess.TimeoutExpired:
            worker.kill()
            worker.wait()

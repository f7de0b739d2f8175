"""One Celery worker process, as `backcheck serve` and `backcheck worker` start it."""

import gc
import os
import sys
import threading
import warnings

from celery.exceptions import CPendingDeprecationWarning, SecurityWarning

from config.celery import app


def _exit_with_parent() -> None:
    # The parent holds our input open, so it closes however the parent ends, on any system.
    os.read(sys.stdin.fileno(), 1)
    os._exit(0)


def main(queues: str) -> None:
    # Celery's advice is to pass --uid, which whoever runs `backcheck serve` cannot do.
    warnings.filterwarnings("ignore", category=SecurityWarning)
    warnings.filterwarnings("ignore", category=CPendingDeprecationWarning)
    gc.set_threshold(50_000)
    threading.Thread(target=_exit_with_parent, daemon=True).start()
    quiet = ["--without-gossip", "--without-mingle", "--without-heartbeat"]
    app.worker_main(["--quiet", "worker", "--pool=solo", f"--queues={queues}", *quiet])


if __name__ == "__main__":
    main(sys.argv[1])

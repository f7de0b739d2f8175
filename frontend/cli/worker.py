"""`backcheck worker`: Celery workers, on any machine that reaches the database and the broker."""

import socket
from argparse import Namespace

from config.queues import QUEUES
from frontend.cli import supervisor
from frontend.cli.database import installation

_GRACE_SECONDS = 25


def run(options: Namespace) -> int:
    stop = supervisor.stop_signal()
    asked = {queue: count for queue in QUEUES if (count := getattr(options, queue))}
    with installation():
        from walls import database, workers

        if options.probe:
            is_alive = workers.alive().filter(name__startswith=f"{socket.gethostname()}:").exists()
            print("A worker on this machine is alive." if is_alive else "No worker here is alive.")
            return int(not is_alive)
        database.require_current()
        supervisor.prepare_broker()
    supervisor.supervise(asked or supervisor.usual_counts(), stop, _GRACE_SECONDS)
    return 0

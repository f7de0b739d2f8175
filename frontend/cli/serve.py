"""`backcheck serve`: the web app and its workers, on this computer only."""

import sys
import threading
from argparse import Namespace

from django.conf import settings
from waitress.server import create_server

from frontend.cli import supervisor
from frontend.cli.database import installation, offer_first_account

_HOST = "127.0.0.1"
_GRACE_SECONDS = 5


def run(options: Namespace) -> int:
    stop = supervisor.stop_signal()
    with installation():
        from config.wsgi import application
        from frontend.guards import sizes
        from walls import database

        database.migrate()
        try:
            server = create_server(
                application,
                host=_HOST,
                port=options.port,
                max_request_body_size=2 * sizes.PROJECT,
                # If waitress met a full disk itself, it would hang up with no word.
                inbuf_overflow=sizes.ATTACHMENTS,
                # The settings decide whether a proxy's headers count.
                clear_untrusted_proxy_headers=False,
            )
        except OSError as error:
            sys.exit(f"Port {options.port}: {error.strerror}. Choose another with --port.")
        supervisor.prepare_broker()
        threading.Thread(target=server.run, daemon=True).start()
        address = f"http://{_HOST}:{server.effective_port}"  # type: ignore[union-attr]
        print(f"Data folder: {settings.DATA_FOLDER}")
        offer_first_account(address)
    print(f"Backcheck is running at {address}/ (Ctrl+C stops it)")
    supervisor.supervise(supervisor.usual_counts(options.workers), stop, _GRACE_SECONDS)
    return 0

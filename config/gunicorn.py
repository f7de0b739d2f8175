"""Settings for `gunicorn --config python:config.gunicorn`. Its own flags override them."""

import gc
import os
import sys

from django.conf import settings
from django.core.exceptions import ImproperlyConfigured

from config.environment import text, whole_number

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "config.settings")
os.environ["BACKCHECK_PRODUCTION"] = "on"

try:
    logging = settings.LOGGING
    bind = text("BIND", "127.0.0.1:8000")
    workers = whole_number("WEB_PROCESSES", 2)
except ImproperlyConfigured as error:
    sys.exit(str(error))

wsgi_app = "config.wsgi:application"
preload_app = True
# With threads, a slow upload neither holds a process nor is taken for a hung one.
worker_class, threads = "gthread", 4
timeout = 120
# The settings decide whether a proxy's headers count.
secure_scheme_headers: dict[str, str] = {}
control_socket_disable = True
# Backcheck logs each request itself, with no secret link in the line.
_OWN_LOGGERS = {
    "gunicorn.error": {"level": "INFO", "handlers": ["console"], "propagate": False},
    "gunicorn.access": {"level": "ERROR"},
}
logconfig_dict = logging | {"loggers": logging["loggers"] | _OWN_LOGGERS}


def on_starting(server: object) -> None:
    """A database that is down may come back, but one of another release must not be written to."""
    from django.db import Error, connection

    from walls import database
    from walls.editing import RefusedError

    try:
        database.require_current()
    except RefusedError as refusal:
        sys.exit(str(refusal))
    except Error:
        pass
    finally:
        # The processes that are forked next must not share it.
        connection.close()


def post_fork(server: object, worker: object) -> None:
    """Searching all that is loaded for garbage would stall a large page now and then."""
    gc.set_threshold(50_000)

"""The Celery application."""

import os
from typing import Any

from celery import Celery
from celery.signals import setup_logging

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "config.settings")
# The checks load every page, which a worker never needs.
os.environ.setdefault("CELERY_SKIP_CHECKS", "1")

app = Celery("backcheck", include=["walls.tasks"])
app.config_from_object("django.conf:settings", namespace="CELERY")
# Requests are served on many threads, and each must find this application.
app.set_default()


@setup_logging.connect
def keep_our_logging(**_: Any) -> None:
    """With a receiver here, Celery leaves the logs as the settings make them."""

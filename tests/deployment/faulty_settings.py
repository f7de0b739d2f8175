"""The real settings, for workers that have faults planted in them."""

from config.settings import *  # noqa: F403

CELERY_IMPORTS = ["tests.deployment.planted_faults"]

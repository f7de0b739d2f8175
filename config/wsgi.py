"""The WSGI application."""

import gc
import os

from django.core.wsgi import get_wsgi_application
from django.urls import reverse

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "config.settings")

application = get_wsgi_application()
# This loads every view, which would otherwise hold up each process's first request.
reverse("queue")
# Searching all that is loaded for garbage held up one page in ten by 150 ms.
gc.freeze()
gc.set_threshold(20_000)

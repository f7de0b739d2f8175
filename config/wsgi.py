"""The WSGI application."""

import os

from django.core.wsgi import get_wsgi_application
from django.urls import reverse

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "config.settings")

application = get_wsgi_application()
# This loads every view, which would otherwise hold up each process's first request.
reverse("queue")

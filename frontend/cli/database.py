"""What the verbs that need a database share."""

import gc
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager

import django
from django.conf import settings
from django.core.exceptions import ImproperlyConfigured
from django.urls import reverse


@contextmanager
def installation() -> Iterator[None]:
    """Starts Django. Models can be imported only inside. A refusal or an outage ends the verb."""
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "config.settings")
    # Looking for garbage among all that is being loaded takes a sixth of the time.
    gc.set_threshold(50_000)
    try:
        django.setup()
    except ImproperlyConfigured as error:
        sys.exit(str(error))
    except OSError as error:
        sys.exit(f"The data folder cannot be used: {error}. Set BACKCHECK_DATA to another.")
    from walls.editing import RefusedError
    from walls.outages import outage_behind

    try:
        yield
    except RefusedError as refusal:
        sys.exit(str(refusal))
    except Exception as error:
        if outage := outage_behind(error):
            sys.exit(f"{outage} {error}")
        raise


def offer_first_account(address: str) -> None:
    from walls import accounts

    if accounts.needs_first_account():
        link = (settings.SITE_URL or address) + reverse("set-up", args=[accounts.set_up_token()])
        print(f"Make the first account with this link, which works once:\n  {link}")

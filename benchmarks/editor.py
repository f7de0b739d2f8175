"""The request that the editor makes after each pause in typing."""

import json
import os
import tempfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from urllib.parse import urlencode


@contextmanager
def editor_update(section_file: Path) -> Iterator[Callable[[], None]]:
    with tempfile.TemporaryDirectory() as folder:
        os.environ["BACKCHECK_DATA"] = folder
        from frontend.cli.database import installation

        with installation():
            from walls import database

            database.migrate()
        # Models can be imported only once Django is set up.
        from django.test import Client

        from frontend.pages.editor.draft import Draft
        from walls.accounts import add_user

        client = Client(headers={"host": "localhost"})
        client.force_login(add_user("benchmark"))
        form = urlencode(Draft.of(json.loads(section_file.read_bytes())).values)

        def update() -> None:
            kind = "application/x-www-form-urlencoded"
            answer = client.post("/teams/1/preview/", form, content_type=kind)
            if b"<svg" not in answer.content:
                raise RuntimeError("The preview has no drawing")

        yield update

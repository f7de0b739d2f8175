"""Stored files: each is whole before a row names it, and none outlives a failed transaction."""

import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

from django.core.files.storage import FileSystemStorage, default_storage
from django.db import InterfaceError, OperationalError

from walls.outages import FullDiskError, outage_behind


class FolderStorage(FileSystemStorage):
    def _save(self, name: str, content: Any) -> str:
        try:
            name = str(super()._save(name, content))  # type: ignore[misc]
            # The database will say that it is here, even after a power cut.
            with Path(self.path(name)).open("r+b") as file:
                os.fsync(file.fileno())
        except OSError:
            # Half a file would keep a full disk full.
            self.delete(name)
            raise
        return name


@contextmanager
def undone_on_failure() -> Iterator[list[str]]:
    """Deletes the files whose names are put in the list, since a rollback does not."""
    names: list[str] = []
    try:
        yield names
    except BaseException as error:
        # A connection that is lost at its commit may have committed.
        is_in_doubt = isinstance(error, OperationalError | InterfaceError)
        for name in (
            () if is_in_doubt and not isinstance(outage_behind(error), FullDiskError) else names
        ):
            with suppress(Exception):
                default_storage.delete(name)
        raise

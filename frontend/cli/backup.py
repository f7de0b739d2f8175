"""`backcheck backup`: the database and every stored file, as one file."""

import os
import sys
import tempfile
from argparse import Namespace
from pathlib import Path
from typing import TYPE_CHECKING

from frontend.cli.database import installation

if TYPE_CHECKING:
    from walls.backup import Contents


def run(options: Namespace) -> int:
    with installation():
        from walls import backup

        try:
            is_piped = options.file == Path("-")
            contents = backup.write(sys.stdout.buffer) if is_piped else _to_file(options.file)
        except OSError as error:
            sys.exit(f"No backup was made: {error}")
    return report("Backed up", contents)


def _to_file(path: Path) -> "Contents":
    """An earlier backup of that name stays until this one is whole. Only its owner can read it."""
    from walls import backup

    handle, partial = tempfile.mkstemp(".partial", path.name, path.parent)
    try:
        with os.fdopen(handle, "wb") as file:
            contents = backup.write(file)
            file.flush()
            os.fsync(handle)
        if contents.missing and path.exists():
            path = path.with_name(f"{path.name}.incomplete")
            print(f"The earlier backup is kept, and this one is {path}.", file=sys.stderr)
        Path(partial).replace(path)
    finally:
        Path(partial).unlink(missing_ok=True)
    return contents


def report(done: str, contents: "Contents") -> int:
    """On standard error, since the backup itself may be on standard output."""
    names = {"project": "Projects", "section": "sections", "review": "issued reviews"}
    counts = [f"{title}: {contents.rows[f'walls_{table}']:,}" for table, title in names.items()]
    print(f"{done}. {', '.join(counts)}, files: {contents.files:,}.", file=sys.stderr)
    for name in contents.missing:
        print(f"The file store did not have {name} when the backup was made.", file=sys.stderr)
    return 3 if contents.missing else 0

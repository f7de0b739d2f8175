"""`backcheck restore`: a backup into an empty installation."""

import shutil
import sys
import tempfile
from argparse import Namespace
from pathlib import Path

from frontend.cli.backup import report
from frontend.cli.database import installation


def run(options: Namespace) -> int:
    with installation():
        from walls import backup

        is_piped = options.file == Path("-")
        try:
            with tempfile.TemporaryFile() if is_piped else options.file.open("rb") as file:
                if is_piped:
                    # A ZIP file is read from its end.
                    shutil.copyfileobj(sys.stdin.buffer, file)
                contents = backup.restore(file)
        except OSError as error:
            sys.exit(f"Nothing was restored: {error}")
    return report("Restored", contents)

"""Makes a worker misbehave as a section's name says, while a file of that name exists.

Each try at a section is noted, with the worker's id. To be quick, only external checks are made.
"""

import ctypes
import os
import signal
import time
from pathlib import Path

from celery.signals import worker_ready

from analysis import check_section
from walls import sections, tasks


def check(section, basis):
    with Path("tries").open("a") as tries:
        tries.write(f"{section.name} {os.getpid()}\n")
    while Path(section.name).exists():
        if section.name == "crash":
            os.kill(os.getpid(), signal.SIGKILL)
        if section.name == "freeze":
            # Called this way, it keeps Python's lock, so no other thread runs.
            ctypes.PyDLL(None).sleep(600)
        time.sleep(0.02)
    return check_section(section, basis, groups=["external"])


sections.check_section, sections.check_other_methods = check, lambda *_: []
worker_ready.disconnect(tasks.warm_up)

"""With THOROUGH set, the slow tests try more walls than CI has time for."""

import os


def many(usual, thorough):
    return thorough if os.environ.get("THOROUGH") else usual

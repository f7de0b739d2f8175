"""`backcheck migrate`: makes the database, or brings it up to this release."""

from argparse import Namespace

from analysis.version import VERSION
from frontend.cli.database import installation, offer_first_account


def run(options: Namespace) -> int:
    with installation():
        from walls import database

        database.migrate()
        print(f"The database is that of Backcheck {VERSION}.")
        offer_first_account("")
    return 0

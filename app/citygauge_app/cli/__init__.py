"""The command line. It imports only what the command in hand needs."""

from citygauge_app.cli.entry import main

__all__ = ["main"]

"""`citygauge [FILE...]`: the window, or where none can open, a check in the terminal."""

from argparse import Namespace

from citygauge.i18n import tr
from citygauge.patterns import expand_patterns
from citygauge_app import launch
from citygauge_app.cli.arguments import given_settings
from citygauge_app.cli.console import complain
from citygauge_app.sample import sample_town


def open_or_check(arguments: Namespace) -> int:
    settings, problem = given_settings(arguments), launch.display_problem()
    if problem is None:
        return launch.open_window(expand_patterns(arguments.paths), settings)
    from citygauge_app.cli.validate import validate

    complain(tr("No window opened: {reason}", reason=problem))
    complain(
        tr("Checking in the terminal instead.")
        if arguments.paths
        else tr("Checking the sample town in the terminal instead.")
    )
    defaults = {"json": False, "all": False, "report": [], "strict": False, "jobs": None}
    status = validate(Namespace(**{**vars(arguments), **defaults, "paths": arguments.paths or [sample_town()]}))
    return status if arguments.paths else 0  # the sample's faults are meant to be there

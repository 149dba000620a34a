"""`citygauge [FILE...]`: the window, or where none can open, a check in the terminal."""

from argparse import Namespace

from citygauge.delivery.baseline import load_baseline
from citygauge.delivery.review import load_review
from citygauge.i18n import tr
from citygauge.patterns import expand_patterns
from citygauge_app import launch
from citygauge_app.cli.arguments import given_settings
from citygauge_app.cli.console import complain
from citygauge_app.sample import sample_town


def open_or_check(arguments: Namespace) -> int:
    settings, problem = given_settings(arguments), launch.display_problem()
    if problem is None:
        _refuse_bad_files(arguments.baseline, arguments.review)
        return launch.open_window(expand_patterns(arguments.paths), settings, arguments.baseline, arguments.review)
    from citygauge_app.cli.validate import validate

    complain(tr("No window opened: {reason}", reason=problem))
    complain(
        tr("Checking in the terminal instead.")
        if arguments.paths
        else tr("Checking the sample town in the terminal instead.")
    )
    defaults = {"json": False, "all": False, "report": [], "strict": False, "jobs": None, "max_pictures": 0}
    status = validate(Namespace(**{**vars(arguments), **defaults, "paths": arguments.paths or [sample_town()]}))
    return status if arguments.paths else 0  # the sample's faults are meant to be there


def _refuse_bad_files(baseline: str | None, review: str | None) -> None:
    """In the terminal, where they were named."""
    if baseline is not None:
        load_baseline(baseline)
    if review is not None:
        load_review(review)

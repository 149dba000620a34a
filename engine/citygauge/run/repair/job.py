"""The whole repair of a path, as the command line and the API ask for it."""

import os
from collections.abc import Callable
from contextlib import closing

from citygauge.mend.wishes import Wishes
from citygauge.model.events import Progress
from citygauge.model.repairs import RepairReport
from citygauge.read.files.inputs import list_inputs
from citygauge.run.repair.copying import Crew
from citygauge.run.repair.one_model import ModelRepair
from citygauge.run.repair.one_path import repair_path
from citygauge.run.repair.outputs import checked_output, default_output, single_input
from citygauge.run.workers import Workers, usable_cores


def run_repair(
    path: str | os.PathLike[str],
    out: str | os.PathLike[str] | None,
    wishes: Wishes,
    *,
    jobs: int | None = 1,
    dry_run: bool = False,
    trial: str | None = None,
    progress: Callable[[Progress], None] = lambda _: None,
) -> RepairReport:
    """Raises SaveError and WorkerError, and then leaves no output. `jobs=None` uses every core.

    A dry run writes its copy to `trial`, if that is given.
    """
    source = single_input(path)
    is_written = not dry_run and os.path.exists(source)
    target = checked_output(source, out, wishes.settings) if is_written else os.fspath(out or default_output(source))
    place = target if is_written else trial
    with closing(Workers(lambda: None, give_way=False)) as workers:
        crew = Crew(wishes, workers, jobs or usable_cores())
        files = repair_path(
            source,
            list_inputs([source]),
            crew,
            lambda model, tell: ModelRepair(model, crew, tell),
            target=target,
            place=place,
            progress=progress,
        )
    return RepairReport(wishes.settings, wishes.max_move, tuple(files))

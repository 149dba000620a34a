"""The library's functions."""

import os
from collections.abc import Iterable

from citygauge.model.findings import FileReport, Report
from citygauge.model.repairs import RepairReport
from citygauge.profiles import make_settings


def validate(
    path: str | os.PathLike[str] | Iterable[str | os.PathLike[str]],
    *,
    profile: str | os.PathLike[str] = "sig3d",
    snap_tol: float | None = None,
    planarity_tol: float | None = None,
    fold_tol: float | None = None,
    planarity: str | None = None,
    crs: str | None = None,
    axis_order: str | None = None,
    schemas: str | os.PathLike[str] | None = None,
    jobs: int | None = 1,
    baseline: str | os.PathLike[str] | None = None,
    review: str | os.PathLike[str] | None = None,
) -> Report:
    """Check a file, archive, folder or pattern, or several. The arguments are those of `citygauge validate`.

    A file that cannot be read gives a finding with code 901, and a wrong setting, baseline or review raises
    SettingsError. `jobs=None` uses every core; a script with more than one needs `if __name__ == "__main__":`.
    """
    from citygauge.delivery.assessor import Assessor
    from citygauge.run import pipeline  # importing the package stays quick, and loads no numpy

    settings = make_settings(
        profile,
        snap_tol=snap_tol,
        planarity_tol=planarity_tol,
        fold_tol=fold_tol,
        planarity=planarity,
        crs=crs,
        axis_order=axis_order,
        schemas=schemas,
    )
    paths = [path] if isinstance(path, str | os.PathLike) else list(path)
    assessor = Assessor.from_files(settings, baseline, review)
    events = pipeline.run(paths, settings, jobs=jobs, draw=False)
    files = assessor.all_marked([event for event in events if isinstance(event, FileReport)])
    outcome = assessor.outcome()
    return Report(settings, tuple(files), outcome.gone, outcome.remarks)


def repair(
    path: str | os.PathLike[str],
    out: str | os.PathLike[str] | None = None,
    *,
    max_move: float = 0.05,
    only: Iterable[int] | None = None,
    add_solids: bool = False,
    dry_run: bool = False,
    profile: str | os.PathLike[str] = "sig3d",
    snap_tol: float | None = None,
    planarity_tol: float | None = None,
    fold_tol: float | None = None,
    planarity: str | None = None,
    crs: str | None = None,
    axis_order: str | None = None,
    schemas: str | os.PathLike[str] | None = None,
    jobs: int | None = 1,
) -> RepairReport:
    """Write a mended copy of a file, archive or folder. The arguments are those of `citygauge repair`.

    A file that cannot be read is refused with a finding of code 901. A wrong setting raises SettingsError, and an
    output that may not or cannot be written raises SaveError. `jobs` is as for `validate`.
    """
    from citygauge.run.repair.job import run_repair
    from citygauge.run.repair.wishes import make_wishes

    settings = make_settings(
        profile,
        snap_tol=snap_tol,
        planarity_tol=planarity_tol,
        fold_tol=fold_tol,
        planarity=planarity,
        crs=crs,
        axis_order=axis_order,
        schemas=schemas,
    )
    return run_repair(path, out, make_wishes(settings, max_move, only, add_solids), jobs=jobs, dry_run=dry_run)

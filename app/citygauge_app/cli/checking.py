"""Running the pipeline from the command line, with a progress bar where someone is watching."""

from collections.abc import Generator, Sequence
from contextlib import closing

from citygauge.model.events import CheckedBatch, Progress
from citygauge.model.findings import FileReport
from citygauge.model.settings import Settings
from citygauge.run import pipeline
from citygauge_app.cli.console import CallError
from citygauge_app.cli.progress import ProgressBar


def checked(
    paths: Sequence[str], settings: Settings, jobs: int | None, draw: bool
) -> Generator[CheckedBatch | FileReport, None, None]:
    bar = ProgressBar()
    try:
        with closing(pipeline.run(paths, settings, jobs=jobs, draw=draw)) as events:
            for event in events:
                if isinstance(event, Progress):
                    bar.show(event)
                    continue
                if isinstance(event, FileReport):
                    bar.wipe()
                yield event
    except pipeline.WorkerError as error:
        raise CallError(str(error)) from None
    finally:
        bar.wipe()

"""Bounds on input, far above real data, that keep a broken file from taking all time or memory."""

from citygauge.i18n import tr

NESTING = 128  # elements within elements, and links that lead to links
TEXT_BYTES = 100_000_000  # one text node, comment or tag
EXPANSION = 20  # faces reached through links, for each polygon and link of a piece; also the links to one curve
EXPANSION_FLOOR = 10_000  # faces that links may always reach
PLACED_POINTS = 5_000_000  # points of templates drawn for one file; further placements are drawn as boxes
PLACED_POINTS_FLOOR = 100_000  # for one piece, however small its share of the file
ARCHIVE_DEPTH = 4
COMPRESSION = 300  # unpacked bytes per packed byte
COMPRESSION_FLOOR = 20_000_000  # unpacked bytes that are always allowed
ORDINATE = 1e15  # beyond this a float cannot tell metres apart


class ReadError(Exception):
    """A file, or the rest of it, cannot be read. The message gives the cause."""

    def __init__(self, message: str, line: int | None = None) -> None:
        super().__init__(message, line)
        self.message = message
        self.line = line


def too_deep(line: int) -> ReadError:
    return ReadError(tr("Elements are nested more than {n} deep.", n=NESTING), line)

"""Bounds on input, far above real data, that keep a broken file from taking all time or memory."""

NESTING = 128  # elements within elements, and links that lead to links
TEXT_BYTES = 100_000_000  # one text node, comment or tag
EXPANSION = 20  # faces that one geometry reaches, for each polygon and link read with it
EXPANSION_FLOOR = 10_000
EXPANSION_TOTAL = 5_000_000  # faces reached by all geometries of a batch, on top of the above
PLACED_FACES = 20_000_000  # faces of templates drawn for one batch
COMPRESSION = 300  # unpacked bytes per packed byte
COMPRESSION_FLOOR = 20_000_000  # unpacked bytes that are always allowed
ORDINATE = 1e15  # beyond this a float cannot tell metres apart


class ReadError(Exception):
    """A file, or the rest of it, cannot be read. The message gives the cause."""

    def __init__(self, message: str, line: int | None = None) -> None:
        super().__init__(message, line)
        self.message = message
        self.line = line

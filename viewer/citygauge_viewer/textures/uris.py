"""Where the URI of an image may lead, told from its text alone."""

import re
from urllib.parse import unquote

_MOST_CLIMBED = 3  # folders above the model's
_LONGEST = 4096  # characters; no file system takes more
_LOCAL_FILE = re.compile(r"(?i)file:(//(localhost)?(?=/)|//(?=[a-z][:|]/))?")
_REMOTE = re.compile(r"(?i)//|/\?\?/|[a-z][a-z0-9+.-]+:/")  # a share, in Windows' two spellings, or a URL
_ABSOLUTE = re.compile(r"(?i)/|[a-z][:|]/")


def is_remote(uri: str) -> bool:
    return any(_REMOTE.match(path) for path in _readings(uri))


def ways_to(uri: str) -> list[list[str]]:
    """The names that lead from the model's folder to the file, the likeliest way first. Only leading ones are "..".

    An absolute path is one of its author's machine, and could be a share on this one. So only its ends are tried.
    """
    ways = []
    for path in _readings(uri) if len(uri) <= _LONGEST and not is_remote(uri) else ():
        names = steps(path)
        if _ABSOLUTE.match(path):
            ways += [names[start:] for start in range(names.count(".."), len(names))]
        elif names and names.count("..") <= _MOST_CLIMBED:
            ways.append(names)
    return ways


def steps(path: str) -> list[str]:
    names: list[str] = []
    for name in path.replace("\\", "/").split("/"):
        if name == ".." and names and names[-1] != "..":
            names.pop()
        elif name not in ("", "."):
            names.append(name)
    return names


def _readings(uri: str) -> list[str]:
    """As it stands, since many exporters do not encode a "%" in a name; and decoded."""
    texts = (text.strip().replace("\\", "/") for text in (uri, unquote(uri), unquote(uri, "latin-1")))
    return list(dict.fromkeys(text[local.end() :] if (local := _LOCAL_FILE.match(text)) else text for text in texts))

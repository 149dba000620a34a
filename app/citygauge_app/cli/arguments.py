"""The commands and their flags."""

import argparse
import re
from collections.abc import Sequence
from typing import NoReturn

from citygauge.i18n import tr
from citygauge.model.settings import AXIS_ORDERS, PLANARITY_METHODS, Settings
from citygauge.profiles import make_settings
from citygauge.version import VERSION
from citygauge_app.cli.console import CallError

_SETTINGS = ("snap_tol", "planarity_tol", "fold_tol", "planarity", "crs", "axis_order", "schemas")
_LARGEST_PICTURE = 16384


class _Parser(argparse.ArgumentParser):
    def __init__(self, command: str, description: str, epilog: str | None = None) -> None:
        # Abbreviated flags would stop working when a later release adds a similar one.
        super().__init__(
            f"citygauge {command}".strip(),
            description=description,
            epilog=epilog,
            allow_abbrev=False,
            formatter_class=argparse.RawDescriptionHelpFormatter,
        )
        self.set_defaults(command=command or None)

    def error(self, message: str) -> NoReturn:
        raise CallError(tr("{problem}. See “{command} --help”.", problem=message.rstrip("."), command=self.prog))


def parse(argv: Sequence[str]) -> argparse.Namespace:
    parsers = {"validate": _validate, "repair": _repair, "screenshot": _screenshot, "rules": _rules}
    if argv and argv[0] in parsers:
        return parsers[argv[0]]().parse_intermixed_args(argv[1:])
    return _window().parse_intermixed_args(argv)


def given_settings(arguments: argparse.Namespace) -> Settings | None:
    """None if no flag gives any."""
    values = {key: getattr(arguments, key) for key in _SETTINGS}
    if arguments.profile is None and all(value is None for value in values.values()):
        return None
    return make_settings(arguments.profile or "sig3d", **values)


def _window() -> _Parser:
    commands = {
        "validate PATH...": tr("check files without a window"),
        "repair PATH": tr("write a mended copy"),
        "screenshot FILE": tr("save a picture of a model"),
        "rules [CODE]": tr("what a code means and how to mend it"),
    }
    epilog = "\n".join([tr("other commands:"), *(f"  citygauge {usage:18}{text}" for usage, text in commands.items())])
    parser = _Parser("", tr("Open city models in a window, and see what is broken in them."), epilog)
    parser.add_argument("paths", nargs="*", metavar="FILE", help=_paths_help())
    parser.add_argument("--version", action="version", version=f"citygauge {VERSION}")
    _add_delivery(parser)
    _add_settings(parser)
    return parser


def _paths_help() -> str:
    return tr("a CityGML, GML or CityJSON file, an archive, a folder, or a pattern with * or ?")


def _validate() -> _Parser:
    epilog = tr("Exit status: 0 without errors, 1 with errors, 2 for a wrong call or an unreadable file.")
    parser = _Parser("validate", tr("Check city models against the SIG3D Modeling Guide."), epilog)
    parser.add_argument("paths", nargs="+", metavar="PATH", help=_paths_help())
    parser.add_argument("--json", action="store_true", help=tr("print the report as JSON, and nothing else"))
    parser.add_argument("--all", action="store_true", help=tr("list every finding in the summary"))
    _add_report(parser, ".json, .csv, .gpkg, .html")
    parser.add_argument("--strict", action="store_true", help=tr("exit with 1 for warnings too"))
    _add_delivery(parser)
    _add_jobs(parser)
    _add_settings(parser)
    return parser


def _repair() -> _Parser:
    epilog = tr("Exit status: 0 if no error is left, 1 if some are, 2 for a wrong call or an unreadable file.")
    parser = _Parser("repair", tr("Write a mended copy of a city model. The input is never changed."), epilog)
    parser.add_argument("path", metavar="PATH", help=tr("a CityGML, GML or CityJSON file, an archive or a folder"))
    parser.add_argument("-o", "--output", metavar="OUT", help=tr("the copy to write (NAME.repaired.EXT)"))
    parser.add_argument(
        "--max-move", type=_decimal, default=0.05, metavar="M", help=tr("how far a point may move, in metres (0.05)")
    )
    parser.add_argument(
        "--only", type=_codes, action="extend", metavar="CODES", help=tr("mend only these rules, such as 102,307")
    )
    parser.add_argument("--add-solids", action="store_true", help=tr("give buildings of loose surfaces (610) a solid"))
    parser.add_argument("--dry-run", action="store_true", help=tr("report what would be mended, and write no copy"))
    parser.add_argument("--json", action="store_true", help=tr("print the report as JSON, and nothing else"))
    _add_report(parser, ".json, .csv, .html")
    _add_jobs(parser)
    _add_settings(parser)
    return parser


def _add_report(parser: _Parser, kinds: str) -> None:
    parser.add_argument(
        "--report",
        action="append",
        default=[],
        metavar="OUT",
        help=tr("write a {kinds} or .pdf report; may be repeated", kinds=kinds),
    )
    parser.add_argument(
        "--max-pictures",
        type=lambda text: _whole(text, 0),
        default=50,
        metavar="N",
        help=tr("most features pictured in an HTML or PDF report (50)"),
    )


def _add_delivery(parser: _Parser) -> None:
    parser.add_argument(
        "--baseline", metavar="OLD.json", help=tr("the last delivery's JSON report; only what is new counts")
    )
    parser.add_argument("--review", metavar="FILE", help=tr("a review from the window; what it accepts does not count"))


def _add_jobs(parser: _Parser) -> None:
    parser.add_argument(
        "--jobs", type=lambda text: _whole(text, 1), metavar="N", help=tr("processes to use (all cores)")
    )


def _screenshot() -> _Parser:
    parser = _Parser("screenshot", tr("Save a picture of a model and its faults. It needs no display."))
    parser.add_argument("path", metavar="FILE", help=_paths_help())
    parser.add_argument("-o", "--output", required=True, metavar="OUT.png", help=tr("the picture to write"))
    parser.add_argument("--feature", metavar="ID", help=tr("show this feature"))
    parser.add_argument("--normals", action="store_true", help=tr("draw normal arrows"))
    parser.add_argument(
        "--colour",
        choices=("finding", "surface", "orientation", "appearance"),
        metavar="BY",
        help=tr("finding (the default), surface, orientation or appearance"),
    )
    parser.add_argument("--theme", metavar="NAME", help=tr("show the appearances of this theme"))
    parser.add_argument("--size", type=_size, default=(1600, 1000), metavar="WxH", help=tr("in pixels (1600x1000)"))
    _add_settings(parser)
    return parser


def _rules() -> _Parser:
    parser = _Parser("rules", tr("List the rules, or explain one."))
    parser.add_argument("code", nargs="?", metavar="CODE", help=tr("a rule's number or name"))
    return parser


def _add_settings(parser: _Parser) -> None:
    group = parser.add_argument_group(tr("settings"))
    group.add_argument("--profile", metavar="NAME", help=tr("sig3d (the default), iso19107 or a TOML file"))
    group.add_argument(
        "--snap-tol", type=_decimal, metavar="M", help=tr("points closer than this are one, in metres (0.001)")
    )
    group.add_argument(
        "--planarity-tol",
        type=_decimal,
        metavar="M",
        help=tr("how far a corner may be from its plane, in metres (0.01)"),
    )
    group.add_argument(
        "--fold-tol", type=_decimal, metavar="DEG", help=tr("largest angle within a polygon, in degrees (20)")
    )
    group.add_argument(
        "--planarity", choices=PLANARITY_METHODS, help=tr("by a fitted plane (the default), or by every three points")
    )
    group.add_argument(
        "--crs", metavar="NAME", help=tr("read coordinates in this reference system, such as EPSG:25832")
    )
    group.add_argument("--axis-order", choices=AXIS_ORDERS, help=tr("which ordinate comes first (auto)"))
    group.add_argument("--schemas", metavar="DIR", help=tr("also validate against the XML schemas in this folder"))


def _decimal(text: str) -> float:
    try:
        return float(text.replace(",", "."))
    except ValueError:
        raise argparse.ArgumentTypeError(tr("“{text}” is no number", text=text)) from None


def _whole(text: str, least: int) -> int:
    if not re.fullmatch("[0-9]{1,9}", text) or int(text) < least:
        raise argparse.ArgumentTypeError(tr("“{text}” is no whole number from {least} up", text=text, least=least))
    return int(text)


def _codes(text: str) -> list[int]:
    if not re.fullmatch(r" *[0-9]{3}([, ]+[0-9]{3})* *", text):
        raise argparse.ArgumentTypeError(tr("“{text}” is no list of codes such as 102,307", text=text))
    return [int(code) for code in re.findall("[0-9]+", text)]


def _size(text: str) -> tuple[int, int]:
    match = re.fullmatch(r"([0-9]{1,5})[xX×]([0-9]{1,5})", text)
    if not match or not all(64 <= int(side) <= _LARGEST_PICTURE for side in match.groups()):
        raise argparse.ArgumentTypeError(
            tr("“{text}” is no size such as 1600x1000, with sides from 64 to {most}", text=text, most=_LARGEST_PICTURE)
        )
    return int(match[1]), int(match[2])

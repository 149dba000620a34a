"""What the rows of the tree of features say."""

from citygauge.arrays import distinct, ints
from citygauge.i18n import ntr, tr
from citygauge.model.features import State
from citygauge_app import wording
from citygauge_app.window.browser.trees.tree_rows import TreeRow
from citygauge_app.window.session import Session
from citygauge_viewer.city import parts
from citygauge_viewer.city.city import City
from citygauge_viewer.scene import palette


def node_row(session: Session, node: int) -> TreeRow:
    city = session.city
    tally, name, kind = parts.tally(city, node), parts.name_of(city, node), city.type_of(node)
    errors = ntr("{n} error", "{n} errors", tally.errors) * bool(tally.errors)
    warnings = ntr("{n} warning", "{n} warnings", tally.warnings) * bool(tally.warnings)
    counted = {State.ERRORS: errors, State.WARNINGS: warnings}.get(tally.state)
    is_named_part = bool(city.names[node]) and city.features.parent[node] >= 0
    key = "" if is_named_part or name == city.ids[node] else city.ids[node]
    colour, hidden_by = palette.state_colour(tally.state, session.look.dark), _hidden_by(session, node)
    counts = wording.dotted(errors, warnings, ntr("{n} polygon", "{n} polygons", tally.polygons))
    return TreeRow(
        name,
        aside=counted or wording.state_name(tally.state),
        hint=wording.dotted(kind * (kind not in name.split()), "" if city.names[node] else _only_lod(city, node), key),
        tip="\n".join(filter(None, [about(city, node), counts, hidden_by])),
        colour=colour,
        hollow=tally.state != State.ERRORS,
        aside_colour=colour * (tally.state != State.VALID),
        quiet=bool(hidden_by),
        is_name=name != kind,
        hidden=bool(hidden_by),
    )


def about(city: City, node: int) -> str:
    is_top = city.features.parent[node] < 0  # spares a whole city's rows their tallies
    state = city.features.state[node] if is_top else parts.tally(city, node).state
    return wording.dotted(city.ids[node], city.names[node], city.type_of(node), wording.state_name(state))


def _only_lod(city: City, node: int) -> str:
    """CityJSON repeats a building's nameless surfaces for each LoD."""
    if city.features.parent[node] < 0 or int(city.features.lods[city.features.top[node]]).bit_count() < 2:
        return ""
    lods = distinct(city.uses_of(node).lod)
    return wording.lod_name(city.lods[lods[0]]) if len(lods) == 1 else ""


def _hidden_by(session: Session, node: int) -> str:
    """Empty if it is not hidden."""
    city, look = session.city, session.look
    if not (look.hidden or look.hidden_types):
        return ""
    nodes, types = parts.hiders(city, ints([node]), look.hidden, look.hidden_types)
    names = [parts.name_of(city, each) for each in sorted(nodes)] + [
        tr("all {type}", type=each) for each in sorted(types)
    ]
    return tr("Hidden. A click on the eye shows {names} again.", names=wording.some(names, 3)) if names else ""

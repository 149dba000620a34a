"""What the window and the command line say about appearances that cannot be shown."""

from collections import Counter

from citygauge.i18n import ntr, number, tr
from citygauge_app.wording import printable
from citygauge_viewer.appearance.dressing import Complaint
from citygauge_viewer.city.city import City
from citygauge_viewer.scene.wearing.attire import Attire
from citygauge_viewer.textures.image_files import Lack

_LONGEST_NAME = 60


def none_in(city: City) -> str:
    if len(city.models) > 1:
        return tr("These files have no textures or materials.")
    return tr("This file has no textures or materials.")


def shortfall(attire: Attire) -> str:
    """One line; empty if all is shown."""
    sentences, complaints = [], attire.complaints
    if lacking := attire.atlas.lacking:
        counts = Counter(lacking.values())
        shown = {lack: number(counts[lack]) for lack in Lack}
        causes = {
            Lack.MISSING: tr("{n} missing", n=shown[Lack.MISSING]),
            Lack.REMOTE: tr("{n} on the network and not fetched", n=shown[Lack.REMOTE]),
            Lack.BROKEN: tr("{n} unreadable", n=shown[Lack.BROKEN]),
            Lack.OVERSIZED: tr("{n} too large", n=shown[Lack.OVERSIZED]),
        }
        why = ", ".join(text for lack, text in causes.items() if counts[lack])
        name = printable(" ".join(next(iter(lacking)).uri.split()))
        name = name if len(name) <= _LONGEST_NAME else f"…{name[-_LONGEST_NAME:]}"
        sentences.append(
            ntr(
                "Grey stands in for {n} image ({why}): “{name}”.",
                "Grey stands in for {n} images ({why}), such as “{name}”.",
                len(lacking),
                why=why,
                name=name,
            )
        )
    if count := complaints[Complaint.COORDINATES] + complaints[Complaint.PLACEMENT]:
        sentences.append(
            ntr("On {n} face the texture cannot be placed.", "On {n} faces the texture cannot be placed.", count)
        )
    if count := complaints[Complaint.UNREADABLE]:
        sentences.append(
            ntr("{n} material or texture cannot be read.", "{n} materials or textures cannot be read.", count)
        )
    return " ".join(sentences)

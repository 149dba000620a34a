"""The tables of a draft while they grow: a list for each column, so that a reader may also fill one at a stroke."""

from dataclasses import dataclass, field


@dataclass(slots=True)
class FeatureRows:
    """See `Features`."""

    id: list[str] = field(default_factory=list)
    anonymous: list[bool] = field(default_factory=list)
    type: list[str] = field(default_factory=list)
    name: list[str] = field(default_factory=list)
    line: list[int] = field(default_factory=list)
    parent: list[int] = field(default_factory=list)

    def __len__(self) -> int:
        return len(self.id)

    def add(self, *, id: str, anonymous: bool, type: str, name: str, line: int, parent: int) -> int:
        self.id.append(id)
        self.anonymous.append(anonymous)
        self.type.append(type)
        self.name.append(name)
        self.line.append(line)
        self.parent.append(parent)
        return len(self.id) - 1


@dataclass(slots=True)
class HolderRows:
    feature: list[int] = field(default_factory=list)
    lod: list[str] = field(default_factory=list)
    name: list[str] = field(default_factory=list)
    address: list[int] = field(default_factory=list)

    def __len__(self) -> int:
        return len(self.feature)

    def add(self, feature: int, lod: str, name: str, address: int) -> int:
        self.feature.append(feature)
        self.lod.append(lod)
        self.name.append(name)
        self.address.append(address)
        return len(self.feature) - 1


@dataclass(slots=True)
class PolygonRows:
    holder: list[int] = field(default_factory=list)
    address: list[int] = field(default_factory=list)
    kind: list[int] = field(default_factory=list)
    id: list[str] = field(default_factory=list)
    ring_count: list[int] = field(default_factory=list)
    ring_lists: list[int] = field(default_factory=list)  # the position list of each ring, polygon after polygon

    def __len__(self) -> int:
        return len(self.holder)

    def add(self, holder: int, address: int, kind: int, id: str, rings: list[int]) -> int:
        self.holder.append(holder)
        self.address.append(address)
        self.kind.append(kind)
        self.id.append(id)
        self.ring_count.append(len(rings))
        self.ring_lists += rings
        return len(self.holder) - 1


@dataclass(slots=True)
class CurveRows:
    holder: list[int] = field(default_factory=list)
    address: list[int] = field(default_factory=list)
    kind: list[int] = field(default_factory=list)
    pos_list: list[int] = field(default_factory=list)
    other_form: dict[int, str] = field(default_factory=dict)  # see `Curves`

    def __len__(self) -> int:
        return len(self.holder)

    def add(self, holder: int, address: int, kind: int, pos_list: int) -> int:
        self.holder.append(holder)
        self.address.append(address)
        self.kind.append(kind)
        self.pos_list.append(pos_list)
        return len(self.holder) - 1

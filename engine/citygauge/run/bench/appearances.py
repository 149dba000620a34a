"""Letting a mended batch take along what the mend has changed of appearances outside its own text."""

from citygauge.model.addresses import AddressBook
from citygauge.read.cityjson.addresses import AddedPairs, JsonAddresses
from citygauge.read.gml.addresses import FarEntry, GmlAddresses
from citygauge.write.cityjson.workspace import JsonWorkspace
from citygauge.write.gml.excerpt import Excerpt
from citygauge.write.workspace import Workspace


def add_appearances(book: AddressBook, workspace: Workspace) -> None:
    """`book` is that of the workspace's batch, which is of one cluster."""
    if isinstance(book, GmlAddresses) and isinstance(workspace, Excerpt):
        book.far_entries = tuple(FarEntry(entry.end - 1, entry.text) for entry in workspace.entries)
    elif isinstance(book, JsonAddresses) and isinstance(workspace, JsonWorkspace):
        of_objects = {number: pair for family in workspace.families for number, pair in family.pairs.added().items()}
        book.added_pairs = AddedPairs(of_objects, workspace.templates.pairs.added())

"""A town with things to mend, and the ways to its copy."""

from pathlib import Path

import numpy as np
from PySide6.QtWidgets import QFileDialog

import citygauge
from citygauge_app.window.dialogs.question import Question
from shapes import UTM
from viewer import towns


def raised(faces, corner, by):
    """One corner, in all its faces."""
    at = np.add(UTM, corner)
    return [[[np.add(p, (0, 0, by)) if np.allclose(p, at, rtol=0) else p for p in ring] for ring in f] for f in faces]


def town():
    """The street, a second house that is flipped, and one whose roof is bent."""
    more = {"turned": towns.with_flipped(towns.block(90), 3), "bent": raised(towns.block(120), (120, 0, 10), 0.06)}
    return [*towns.street(), *(towns.house(name, faces) for name, faces in more.items())]


def by_command_line(path, **options):
    out = Path(path).with_name("by-command-line")
    citygauge.repair(path, out, **options)
    data = out.read_bytes()
    out.unlink()
    return data


def name_the_copy(user, path):
    user.dialog(QFileDialog).setOption(QFileDialog.Option.DontConfirmOverwrite)
    user.name_file(path)


def saved(user, name="copy.gml"):
    user.press("Ctrl+S")
    name_the_copy(user, user.folder / name)
    return (user.folder / name).read_bytes()


def answer(user, text):
    user.push(text, user.dialog(Question))


def codes(user):
    return sorted(user.session.city.problems.code[user.session.listed].tolist())

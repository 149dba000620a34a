"""Finished pictures of a scene, at any size."""

import os
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager

from PySide6.QtCore import QBuffer, QRectF, Qt
from PySide6.QtGui import QColor, QGuiApplication, QImage, QImageWriter, QPainter

from citygauge.report.files import replacing
from citygauge_app.pictures.annotations import annotate
from citygauge_app.pictures.painting import font, tint
from citygauge_viewer.scene import palette
from citygauge_viewer.scene.marks.kinds import Mark
from citygauge_viewer.scene.scene import Scene

SMALLEST, LARGEST = 64, 8192  # pixels a side
SCALE = 1.5  # of the pictures in a report: sharp in print and on dense screens
_CAPTION_HEIGHT = 54


def start_qt() -> None:
    """Text needs an application object. Qt's display-less platform finds fonts only on Linux."""
    if QGuiApplication.instance() is None:
        QGuiApplication(["citygauge"] + ([] if sys.platform in ("win32", "darwin") else ["-platform", "offscreen"]))


@contextmanager
def sized(scene: Scene, pixels: tuple[int, int], scale: float | None = None) -> Iterator[None]:
    """Give the scene the size of a picture. Labels grow with a large one, so that they stay readable."""
    before = scene.size, scene.scale
    scene.scale = scale or max(min(pixels[0] / 1200, pixels[1] / 750), 1)
    scene.size = pixels[0] / scene.scale, pixels[1] / scene.scale
    try:
        yield
    finally:
        scene.size, scene.scale = before


def photograph(
    scene: Scene,
    caption: tuple[str, str] | None = None,
    *,
    legend: bool = True,
    numbered: Sequence[int] = (),
    on_top: Callable[[], Sequence[Mark]] = tuple,
) -> QImage:
    """The scene as it stands. A caption takes a strip at the bottom, so `on_top` is asked once that is taken off."""
    width, height = whole = scene.size
    image = QImage(round(width * scene.scale), round(height * scene.scale), QImage.Format.Format_RGB32)
    caption = caption if height >= 3 * _CAPTION_HEIGHT else None
    painter = QPainter(image)
    try:
        scene.size = width, height - _CAPTION_HEIGHT * bool(caption)
        scene.look_from(scene.view)
        rows = scene.capture()
        painter.drawImage(
            0, 0, QImage(rows.data, rows.shape[1], rows.shape[0], rows.strides[0], QImage.Format.Format_RGB888)
        )
        painter.scale(scene.scale, scene.scale)
        marks = on_top()
        annotate(painter, scene, legend=legend, numbered=numbered, on_top=marks, with_inset=not marks)
        if caption:
            _caption(painter, QRectF(0, scene.size[1], width, _CAPTION_HEIGHT), caption, palette.tones(scene.look.dark))
    finally:
        painter.end()
        scene.size = whole
    return image


def encoded(image: QImage, kind: str) -> bytes:
    """The bytes of a "png" or "jpeg" file."""
    buffer = QBuffer()
    writer = QImageWriter(buffer, kind.encode())
    writer.setQuality(90 if kind == "jpeg" else -1)
    if not writer.write(image):
        raise RuntimeError(f"Qt cannot write {kind}: {writer.errorString()}")
    return bytes(buffer.data().data())


def save_png(image: QImage, target: str | os.PathLike[str]) -> None:
    image.setText("Software", "citygauge")  # by this an earlier screenshot is told from an input, and may be replaced
    with replacing(target) as draft:
        draft.write_bytes(encoded(image, "png"))


def _caption(painter: QPainter, strip: QRectF, lines: tuple[str, str], tones: palette.Tones) -> None:
    painter.fillRect(strip.adjusted(0, -1, 1, 1), QColor(tones.paper))
    painter.fillRect(QRectF(0, strip.top() - 1, strip.width(), 1), tint(tones.ink, 0.15))
    for text, style, top, strength in zip(lines, (font(15, bold=True), font(13)), (7, 28), (1, 0.75), strict=True):
        painter.setFont(style)
        painter.setPen(tint(tones.ink, strength))
        box = QRectF(14, strip.top() + top, strip.width() - 28, 20)
        shown = painter.fontMetrics().elidedText(" ".join(text.split()), Qt.TextElideMode.ElideMiddle, int(box.width()))
        painter.drawText(box, Qt.AlignmentFlag.AlignVCenter, shown)

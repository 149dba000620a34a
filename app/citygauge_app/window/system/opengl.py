"""Whether this machine can draw the scene."""

from PySide6.QtGui import QGuiApplication, QOffscreenSurface, QOpenGLContext, QSurfaceFormat

NEEDED = (3, 2)


def ask_for_opengl() -> None:
    """On Wayland the format must be the default before any window exists."""
    wanted = QSurfaceFormat()
    wanted.setRenderableType(QSurfaceFormat.RenderableType.OpenGL)
    wanted.setProfile(QSurfaceFormat.OpenGLContextProfile.CoreProfile)
    wanted.setVersion(*NEEDED)
    wanted.setDepthBufferSize(24)
    QSurfaceFormat.setDefaultFormat(wanted)


def has_opengl() -> bool:
    if QGuiApplication.platformName() in ("offscreen", "minimal", "vnc"):  # these cannot show a QOpenGLWidget
        return False
    context, surface = QOpenGLContext(), QOffscreenSurface()
    if not context.create():
        return False
    surface.create()
    usable = surface.isValid() and context.makeCurrent(surface)
    if usable:
        context.doneCurrent()
    given = context.format()
    return usable and not context.isOpenGLES() and (given.majorVersion(), given.minorVersion()) >= NEEDED

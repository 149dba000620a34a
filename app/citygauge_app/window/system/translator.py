"""Qt's translation calls, answered from the same catalogue as the engine's."""

from PySide6.QtCore import QCoreApplication, QLibraryInfo, QLocale, QTranslator

from citygauge import i18n


class CatalogueTranslator(QTranslator):
    def isEmpty(self) -> bool:
        return False

    def translate(self, context: str, text: str, disambiguation: str | None = None, n: int = -1) -> str | None:
        return i18n.catalogue(i18n.language()).get(text)


def install_translators(application: QCoreApplication) -> list[QTranslator]:
    """Qt's own words, as on a file dialog, come from its own catalogue."""
    language = i18n.language()
    QLocale.setDefault(QLocale(language))
    if language == "en":
        return []
    stock = QTranslator(application)
    stock.load(f"qtbase_{language}", QLibraryInfo.path(QLibraryInfo.LibraryPath.TranslationsPath))
    translators = [CatalogueTranslator(application), stock]
    for translator in translators:
        application.installTranslator(translator)
    return translators

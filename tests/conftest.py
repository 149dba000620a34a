import os

import pytest
from hypothesis import HealthCheck, settings

from citygauge import i18n

os.environ["CITYGAUGE_LANGUAGE"] = "en"
settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    max_examples=int(os.environ.get("CITYGAUGE_EXAMPLES", 30)),
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def _back_to_english():
    yield
    i18n.set_language("en")

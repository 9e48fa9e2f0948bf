import gc
import os

import pytest
from hypothesis import HealthCheck, settings

from tests.browsing import chromium

# No test may fetch the handwriting model.
os.environ["HF_HUB_OFFLINE"] = "1"
# Each worker has one core, and a library's idle threads would spin on another worker's.
for name in ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "OPENCV_FOR_THREADS_NUM"):
    os.environ[name] = "1"
gc.set_threshold(20_000)

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=60,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


def pytest_collection_finish():
    """The modules and tests live to the end, so searching them for garbage is wasted."""
    gc.freeze()


@pytest.fixture(scope="module")
def browser():
    """Not for the session: Playwright holds the main thread's event loop while it runs."""
    with chromium() as running:
        yield running

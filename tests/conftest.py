import pytest
from hypothesis import HealthCheck, Phase, settings
from support import template

import geomgen

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
    max_examples=40,
    phases=[Phase.explicit, Phase.generate],  # shrinking a CAD build takes minutes
)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def package(tmp_path_factory):
    """A template's whole package, built once."""
    built = {}

    def of(name):
        if name not in built:
            built[name] = geomgen.build(template(name), tmp_path_factory.mktemp(name) / name)
        return built[name]

    return of

import numpy as np
import pytest

from benchmarks.forms_envelopes import printed
from recognition.forms import Form, examples


@pytest.fixture
def random():
    return np.random.default_rng(7)


@pytest.fixture(scope="session")
def envelope():
    return Form(*examples.envelope())


@pytest.fixture(scope="session")
def certificate():
    return Form(*examples.certificate())


@pytest.fixture
def certificate_paper():
    return printed(examples.certificate()[1])

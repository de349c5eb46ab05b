import numpy as np
import pytest

import nonoverlap


@pytest.fixture(scope="session")
def discs():
    """Off-centre discs of radii 1 and 0.5, so that a wrong sign or a swap would show."""
    return nonoverlap.Pair("(x - 1)^2 + y^2 <= 1", "(x - 0.75)^2 + y^2 <= 0.25")


@pytest.fixture(scope="session")
def disc_gap():
    """The distance between those discs at N × 3 poses, which is minus the depth if they overlap."""

    def gap(poses):
        x, y, angle = np.asarray(poses, float).T
        return np.hypot(x + 0.75 * np.cos(angle) - 1, y + 0.75 * np.sin(angle)) - 1.5

    return gap


@pytest.fixture
def poses():
    return np.random.default_rng(1).uniform([-3, -3, -4], [4, 3, 4], (400, 3))

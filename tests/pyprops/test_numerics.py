import numpy as np

from pyprops.numerics import batch


def ulps(found, exact):
    return abs(found - exact) / np.spacing(abs(exact))


def test_exp_and_log_in_batches_are_as_exact_as_the_librarys():
    rng = np.random.default_rng(1)
    x = np.concatenate([rng.uniform(-700, 709, 100_000), rng.normal(0, 1, 100_000)])
    assert ulps(batch.apply("exp", x), np.exp(x)).max() <= 1
    x = np.concatenate(
        [np.exp(rng.uniform(-690, 700, 100_000)), rng.uniform(0.5, 2, 100_000), 1 + rng.normal(0, 1e-9, 1000)]
    )
    assert ulps(batch.apply("log", x), np.log(x)).max() <= 2


def test_exp_at_its_ends():
    found = batch.apply("exp", [0, -701, -1e300, -np.inf, 710, np.inf, np.nan])
    assert found[:6] == [1, 0, 0, 0, np.inf, np.inf] and np.isnan(found[6])

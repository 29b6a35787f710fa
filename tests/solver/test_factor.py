"""The sparse factor, against SciPy's LU."""

import os
import subprocess
from types import SimpleNamespace

import numpy as np
import pytest
from scipy import sparse
from scipy.sparse.linalg import spsolve

from glareccx.native.library import library_folder
from tests.solver.hosts import build_host


@pytest.fixture(scope="module")
def host(tmp_path_factory):
    return build_host("factor_host.c", tmp_path_factory.mktemp("host"))


def springs(shape, seed=0, ground=0.05, softer=None):
    """A grid of nodes with three freedoms, each joined to its neighbours by a random spring, and to the ground."""
    rng, nodes = np.random.default_rng(seed), np.arange(np.prod(shape)).reshape(shape)
    pairs = np.vstack([np.column_stack([np.delete(nodes, end, k).ravel() for end in (-1, 0)]) for k in range(3)])
    stiffness = rng.uniform(0.1, 10, len(pairs)) * np.where(pairs.max(axis=1) < (softer or 0), 0.3, 1)
    links = sparse.coo_array((np.tile([1, -1], len(pairs)), (np.arange(pairs.size) // 2, pairs.ravel())))
    graph = links.T @ sparse.diags_array(stiffness) @ links + ground * sparse.eye_array(nodes.size)
    return sparse.csc_array(sparse.kron(graph, [[3, 1, 0.5], [1, 2, 0.2], [0.5, 0.2, 1]]))


def factorised(host, first, second, threads=2):
    """What the exact factor and the rough one give for the second matrix."""
    lower = [sparse.tril(matrix, -1, "csc").sorted_indices() for matrix in (first, second)]
    n = first.shape[0]
    b = np.random.default_rng(1).normal(size=n)
    whole = np.concatenate([[n], lower[0].indptr, lower[0].indices]).astype(np.int32)
    reals = np.concatenate([first.diagonal(), lower[0].data, second.diagonal(), lower[1].data, b])
    environment = os.environ | {"OMP_NUM_THREADS": str(threads), "LD_LIBRARY_PATH": str(library_folder())}
    out = subprocess.check_output([host], input=whole.tobytes() + reals.tobytes(), env=environment)
    return [
        SimpleNamespace(is_positive=r[0], is_exact=r[1], stale=r[2], x=r[3 : 3 + n], fresh=r[3 + n :], b=b)
        for r in np.frombuffer(out).reshape(2, -1)
    ]


def energy_error(matrix, found):
    expected = spsolve(matrix, found.b)
    return np.sqrt((found.x - expected) @ matrix @ (found.x - expected) / (expected @ found.b))


LARGE = (16, 16, 9)
MATRICES = {
    "one equation": lambda: sparse.csc_array([[4.0]]),
    "no coupling": lambda: sparse.csc_array(sparse.diags_array(np.arange(1.0, 30))),
    "a chain": lambda: springs((41, 1, 1)),
    "two bodies": lambda: sparse.csc_array(sparse.block_diag([springs((9, 8, 7)), springs((12, 11, 5), seed=2)])),
    "fronts of several tiles": lambda: springs(LARGE),
}


@pytest.mark.parametrize("name", MATRICES)
def test_exact_factor_solves_to_round_off_and_a_rough_one_to_a_per_cent(host, name):
    matrix = MATRICES[name]()
    exact, rough = factorised(host, matrix, matrix)
    assert energy_error(matrix, exact) < 1e-11
    assert energy_error(matrix, rough) < 0.01
    assert rough.is_exact == (matrix.shape[0] < 1000)


def test_rows_of_any_scale_are_solved_alike(host):
    scale = sparse.diags_array(10 ** np.random.default_rng(3).uniform(-12, 12, 3 * 9 * 9 * 9))
    matrix = sparse.csc_array(scale @ springs((9, 9, 9)) @ scale)
    rough = factorised(host, matrix, matrix)[1]
    expected = spsolve(springs((9, 9, 9)), rough.b / scale.diagonal())
    assert not rough.is_exact
    assert np.abs(rough.x * scale.diagonal() - expected).max() < 0.01 * np.abs(expected).max()


def test_local_change_renews_part_of_the_factor_and_gives_the_digits_of_a_new_one(host):
    changed = springs(LARGE, softer=30)
    for found in factorised(host, springs(LARGE), changed):
        assert 0 < found.stale < 0.8
        assert np.array_equal(found.x, found.fresh)
        assert energy_error(changed, found) < 0.01


def test_any_number_of_threads_gives_the_same_digits(host):
    one, five = (factorised(host, springs(LARGE), springs(LARGE, softer=30), threads) for threads in (1, 5))
    assert all(a.x.any() and np.array_equal(a.x, b.x) for a, b in zip(one, five, strict=True))


def test_body_that_is_all_but_free_gets_an_exact_factor(host):
    loose = springs((9, 9, 9), ground=1e-9)
    rough = factorised(host, springs((9, 9, 9)), loose)[1]
    assert rough.is_exact
    assert energy_error(loose, rough) < 1e-4


@pytest.mark.parametrize("ground", [-0.01, np.nan])
def test_matrix_that_is_not_positive_is_refused_and_spoils_no_later_factor(host, ground):
    good, bad = springs((9, 9, 9)), springs((9, 9, 9), ground=ground)
    assert not any(found.is_positive for found in factorised(host, good, bad))
    assert all(energy_error(good, found) < 1e-11 for found in factorised(host, bad, good))

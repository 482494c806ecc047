"""Lagrange's triangles and tetrahedra of any degree. Places in them are rows of barycentric weights."""
from itertools import combinations_with_replacement, product

import numpy as np


def node_corners(corners, degree):
    """Each node as the `degree` corners whose mean it is."""
    return np.array(list(combinations_with_replacement(range(corners), degree)))


def lattice(corners, degree):
    return np.eye(corners)[node_corners(corners, degree)].mean(axis=1)


def monomials(places, powers):
    """A negative power counts as zero."""
    tables = [np.vander(column, powers.max() + 1, increasing=True) for column in places.T]
    return np.prod([table[:, np.maximum(each, 0)] for table, each in zip(tables, powers.T)], axis=0)


def shape_functions(degree, weights):
    """The functions, and their derivatives along all weights but the first."""
    dimension = weights.shape[1] - 1
    powers = np.array([each for each in product(range(degree + 1), repeat=dimension) if sum(each) <= degree])
    inverse = np.linalg.inv(monomials(lattice(dimension + 1, degree)[:, 1:], powers))
    slopes = [powers @ step * monomials(weights[:, 1:], powers - step) @ inverse for step in np.eye(dimension, dtype=int)]
    return monomials(weights[:, 1:], powers) @ inverse, np.stack(slopes, axis=-1)


def quadrature(dimension, order):
    """Gauss's rule on a cube, collapsed onto the simplex."""
    roots, shares = np.polynomial.legendre.leggauss(order)
    rest, weight, columns = 1, 1, []
    for pick in np.indices([order] * dimension).reshape(dimension, -1):
        weight = weight * rest * shares[pick] / 2
        columns.append(rest * (roots[pick] + 1) / 2)
        rest = rest - columns[-1]
    return np.column_stack([rest, *columns]), weight


def sample(degree, nodal, weights):
    """Vectors at the nodes of elements, interpolated: values and derivatives, by element and row of weights."""
    values, slopes = shape_functions(degree, weights)
    return values @ nodal, np.einsum('qnk,end->eqdk', slopes, nodal, optimize=True)


def area_vectors(tangents):
    return np.cross(tangents[..., 0], tangents[..., 1])


def unit(vectors):
    return vectors / np.linalg.norm(vectors, axis=-1, keepdims=True)

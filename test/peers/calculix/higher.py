"""Solves elements of any degree, which CalculiX does not have, with SuiteSparse's CHOLMOD."""
import ctypes
from ctypes import c_int, c_size_t, c_void_p
from ctypes.util import find_library

import numpy as np

from simplices import quadrature, shape_functions


def structure(sizes, arrays, flags):
    """One of CHOLMOD's structures, which all run: sizes, pointers, flags."""
    types = [c_size_t] * len(sizes) + [c_void_p] * len(arrays) + [c_int] * len(flags)
    layout = type('Layout', (ctypes.Structure,), {'_fields_': [(f'f{i}', each) for i, each in enumerate(types)]})
    return ctypes.pointer(layout(*sizes, *[None if array is None else array.ctypes.data for array in arrays], *flags))


def cholesky_solve(rows, columns, entries, right):
    """The entries are those of the upper triangle."""
    library, common, size = ctypes.CDLL(find_library('cholmod')), ctypes.create_string_buffer(1 << 16), len(right)

    def call(name, *arguments):
        function = getattr(library, f'cholmod_l_{name}')
        function.restype = c_void_p
        return c_void_p(function(*arguments, common))

    call('start')
    upper, long_indices, real, double = 1, 2, 1, 0
    triplets = structure([size, size, len(entries), len(entries)], [rows, columns, entries, None], [upper, long_indices, real, double])
    matrix = call('triplet_to_sparse', triplets, c_size_t(0))
    factor = call('analyze', matrix)
    call('factorize', matrix, factor)
    dense = call('solve', 0, factor, structure([size, 1, size, size], [right, None], [real, double]))
    solution = np.ctypeslib.as_array(ctypes.cast(dense, ctypes.POINTER(ctypes.POINTER(ctypes.c_double)))[4], [size]).copy()
    for name, held in [('sparse', matrix), ('factor', factor), ('dense', dense)]:
        call(f'free_{name}', ctypes.byref(held))
    return solution


def stiffness(elements, material):
    """3 × 3 blocks for the pairs of nodes (row, column) with row ≤ column."""
    modulus, ratio = material['youngsModulus'], material['poissonsRatio']
    shear, lame = modulus / (2 + 2 * ratio), modulus * ratio / (1 + ratio) / (1 - 2 * ratio)
    rule, weights = quadrature(3, elements.degree + 1)
    slopes, count = shape_functions(elements.degree, rule)[1], len(elements.points)
    is_upper = elements.tets[:, :, None] <= elements.tets[:, None, :]
    products = []
    for first in range(0, len(elements.tets), 100):
        tets = elements.tets[first : first + 100]
        tangents = elements.sample(tets, rule)[1]
        gradients = (slopes @ np.linalg.inv(tangents)).reshape(len(tets), len(rule), -1)
        product = (gradients * (np.linalg.det(tangents) * weights)[..., None]).transpose(0, 2, 1) @ gradients
        products.append(product.reshape(len(tets), -1, 3, tets.shape[1], 3).transpose(0, 1, 3, 2, 4)[is_upper[first : first + 100]])
    pairs, slots = np.unique((elements.tets[:, :, None] * count + elements.tets[:, None, :])[is_upper], return_inverse=True)
    sums = np.column_stack([np.bincount(slots, column) for column in np.concatenate(products).reshape(-1, 9).T]).reshape(-1, 3, 3)
    traces = np.trace(sums, axis1=1, axis2=2)[:, None, None] * np.eye(3)
    return *np.divmod(pairs, count), lame * sums + shear * (sums.transpose(0, 2, 1) + traces)


def solve(elements, material, loads, restraints):
    """Each node's displacement, and the force of the supports on it."""
    rows, columns, blocks = stiffness(elements, material)

    def forces(displacements):
        ahead = np.einsum('pab,pb->pa', blocks, displacements[columns])
        back = np.einsum('pab,pa->pb', blocks, displacements[rows]) * (rows != columns)[:, None]
        return np.column_stack([np.bincount(rows, ahead[:, axis]) + np.bincount(columns, back[:, axis]) for axis in range(3)])

    imposed, free = np.zeros_like(loads), np.tile(np.eye(3), (len(loads), 1, 1))
    for node, held in restraints.items():
        table = np.array(list(held.values()))
        inverse = np.linalg.pinv(table[:, :3])
        imposed[node], free[node] = inverse @ table[:, 3], np.eye(3) - inverse @ table[:, :3]
    is_held = np.isin(np.arange(len(loads)), list(restraints))
    touched, projected = is_held[rows] | is_held[columns], blocks.copy()
    projected[touched] = free[rows[touched]] @ blocks[touched] @ free[columns[touched]]
    projected[rows == columns] += (np.eye(3) - free) * blocks[rows == columns, :1, :1]
    i, j = np.broadcast_arrays(3 * rows[:, None, None] + np.arange(3)[:, None], 3 * columns[:, None, None] + np.arange(3))
    kept = (i <= j) & (projected != 0)
    right = np.einsum('nab,nb->na', free, loads - forces(imposed)).ravel()
    displacements = imposed + cholesky_solve(i[kept], j[kept], projected[kept], right).reshape(-1, 3)
    reactions = forces(displacements) - loads
    if not abs(np.einsum('nab,nb->na', free, reactions)).max() < 1e-5 * abs(right).max():
        raise RuntimeError('The factorisation failed.')
    return displacements, reactions

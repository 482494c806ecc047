"""
The quickest ordinary use of gmsh and CalculiX, for timing: one even mesh of a STEP file, clamps and forces on faces
in coordinate planes. Reads {project, size} as JSON, and prints the unknowns and the largest displacement.
"""
import json
import sys

import gmsh
import numpy as np

from ccx import deck_of, run
from shapes import build, start

request = json.load(sys.stdin)
project, mesh = request['project'], gmsh.model.mesh
start()
build(project['geometry'])
gmsh.option.setNumber('Mesh.MeshSizeMax', request['size'])
mesh.generate(3)
mesh.setOrder(2)
tags, coordinates, _ = mesh.getNodes()
order = np.argsort(tags)
points = coordinates.reshape(-1, 3)[order]
tets, triangles = (np.searchsorted(tags[order], mesh.getElementsByType(kind)[1]).reshape(-1, size) for kind, size in [(11, 10), (9, 6)])

boundary, loads = [], np.zeros_like(points)
for condition in project['conditions']:
    ((axis, level),) = condition['on'].items()
    face = triangles[(abs(points[triangles, 'xyz'.index(axis)] - level) < 1e-6 * np.ptp(points)).all(axis=1)]
    if condition['type'] == 'fixed':
        boundary += [f'{node + 1},1,3' for node in np.unique(face)]
    elif condition['type'] == 'force':
        a, b, c = points[face[:, :3].T]
        areas = np.linalg.norm(np.cross(b - a, c - a), axis=1)
        np.add.at(loads, face[:, 3:], (areas / areas.sum() / 3)[:, None, None] * condition['value'])
    else:
        raise ValueError('Only clamps and forces are timed.')

deck = deck_of(points, tets[:, [0, 1, 2, 3, 4, 5, 6, 7, 9, 8]], project['material'], boundary, loads)
displacements = run([*deck, '*NODE PRINT,NSET=NODES\nU\n*EL FILE\nS\n*END STEP'])
print(json.dumps({'unknowns': points.size, 'deflection': np.linalg.norm(displacements, axis=1).max()}))

"""Solves quadratic elements with CalculiX."""
import os
import subprocess
import tempfile

import numpy as np

NODE_ORDER = [0, 4, 7, 9, 1, 5, 2, 3, 6, 8]


def run(deck):
    """The rows of the nodal tables that the deck prints."""
    with tempfile.TemporaryDirectory() as folder:
        with open(os.path.join(folder, 'part.inp'), 'w') as file:
            file.write('\n'.join(deck) + '\n')
        job = subprocess.run(['ccx', 'part'], cwd=folder, capture_output=True, text=True)
        if job.returncode or '*ERROR' in job.stdout:
            raise RuntimeError(f'CalculiX failed:\n{job.stdout[-1500:]}')
        with open(os.path.join(folder, 'part.dat')) as file:
            return np.array([words[1:] for words in map(str.split, file) if words and words[0].isdigit()], dtype=float)


def deck_of(points, tets, material, boundary, loads, equations=()):
    return [
        '*NODE,NSET=NODES',
        *[f'{i + 1},{x:.12e},{y:.12e},{z:.12e}' for i, (x, y, z) in enumerate(points.tolist())],
        '*ELEMENT,TYPE=C3D10,ELSET=PART',
        *[','.join(map(str, [i + 1, *tet])) for i, tet in enumerate((tets + 1).tolist())],
        *(['*EQUATION', *equations] if equations else []),
        f"*MATERIAL,NAME=M\n*ELASTIC\n{material['youngsModulus']:.12e},{material['poissonsRatio']:.12e}",
        '*SOLID SECTION,ELSET=PART,MATERIAL=M\n*STEP\n*STATIC\n*BOUNDARY',
        *boundary,
        '*CLOAD',
        *[f'{node + 1},{axis + 1},{loads[node, axis]:.12e}' for node, axis in zip(*np.nonzero(loads))],
    ]


def solve(elements, material, loads, restraints):
    """Each node's displacement, and the force of the supports on it."""
    boundary, equations = [], []
    for node, rows in restraints.items():
        for axis, row in rows.items():
            terms = [axis, *[other for other in range(3) if other != axis and abs(row[other]) > 1e-9]]
            if len(terms) == 1:
                boundary.append(f'{node + 1},{axis + 1},{axis + 1},{row[3]:.12e}')
            else:
                equations += [str(len(terms)), ','.join(f'{node + 1},{term + 1},{row[term]:.12e}' for term in terms)]
    deck = deck_of(elements.points, elements.tets[:, NODE_ORDER], material, boundary, loads, equations)
    displacements, forces = run([*deck, '*NODE PRINT,NSET=NODES\nU,RF\n*END STEP']).reshape(2, -1, 3)
    return displacements, forces - loads

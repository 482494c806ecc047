"""
Reads {project, wall, degrees, unknowns} as JSON, and prints the unknowns and probes of a series of solves. For each
entry of `unknowns` it makes a mesh on which the highest of the `degrees` has about so many, and solves with each
degree. CalculiX solves degree 2. `wall` sets the sizes' proportions.
"""
import json
import sys

import gmsh
import numpy as np

import ccx
import higher
from conditions import nodal_loads, restraints
from mesh import Elements
from meshing import generate, singular_curves
from probes import Solution, is_displacement
from shapes import build, start

PILOT = 1.5
COARSEST = 2.2
# Round a groove the peak lies on a ridge that is level to within the pilot's error, so all of it must be watched.
MOST_SUMMITS = 8
LAYERS = {2: [0.35, 0.35], 4: [0.22, 0.17]}


def solved(project, mesh, degree):
    elements, material = Elements(mesh, degree), project['material']
    solve = ccx.solve if degree == 2 else higher.solve
    return Solution(elements, material, *solve(elements, material, nodal_loads(project, elements), restraints(project, elements)))


def clearances(points, singular):
    nearest = np.full(len(points), np.inf)
    for curve in singular:
        along = np.linspace(*np.ravel(gmsh.model.getParametrizationBounds(1, curve)), 200)
        for point in np.reshape(gmsh.model.getValue(1, curve, along), (-1, 3)):
            nearest = np.minimum(nearest, np.linalg.norm(points - point, axis=1))
    return nearest


def summits_of(solution, mesh, singular, radius):
    """Where the peak stress may lie. Nowhere if the stress by a singular edge comes near it."""
    points, stress = solution.elements.points, solution.nodal_von_mises()
    clearance = clearances(points, singular)
    beside = stress[(clearance > 0.7 * radius) & (clearance <= 4 * radius)].max(initial=0)
    summits, stress = [], np.where(clearance > 4 * radius, stress, 0)
    peak = stress.max()
    while beside < 0.85 * peak and len(summits) < MOST_SUMMITS and stress.max() > 0.95 * peak:
        top = points[stress.argmax()]
        summits.append(solution.summit_from(top))
        stress[np.linalg.norm(points - top, axis=1) < 1.5 * mesh.spacing_at(top)] = 0
    return summits


def run(project, wall, degrees, unknowns):
    build(project['geometry'])
    plain = generate(wall, PILOT)
    singular = singular_curves(plain, project['conditions'])
    probes, summits = project['probes'], []
    is_peak = lambda probe: 'reduce' in probe and not is_displacement(probe)
    if any(map(is_peak, probes)):
        summits = summits_of(solved(project, plain, 4), plain, singular, project['study']['singularityRadius'])
        probes = [probe for probe in probes if summits or not is_peak(probe)]
    watched = [probe['at'] for probe in probes if 'at' in probe and not is_displacement(probe)] + summits
    share = 0.2 if degrees[-1] == 2 else 0.28
    spots = [(at, share * min(plain.spacing_at(at) / PILOT, 0.1 * wall + clearances(np.array([at]), singular)[0])) for at in watched]

    runs, coarseness, size = [], PILOT, None
    for wanted in unknowns:
        for _ in range(4):
            coarseness = min(COARSEST, coarseness * ((size or wanted) / wanted) ** (1 / 2.2))
            mesh = generate(wall, coarseness, singular, spots, LAYERS[degrees[-1]])
            # The thin layers factor cheaply, so they count by half.
            size = Elements(mesh, degrees[-1]).points.size * (1 + len(mesh.shapes) / len(mesh.tets)) / 2
            if 0.85 < size / wanted < 1.15 or (coarseness == COARSEST and size > wanted):
                break
        for degree in degrees:
            solution = solved(project, mesh, degree)
            values = {probe['name']: solution.read(probe, summits) for probe in probes}
            runs.append({'unknowns': solution.displacements.size, 'coarseness': coarseness, 'probes': values})
    return runs


if __name__ == '__main__':
    start()
    print(json.dumps(run(**json.load(sys.stdin))))

"""Has gmsh mesh the part, finer on curves, at singular edges and at probes."""
import gmsh
import numpy as np

from conditions import SUPPORTS
from grading import grade
from mesh import Elements, Mesh
from simplices import area_vectors, unit


def singular_curves(mesh, conditions):
    """Concave edges, the rims of clamps, and the rims of other supports unless they are met square on."""
    elements, held = Elements(mesh, 4), {}
    for condition in conditions:
        if condition['type'] in SUPPORTS and 'alongZ' not in condition:
            is_clamp = condition['type'] == 'fixed' or len(condition.get('value', [])) == 3
            held.update({face: 'clamp' if is_clamp else 'slide' for face in elements.pick(condition['on'])})
    heights = [condition['alongZ'] for condition in conditions if 'alongZ' in condition]
    normals = unit(area_vectors(elements.sample(elements.triangles, np.array([[1, 1, 0], [0, 1, 1], [1, 0, 1]]) / 2)[1]))
    sides = {}
    for row, (a, b, c) in enumerate(mesh.triangles.tolist()):
        sides.update({(a, b): (row, 0), (b, c): (row, 1), (c, a): (row, 2)})

    def is_singular(a, b):
        if (a, b) not in sides:
            return False
        left, right = sides[a, b], sides[b, a]
        turn = np.cross(normals[left], normals[right]) @ unit(mesh.points[b] - mesh.points[a])
        angle = 180 - np.degrees(np.arctan2(turn, normals[left] @ normals[right]))
        kinds = [held.get(mesh.faces[row], 'free') for row, _ in (left, right)]
        is_mirror = 'slide' in kinds and angle < 95
        is_held = kinds[0] != 'free' and any(np.allclose(mesh.points[[a, b], 2], height) for height in heights)
        return angle > 185 or (kinds[0] != kinds[1] and not is_mirror) or is_held

    return [curve for curve, segments in mesh.curves.items() if any(is_singular(a, b) for a, b in segments.tolist())]


def set_sizes(scale, wall, singular, spots):
    field = gmsh.model.mesh.field
    formulas = [f'{0.5 * wall}']
    for (x, y, z), size in spots:
        formulas.append(f'Max({size},{0.5 * size}+0.4*Sqrt((x-({x:.9f}))^2+(y-({y:.9f}))^2+(z-({z:.9f}))^2))')
    if singular:
        distance = field.add('Distance')
        field.setNumbers(distance, 'CurvesList', singular)
        field.setNumber(distance, 'NumPointsPerCurve', 300)
        formulas.append(f'{0.3 * wall}+0.5*F{distance}')
    parts = [field.add('MathEval') for _ in formulas]
    for part, formula in zip(parts, formulas):
        field.setString(part, 'F', f'{scale}*({formula})')
    least = field.add('Min')
    field.setNumbers(least, 'FieldsList', parts)
    field.setAsBackgroundMesh(least)
    gmsh.option.setNumber('Mesh.MeshSizeFromCurvature', 1)
    gmsh.option.setNumber('Mesh.MinimumElementsPerTwoPi', max(8, round(2 * np.pi / (0.5 * scale))))


def generate(wall, coarseness, singular=(), spots=(), layers=()):
    """A mesh whose sizes all scale with `coarseness`. Each spot is a point and the size there."""
    for attempt in range(10):
        gmsh.model.mesh.clear()
        set_sizes(coarseness * 0.96**attempt, wall, list(singular), spots)
        gmsh.model.mesh.generate(3)
        mesh = Mesh()
        if mesh.distortion() > 0.05:
            grade(mesh, singular, layers)
            return mesh
    raise ValueError('Curving the elements turned some inside out.')

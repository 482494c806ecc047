"""A project's loads and supports at the nodes of elements."""
import gmsh
import numpy as np

from simplices import area_vectors, quadrature, shape_functions, unit

SUPPORTS = ('fixed', 'roller', 'displacement')
FUNCTIONS = {name: getattr(np, name) for name in ['sin', 'cos', 'exp', 'log', 'sqrt', 'abs', 'pi']}


def evaluate(values, places, project):
    """Numbers, or expressions of the validation's own projects, at each place."""
    scope = {**FUNCTIONS, **dict(zip('xyz', np.moveaxis(places, -1, 0)))}
    compute = lambda text: eval(str(text).replace('^', '**'), {'__builtins__': {}}, scope)
    for name, text in project.get('parameters', {}).items():
        scope[name] = compute(text)
    return np.stack([compute(value) + np.zeros(places.shape[:-1]) for value in values], axis=-1)


def traction_of(condition, places, normals, areas, project):
    kind, value = condition['type'], condition['value']
    total = lambda field: np.einsum('eq,eq...->...', areas, field)
    if kind == 'pressure':
        return -evaluate([value], places, project) * normals
    if kind == 'traction':
        return evaluate(value, places, project)
    if kind == 'force':
        return np.divide(value, areas.sum())
    if kind == 'bearing':
        push = np.minimum(0, normals @ value)[..., None] * normals
        return push * np.dot(value, value) / (total(push) @ value)
    if kind == 'moment':
        arms = places - total(places) / areas.sum()
        spread = total(arms[..., :, None] * arms[..., None, :])
        return np.cross(np.linalg.solve(np.trace(spread) * np.eye(3) - spread, value), arms)
    raise ValueError(f'No peer for the condition "{kind}".')


def nodal_loads(project, elements):
    loads = np.zeros_like(elements.points)
    for condition in project['conditions']:
        if condition['type'] in SUPPORTS:
            continue
        if 'on' in condition:
            rows, (rule, weights) = elements.triangles_on(condition['on']), quadrature(2, 12)
            places, tangents = elements.sample(rows, rule)
            sizes = np.linalg.norm(area_vectors(tangents), axis=-1) * weights
            density = traction_of(condition, places, unit(area_vectors(tangents)), sizes, project)
        else:
            rows, (rule, weights) = elements.tets, quadrature(3, 4)
            places, tangents = elements.sample(rows, rule)
            sizes, density = np.linalg.det(tangents) * weights, evaluate(condition['value'], places, project)
        np.add.at(loads, rows, shape_functions(elements.degree, rule)[0].T @ (sizes[..., None] * density))
    return loads


def reduced(rows):
    """Gauss and Jordan's elimination: by axis, a row in which no other of the chosen axes appears."""
    pivots = {}
    for row in rows:
        for axis, other in pivots.items():
            row = row - row[axis] * other
        axis = abs(row[:3]).argmax()
        if abs(row[axis]) > 1e-3:
            row = row / row[axis]
            pivots = {**{known: other - other[axis] * row for known, other in pivots.items()}, axis: row}
    return pivots


def restraints(project, elements):
    """By node and leading axis: a direction and the displacement along it. `alongZ` keeps a support to one height."""
    rows = {}
    for condition in project['conditions']:
        for face in elements.pick(condition['on']) if condition['type'] in SUPPORTS else []:
            nodes = np.unique(elements.triangles[elements.faces == face])
            if 'alongZ' in condition:
                nodes = nodes[abs(elements.points[nodes, 2] - condition['alongZ']) < 1e-9 * elements.size]
            places = elements.points[nodes]
            if condition['type'] == 'roller':
                normals = gmsh.model.getNormal(face, gmsh.model.getParametrization(2, face, places.ravel()))
                held = [(np.reshape(normals, (-1, 3)), 0)]
            else:
                values = condition.get('value', dict.fromkeys('xyz', 0))
                held = [(np.eye(3)['xyz'.index(axis)], value) for axis, value in values.items()]
            for direction, value in held:
                for node, row in zip(nodes, np.hstack([direction + 0 * places, evaluate([value], places, project)])):
                    rows.setdefault(node, []).append(row)
    return {node: reduced(each) for node, each in rows.items()}

"""Builds a project's shapes with gmsh's own OpenCASCADE. Every value is a bare number."""
import gmsh
import numpy as np

occ = gmsh.model.occ


def start():
    gmsh.initialize()
    gmsh.option.setNumber('General.Terminal', 0)
    gmsh.option.setString('Geometry.OCCTargetUnit', 'MM')


def outline(points):
    corners = [occ.addPoint(x, y, 0) for x, y, *_ in points]
    curves = []
    for i, (x, y, *bulge) in enumerate(points):
        j = (i + 1) % len(points)
        if not any(bulge):
            curves.append(occ.addLine(corners[i], corners[j]))
            continue
        if abs(bulge[0]) >= 1:
            raise ValueError('An arc must be less than a half circle.')
        dx, dy = points[j][0] - x, points[j][1] - y
        offset = (1 / bulge[0] - bulge[0]) / 4
        centre = occ.addPoint(x + dx / 2 - offset * dy, y + dy / 2 + offset * dx, 0)
        curves.append(occ.addCircleArc(corners[i], centre, corners[j]))
        occ.remove([(0, centre)])
    return occ.addPlaneSurface([occ.addCurveLoop(curves)])


def profile(shape):
    kind = shape['type']
    if kind == 'outline':
        return [(2, outline(shape['points']))]
    if kind == 'rectangle':
        low, high = np.sort([shape['from'], shape['to']], axis=0)
        return [(2, occ.addRectangle(*low, 0, *(high - low)))]
    a, b = shape['radii'] if kind == 'ellipse' else [shape['radius']] * 2
    disk = [(2, occ.addDisk(*shape['center'], 0, max(a, b), min(a, b)))]
    if b > a:
        occ.rotate(disk, *shape['center'], 0, 0, 0, 1, np.pi / 2)
    return disk


def combined(shapes, make):
    result = make(shapes[0])
    for shape in shapes[1:]:
        operation = {'add': occ.fuse, 'subtract': occ.cut, 'intersect': occ.intersect}[shape.get('op', 'add')]
        result = operation(result, make(shape))[0]
    return result


def volumes(entities):
    return [entity for entity in entities if entity[0] == 3]


def solid(shape):
    kind = shape['type']
    if kind == 'box':
        low, high = np.sort([shape['from'], shape['to']], axis=0)
        return [(3, occ.addBox(*low, *(high - low)))]
    if kind == 'sphere':
        return [(3, occ.addSphere(*shape['center'], shape['radius']))]
    if kind == 'cylinder':
        return [(3, occ.addCylinder(*shape['from'], *np.subtract(shape['to'], shape['from']), shape['radius']))]
    if kind == 'cone':
        return [(3, occ.addCone(*shape['from'], *np.subtract(shape['to'], shape['from']), *shape['radii']))]
    if kind == 'extrusion' and 'plane' not in shape:
        return volumes(occ.extrude(combined(shape['shapes'], profile), 0, 0, shape['distance']))
    if kind == 'revolution' and 'plane' not in shape:
        return revolved(shape['shapes'], shape)
    if kind == 'import':
        return volumes(occ.importShapes(shape['file']))
    raise ValueError(f'No peer for the shape "{kind}".')


def placed(shape):
    body = solid(shape)
    for axis, degrees in zip(np.eye(3), shape.get('rotate', [])):
        if degrees:
            occ.rotate(body, 0, 0, 0, *axis, np.radians(degrees))
    if 'move' in shape:
        occ.translate(body, *shape['move'])
    return body


def revolved(shapes, turn):
    axis = np.eye(3)['xy'.index(turn.get('axis', 'y'))]
    return volumes(occ.revolve(combined(shapes, profile), 0, 0, 0, *axis, np.radians(turn.get('angle', 360))))


def build(geometry):
    """`cutsAt` is the peer's own: heights at which an extrusion gets edges."""
    if 'extrude' in geometry:
        faces = combined(geometry['shapes'], profile)
        for height in np.diff([0, *geometry.get('cutsAt', []), geometry['extrude']]):
            made = occ.extrude(faces, 0, 0, height)
            faces = [made[i - 1] for i, entity in enumerate(made) if entity[0] == 3]
    elif 'revolve' in geometry:
        revolved(geometry['shapes'], geometry['revolve'])
    else:
        combined(geometry['shapes'], placed)
    occ.synchronize()
    bounding = gmsh.model.getBoundary(gmsh.model.getEntities(3), combined=False, oriented=False)
    occ.remove([face for face in gmsh.model.getEntities(2) if face not in bounding], recursive=True)
    occ.synchronize()

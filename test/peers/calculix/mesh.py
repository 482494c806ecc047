"""The current gmsh mesh as curved tetrahedra, and the nodes of elements of any degree on it."""
import gmsh
import numpy as np

from simplices import lattice, node_corners, quadrature, sample, shape_functions

SHAPE_DEGREE = 4


def elements(family, entity=-1):
    """Rows of nodes, and where in the element each lies."""
    kind = gmsh.model.mesh.getElementType(family, SHAPE_DEGREE)
    _, dimension, _, count, local, _ = gmsh.model.mesh.getElementProperties(kind)
    return gmsh.model.mesh.getElementsByType(kind, entity)[1].astype(int).reshape(-1, count), np.reshape(local, (count, -1))


class Mesh:
    """Boundary triangles face outwards, and `faces` has the face of each. `shapes` has the tetrahedra as gmsh curved them."""

    def __init__(self):
        gmsh.model.mesh.setOrder(SHAPE_DEGREE)
        tags, coordinates, _ = gmsh.model.mesh.getNodes()
        points = np.zeros((int(tags.max()) + 1, 3))
        points[tags] = coordinates.reshape(-1, 3)
        tets, local = elements('Tetrahedron')
        order = np.linalg.norm(lattice(4, SHAPE_DEGREE)[:, None, 1:] - local, axis=2).argmin(axis=1)
        self.shapes = points[tets[:, order]]
        corners = np.unique(tets[:, :4])
        number = lambda rows: np.searchsorted(corners, rows)
        self.points, self.tets = points[corners], number(tets[:, :4])
        self.parents, self.places = np.arange(len(tets)), np.tile(np.eye(4), (len(tets), 1, 1))
        self.curves = {curve: number(elements('Line', curve)[0][:, :2]) for _, curve in gmsh.model.getEntities(1)}

        opposite = {}
        for tet in self.tets.tolist():
            for corner in tet:
                opposite.setdefault(frozenset(tet) - {corner}, []).append(corner)
        triangles, faces = [], []
        for _, face in gmsh.model.getEntities(2):
            rows = number(elements('Triangle', face)[0][:, :3])
            behind = np.array([opposite[frozenset(row)] for row in rows.tolist()])
            if behind.shape[1] == 1:
                a, b, c = self.points[rows.T]
                is_inwards = np.sum(np.cross(b - a, c - a) * (self.points[behind[:, 0]] - a), axis=1) > 0
                triangles.append(np.where(is_inwards[:, None], rows[:, ::-1], rows))
                faces += [face] * len(rows)
        self.triangles, self.faces = np.vstack(triangles), np.array(faces)

    def spacing_at(self, point):
        corners = self.points[self.tets]
        nearest = corners[np.argsort(np.linalg.norm(corners.mean(axis=1) - point, axis=1))[:4]]
        return np.linalg.norm(nearest - np.roll(nearest, 1, axis=1), axis=2).mean()

    def distortion(self):
        """The least ratio of the Jacobians within one element. Below zero, curving has turned one inside out."""
        ratios = []
        for degree in (3, 4):
            nodes = sample(SHAPE_DEGREE, self.shapes, lattice(4, degree))[0]
            jacobians = np.linalg.det(sample(degree, nodes, quadrature(3, 4)[0])[1])
            ratios.append((jacobians.min(axis=1) / abs(jacobians).max(axis=1)).min())
        return min(ratios)


class Elements:
    def __init__(self, mesh, degree):
        def names(simplices):
            corners = np.sort(simplices[:, node_corners(simplices.shape[1], degree)], axis=2)
            return corners @ len(mesh.points) ** np.arange(degree)

        known, first, tets = np.unique(names(mesh.tets), return_index=True, return_inverse=True)
        self.degree, self.faces = degree, mesh.faces
        self.tets, self.triangles = tets.reshape(len(mesh.tets), -1), np.searchsorted(known, names(mesh.triangles))
        tet, node = np.divmod(first, self.tets.shape[1])
        places = np.einsum('nc,nck->nk', lattice(4, degree)[node], mesh.places[tet])
        self.points = np.einsum('nk,nkd->nd', shape_functions(SHAPE_DEGREE, places)[0], mesh.shapes[mesh.parents[tet]])
        self.size = np.linalg.norm(np.ptp(self.points, axis=0))

    def sample(self, rows, weights):
        return sample(self.degree, self.points[rows], weights)

    def pick(self, on):
        """The faces that a selector names."""
        if isinstance(on, list):
            return sorted({face for each in on for face in self.pick(each)})
        if 'near' in on:
            places, _ = self.sample(self.triangles, lattice(3, 12))
            return [self.faces[np.linalg.norm(places - on['near'], axis=2).min(axis=1).argmin()]]
        ((axis, level),) = on.items()
        is_off = (abs(self.points[self.triangles, 'xyz'.index(axis)] - level) > 1e-6 * self.size).any(axis=1)
        picked = sorted(set(self.faces) - set(self.faces[is_off]))
        if not picked:
            raise ValueError(f'No face lies in {on}.')
        return picked

    def triangles_on(self, on):
        return self.triangles[np.isin(self.faces, self.pick(on))]

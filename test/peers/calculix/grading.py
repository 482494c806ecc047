"""
Grades a mesh towards singular edges by splitting the element edges that leave them. Each round adds a layer of thin
elements along the singular edge, which costs far fewer nodes than small elements of regular shape.
"""
from collections import defaultdict

import numpy as np


def key(a, b):
    return (a, b) if a < b else (b, a)


class Splitter:
    """A tetrahedron's pieces keep its curved shape: each knows its `parent`, and where in that its corners lie."""

    def __init__(self, mesh):
        self.points = list(mesh.points)
        self.simplices = mesh.tets.tolist() + mesh.triangles.tolist()
        self.owners = mesh.parents.tolist() + mesh.faces.tolist()
        self.places = list(mesh.places.copy()) + [np.eye(3) for _ in mesh.triangles]
        self.around = defaultdict(set)
        for index, simplex in enumerate(self.simplices):
            for corner in simplex:
                self.around[corner].add(index)

    def split(self, a, b, share):
        new = len(self.points)
        self.points.append((1 - share) * self.points[a] + share * self.points[b])
        for index in sorted(self.around[a] & self.around[b]):
            simplex, places = self.simplices[index], self.places[index]
            i, j = simplex.index(a), simplex.index(b)
            self.simplices.append([new if corner == a else corner for corner in simplex])
            self.owners.append(self.owners[index])
            self.places.append(places.copy())
            self.places[-1][i] = places[j] = (1 - share) * places[i] + share * places[j]
            for corner in self.simplices[-1]:
                self.around[corner].add(len(self.simplices) - 1)
            simplex[j] = new
            self.around[b].remove(index)
            self.around[new].add(index)
        return new

    def edges_from(self, corners):
        """Longest first, so that each cut face gets its better diagonal."""
        edges = {(a, b) for a in corners for index in self.around[a] for b in self.simplices[index] if b != a}
        return sorted(edges, key=lambda edge: (-np.linalg.norm(self.points[edge[0]] - self.points[edge[1]]), edge))

    def store(self, mesh):
        def of_size(size, rows):
            return np.array([row for row, simplex in zip(rows, self.simplices) if len(simplex) == size])

        mesh.points = np.array(self.points)
        mesh.tets, mesh.parents, mesh.places = (of_size(4, rows) for rows in (self.simplices, self.owners, self.places))
        mesh.triangles, mesh.faces = (of_size(3, rows) for rows in (self.simplices, self.owners))


def grade(mesh, curves, ratios):
    """Adds a layer along the curves for each ratio, which is its thickness over that of the layer before."""
    splitter = Splitter(mesh)
    segments = {key(a, b) for curve in curves for a, b in mesh.curves[curve].tolist()}
    singular = {corner for segment in segments for corner in segment}
    for a, b in splitter.edges_from(singular):
        if a < b and b in singular and (a, b) not in segments:
            splitter.split(a, b, 0.5)
    for ratio in ratios:
        for a, b in splitter.edges_from(singular):
            if b not in singular:
                splitter.split(a, b, ratio)
    splitter.store(mesh)

"""Reads probes from nodal displacements."""
from itertools import product

import numpy as np

from simplices import lattice, monomials, sample, shape_functions

POWERS = np.array([powers for powers in product(range(5), repeat=3) if sum(powers) <= 4])
FITTED_NODES = 220
COMPONENTS = {'sxx': (0, 0), 'syy': (1, 1), 'szz': (2, 2), 'sxy': (0, 1), 'syz': (1, 2), 'sxz': (0, 2)}
CENTRE = np.full((1, 4), 0.25)


def is_displacement(probe):
    return probe['quantity'] in ('ux', 'uy', 'uz', 'displacement')


def of_displacement(quantity, displacement):
    if quantity == 'displacement':
        return np.linalg.norm(displacement, axis=-1)
    return displacement[..., 'xyz'.index(quantity[1])]


def of_stress(quantity, stress):
    if quantity in COMPONENTS:
        return stress[(..., *COMPONENTS[quantity])]
    low, middle, high = np.moveaxis(np.linalg.eigvalsh(stress), -1, 0)
    von_mises = np.sqrt(((high - middle) ** 2 + (middle - low) ** 2 + (high - low) ** 2) / 2)
    return {'s1': high, 's2': middle, 's3': low, 'vonMises': von_mises}[quantity]


class Solution:
    def __init__(self, elements, material, displacements, reactions):
        self.elements, self.material, self.displacements, self.reactions = elements, material, displacements, reactions

    def hooke(self, gradient):
        modulus, ratio = self.material['youngsModulus'], self.material['poissonsRatio']
        swelling = np.trace(gradient, axis1=-2, axis2=-1)[..., None, None] * np.eye(3)
        return modulus / (1 + ratio) * ((gradient + np.swapaxes(gradient, -1, -2)) / 2 + ratio / (1 - 2 * ratio) * swelling)

    def stresses(self, tets, weights):
        slopes = sample(self.elements.degree, self.displacements[tets], weights)[1]
        return self.hooke(slopes @ np.linalg.inv(self.elements.sample(tets, weights)[1]))

    def nodal_von_mises(self):
        """The mean over the elements that share each node."""
        tets, sums = self.elements.tets, np.zeros((len(self.displacements), 3, 3))
        np.add.at(sums, tets, self.stresses(tets, lattice(4, self.elements.degree)))
        return of_stress('vonMises', sums / np.bincount(tets.ravel())[:, None, None])

    def locate(self, point):
        """The elements that hold the point, and where."""
        points, tets = self.elements.points, self.elements.tets
        nearby = tets[np.argsort(np.linalg.norm(points[tets] - point, axis=2).min(axis=1))[:80]]
        weights = np.repeat(CENTRE, len(nearby), axis=0)
        for _ in range(10):
            values, slopes = shape_functions(self.elements.degree, weights)
            miss = point - np.einsum('en,end->ed', values, points[nearby])
            step = np.linalg.solve(np.einsum('enk,end->edk', slopes, points[nearby]), miss[..., None])[..., 0]
            weights = np.clip(weights + np.column_stack([-step.sum(axis=1), step]), -0.5, 1.5)
        depths = weights.min(axis=1) - np.linalg.norm(step, axis=1)
        if depths.max() < -0.02:
            raise ValueError(f'{point} is outside the part.')
        holds = depths > min(0, depths.max()) - 1e-6
        return zip(nearby[holds], weights[holds])

    def fitted_stress(self, centre, places):
        """Quadratic elements' own stresses are rough. Those of a polynomial fitted to their displacements are better."""
        points = self.elements.points
        distances = np.linalg.norm(points - centre, axis=1)
        nodes = np.argsort(distances)[:FITTED_NODES]
        reach = distances[nodes[-1]]
        weights = 1.05 - (distances[nodes, None] / reach) ** 2
        fit = np.linalg.lstsq(weights * monomials((points[nodes] - centre) / reach, POWERS), weights * self.displacements[nodes], rcond=None)[0]
        slopes = [POWERS @ step * monomials((places - centre) / reach, POWERS - step) @ fit / reach for step in np.eye(3, dtype=int)]
        return self.hooke(np.stack(slopes, axis=-1))

    def stress_at(self, point):
        if self.elements.degree == 2:
            return self.fitted_stress(point, np.array([point]))[0]
        return np.mean([self.stresses(tet[None], weights[None])[0, 0] for tet, weights in self.locate(point)], axis=0)

    def summit_from(self, start):
        """Climbs over the surface to the nearest peak of the von Mises stress."""
        points, triangles = self.elements.points, self.elements.triangles
        for _ in range(4):
            nearby = triangles[np.argsort(np.linalg.norm(points[triangles].mean(axis=1) - start, axis=1))[:8]]
            places = self.elements.sample(nearby, lattice(3, 24))[0].reshape(-1, 3)
            places = places[np.argsort(np.linalg.norm(places - start, axis=1))[: len(places) // self.elements.degree]]
            start = places[of_stress('vonMises', self.fitted_stress(start, places)).argmax()]
        return start

    def read(self, probe, summits):
        """The probe's value, and the size against which a value near zero is measured."""
        quantity, elements = probe['quantity'], self.elements
        if 'on' in probe:
            value = self.reactions[np.unique(elements.triangles_on(probe['on'])), 'xyz'.index(quantity[1])].sum()
            return value, abs(value)
        if is_displacement(probe):
            typical = np.linalg.norm(self.displacements, axis=1).max() / 2
            if 'at' in probe:
                tet, weights = next(self.locate(probe['at']))
                value = of_displacement(quantity, sample(elements.degree, self.displacements[tet[None]], weights[None])[0][0, 0])
            else:
                surface = sample(elements.degree, self.displacements[elements.triangles], lattice(3, 24))[0].reshape(-1, 3)
                value = getattr(np, probe['reduce'])(of_displacement(quantity, np.vstack([surface, self.displacements])))
        else:
            typical = np.sqrt(np.mean(of_stress('vonMises', self.stresses(elements.tets, CENTRE)) ** 2))
            places = [probe['at']] if 'at' in probe else map(self.summit_from, summits)
            value = max(of_stress(quantity, self.stress_at(at)) for at in places)
        return float(value), max(abs(float(value)), 0.05 * typical)

"""Makes these files, and the example bracket, with gmsh. Run it from the project's root."""
import math
import re

import gmsh

HERE = "test/geometry/solid/files/"
occ = gmsh.model.occ


def write(path):
    occ.synchronize()
    gmsh.write(path)
    gmsh.clear()
    if path.endswith(".step"):
        text = open(path).read()
        header = "FILE_NAME('%s','',(''),(''),'Open CASCADE','gmsh','');" % path.split("/")[-1]
        open(path, "w").write(re.sub(r"FILE_NAME\(.*?\);", header, text, count=1, flags=re.S))


def edges_in(*box):
    occ.synchronize()
    grown = [value + (0.01 if index > 2 else -0.01) for index, value in enumerate(box)]
    return [tag for _, tag in gmsh.model.getEntitiesInBoundingBox(*grown, 1)]


def bracket():
    """A foot with two bolt holes, and an upright with a round head and a bore for a pin."""
    foot, upright = occ.addBox(0, -25, 0, 70, 50, 10), occ.addBox(0, -25, 0, 12, 50, 50)
    body, _ = occ.fuse([(3, foot)], [(3, upright), (3, occ.addCylinder(0, 0, 50, 12, 0, 0, 25))])
    body = occ.fillet([body[0][1]], edges_in(12, -25, 10, 12, 25, 10), [8])
    body = occ.fillet([body[0][1]], edges_in(70, -25, 0, 70, -25, 10) + edges_in(70, 25, 0, 70, 25, 10), [10])
    holes = [occ.addCylinder(52, y, -1, 0, 0, 12, 5.5) for y in (-12, 12)] + [occ.addCylinder(-1, 0, 50, 14, 0, 0, 10)]
    occ.cut(body, [(3, hole) for hole in holes])


def rounded_block():
    occ.addBox(0, 0, 0, 30, 20, 10)
    occ.fillet([1], edges_in(0, 0, 0, 30, 20, 10), [2])


def twisted_bar():
    """Ruled between a square and the same square turned by a quarter."""
    corners = [(5, 5), (-5, 5), (-5, -5), (5, -5)]
    rings = [[occ.addPoint(*corners[(k + level) % 4], 30 * level) for k in range(4)] for level in (0, 1)]
    rims = [[occ.addLine(ring[k], ring[(k + 1) % 4]) for k in range(4)] for ring in rings]
    for k in range(4):
        poles = [rings[0][k], rings[0][(k + 1) % 4], rings[1][k], rings[1][(k + 1) % 4]]
        occ.addBSplineSurface(poles, 2, degreeU=1, degreeV=1)
    for rim in rims:
        occ.addPlaneSurface([occ.addCurveLoop(rim)])


def split_pin(angles):
    """The side of a pin, cut along its length at some angles."""
    turns = [math.radians(angle) for angle in angles + [angles[0] + 360]]
    arcs = [occ.addCircle(0, 0, 0, 5, angle1=start, angle2=end) for start, end in zip(turns, turns[1:])]
    occ.extrude([(2, occ.addPlaneSurface([occ.addCurveLoop(arcs)]))], 0, 0, 20)


def open_box():
    occ.addBox(0, 0, 0, 30, 20, 10)
    occ.remove([(3, 1)])
    occ.remove([(2, 6)])


def hollow_ball():
    occ.cut([(3, occ.addSphere(0, 0, 0, 10))], [(3, occ.addBox(-2, -2, -2, 4, 4, 4))])


def stack():
    occ.addBox(0, 0, 0, 30, 20, 10)
    occ.addCylinder(10, 10, 10, 0, 0, 15, 4)
    occ.addBox(50, 0, 0, 5, 5, 5)


if __name__ == "__main__":
    gmsh.initialize()
    gmsh.option.setNumber("General.Terminal", 0)
    for make, path in [
        (bracket, "assets/examples/pin-bracket.step"),
        (rounded_block, HERE + "rounded-block.step"),
        (twisted_bar, HERE + "twisted-bar.step"),
        (lambda: split_pin([30, 210]), HERE + "halved-pin.step"),
        (lambda: split_pin([0, 90, 180, 270]), HERE + "quartered-pin.step"),
        (open_box, HERE + "open-box.step"),
        (hollow_ball, HERE + "hollow-ball.step"),
        (stack, HERE + "stack.step"),
    ]:
        make()
        write(path)

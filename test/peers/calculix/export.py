"""Reads {geometry, file} as JSON, and writes the shapes as a STEP file."""
import json
import sys

import gmsh

from shapes import build, start

request = json.load(sys.stdin)
start()
build(request['geometry'])
gmsh.write(request['file'])
print(json.dumps({'faces': len(gmsh.model.getEntities(2))}))

"""Writes opensees_wall.json, where OpenSeesPy is installed: a wall with a door, on one-sided springs."""

import json
from pathlib import Path

COLUMNS, LAYERS, WIDTH, HEIGHT = 8, 12, 300.0, 250.0
DOOR = {(column, layer) for column in (2, 3) for layer in range(3, 8)}
STIFFNESS = (880_000.0, 1_122_000.0, 125_580.0)  # E_x t, E_z t and G t, in N/mm
OPEN, CLOSED, SLIDING = 5e4, 2e7, 1e5  # under each node of the base, in N/mm
LOAD = (8000.0, -5000.0)  # on each node of the top
CELLS = [(i, j) for j in range(LAYERS) for i in range(COLUMNS) if (i, j) not in DOOR]
QUADS = [[(COLUMNS + 1) * (j + up) + i + along for along, up in ((0, 0), (1, 0), (1, 1), (0, 1))] for i, j in CELLS]
NODES = sorted({node for quad in QUADS for node in quad})
BASE, TOP = NODES[: COLUMNS + 1], NODES[-COLUMNS - 1 :]
DATA = Path(__file__).with_suffix(".json")


def main():
    import openseespy.opensees as ops

    ops.model("basic", "-ndm", 2, "-ndf", 2)
    E_x, E_z, G = STIFFNESS
    ops.nDMaterial("ElasticOrthotropic", 1, E_x, E_z, E_x, 0.0, 0.0, 0.0, G, G, G)
    ops.nDMaterial("PlaneStress", 2, 1)
    ops.uniaxialMaterial("Elastic", 1, SLIDING)
    ops.uniaxialMaterial("Elastic", 2, OPEN, 0.0, CLOSED)
    for node in NODES:
        ops.node(node + 1, node % (COLUMNS + 1) * WIDTH, node // (COLUMNS + 1) * HEIGHT)
    for k, quad in enumerate(QUADS, 1):
        ops.element("quad", k, *(node + 1 for node in quad), 1.0, "PlaneStress", 2)
    for node in BASE:
        ops.node(1000 + node, *ops.nodeCoord(node + 1))
        ops.fix(1000 + node, 1, 1)
        ops.element("zeroLength", 1000 + node, 1000 + node, node + 1, "-mat", 1, 2, "-dir", 1, 2)
    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    for node in TOP:
        ops.load(node + 1, *LOAD)
    ops.test("NormDispIncr", 1e-10, 50)
    ops.algorithm("Newton")
    ops.integrator("LoadControl", 1.0)
    ops.analysis("Static")
    assert ops.analyze(1) == 0
    moved = [[round(u, 7) for u in ops.nodeDisp(node + 1)] for node in NODES]
    DATA.write_text(json.dumps({"OpenSeesPy": ops.version(), "displacements": moved}) + "\n", encoding="utf-8")


if __name__ == "__main__":
    main()

"""The hall in OpenSeesPy and in PyNite, in kN and m. Each gives, for every combination, the nodes' translations,
and the axial force and |M_y| at the start of each member."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

import numpy as np

E, G, WEIGHT = 210e6, 81e6, 7.85 * 9.81
Answers = tuple[np.ndarray, np.ndarray, np.ndarray]


class Hall:
    """The project's data as plain numbers."""

    def __init__(self, project: dict[str, Any]) -> None:
        self.project, self.members = project, project["members"]
        self.points = {name: np.array(point, dtype=float) for name, point in project["nodes"].items()}
        self.axes, self.lengths = {}, {}
        for name, member in self.members.items():
            span = self.points[member["to"]] - self.points[member["from"]]
            self.lengths[name] = float(np.linalg.norm(span))
            x = span / self.lengths[name]
            y = np.cross([0, 0, 1], x) if abs(x[2]) < 0.999 else np.array([0.0, 1.0, 0.0])
            y /= np.linalg.norm(y)
            self.axes[name] = np.array([x, y, np.cross(x, y)])

    def section(self, name: str) -> tuple[float, ...]:
        """A, I_y, I_z and I_t."""
        given = self.members[name]["section"]
        return tuple(
            float(given[key].split()[0]) * (1e-4 if key == "A" else 1e-8) for key in ("A", "I_y", "I_z", "I_t")
        )

    def is_cable(self, name: str) -> bool:
        return "behaviour" in self.members[name]

    def loads(self, case: dict[str, Any]) -> Iterator[tuple[str, str, np.ndarray]]:
        """Global forces on nodes, and global line loads on members."""
        for name, member in self.members.items() if case.get("self_weight") else ():
            weight = np.array([0, 0, -WEIGHT * self.section(name)[0]])
            if self.is_cable(name):
                yield from (("node", member[end], weight * self.lengths[name] / 2) for end in ("from", "to"))
            else:
                yield "member", name, weight
        for load in case["loads"]:
            if "node" in load:
                yield "node", load["node"], np.array(load["force"], dtype=float)
            else:
                axes, line = self.axes[load["member"]], np.array(load["line"], dtype=float)
                ways = {"global": line, "local": line @ axes, "projected": line * np.hypot(*axes[0, :2])}
                yield "member", load["member"], ways[load.get("axes", "global")]


def opensees(hall: Hall, linearised: bool = False) -> Answers:
    """BandSPD, Newton and P-Delta transformations, with columns in two pieces and the model built once.

    Newton converges only with corotational cables, which a sway across them stretches. `linearised` takes plain
    trusses, as the product's theory has them, and iterates on the initial stiffness.
    """
    import openseespy.opensees as ops

    ops.wipe()
    ops.model("basic", "-ndm", 3, "-ndf", 6)
    node = {name: tag for tag, name in enumerate(hall.points, 1)}
    for name, tag in node.items():
        ops.node(tag, *hall.points[name])
    for name in hall.project["supports"]:
        ops.fix(node[name], 1, 1, 1, 0, 0, 0)
    ops.uniaxialMaterial("Elastic", 1, E, 0.0, 1e-6 * E)
    pieces, last_node, tag = {}, len(node), 0
    for number, (name, member) in enumerate(hall.members.items(), 1):
        A, I_y, I_z, I_t = hall.section(name)
        count = 2 if "column" in name else 1
        chain = [node[member["from"]], *range(last_node + 1, last_node + count), node[member["to"]]]
        for k in range(1, count):
            ops.node(chain[k], *(hall.points[member["from"]] + hall.axes[name][0] * hall.lengths[name] * k / count))
        last_node, pieces[name], tag = last_node + count - 1, list(range(tag + 1, tag + count + 1)), tag + count
        if hall.is_cable(name):
            ops.element("Truss" if linearised else "corotTruss", tag, *chain, A, 1)
            continue
        ops.geomTransf("PDelta", number, *hall.axes[name][2])
        releases = ["-releasey", 3, "-releasez", 3] if "releases" in member else []
        for k, piece in enumerate(pieces[name]):
            ops.element("elasticBeamColumn", piece, chain[k], chain[k + 1], A, E, G, I_t, I_y, I_z, number, *releases)

    row = {name: k for k, name in enumerate(hall.members)}
    nodal, lines = {}, {}
    for case, data in hall.project["load_cases"].items():
        nodal[case], lines[case] = np.zeros((len(node), 3)), np.zeros((len(row), 3))
        for kind, name, load in hall.loads(data):
            if kind == "node":
                nodal[case][node[name] - 1] += load
            else:
                lines[case][row[name]] += hall.axes[name] @ load
    ops.timeSeries("Constant", 1)
    ops.constraints("Plain")
    ops.numberer("RCM")
    ops.system("BandSPD")
    ops.test("NormUnbalance", 1e-3, 20000 if linearised else 60)
    ops.algorithm(*(("ModifiedNewton", "-initial") if linearised else ("Newton",)))
    ops.integrator("LoadControl", 1.0)
    ops.analysis("Static")
    moved, forces = [], []
    for combination in hall.project["combinations"].values():
        at_nodes, along = (sum(f * each[case] for case, f in combination["factors"].items()) for each in (nodal, lines))
        ops.pattern("Plain", 1, 1)
        for k in np.flatnonzero(at_nodes.any(axis=1)).tolist():
            ops.load(k + 1, *at_nodes[k].tolist(), 0, 0, 0)
        for tags, (q_x, q_y, q_z) in zip(pieces.values(), along.tolist(), strict=True):
            if q_x or q_y or q_z:
                ops.eleLoad("-ele", *tags, "-type", "-beamUniform", q_y, q_z, q_x)
        if ops.analyze(1):
            raise RuntimeError("OpenSeesPy did not converge")
        moved.append([ops.nodeDisp(tag)[:3] for tag in node.values()])
        ends = [(name, tags[0]) for name, tags in pieces.items()]
        forces.append(
            [
                (ops.basicForce(t)[0], 0) if hall.is_cable(n) else _start(ops.eleResponse(t, "localForce"))
                for n, t in ends
            ]
        )
        ops.remove("loadPattern", 1)
        ops.reset()
    return np.array(moved), *np.array(forces).transpose(2, 0, 1)


def _start(end_forces: list[float]) -> tuple[float, float]:
    return -end_forces[0], abs(end_forces[4])


def pynite(hall: Hall) -> Answers:
    """PyNite has Y upward, so its X, Y and Z are the hall's X, Z and -Y."""
    from Pynite import FEModel3D

    model, turn = FEModel3D(), np.array([[1, 0, 0], [0, 0, 1], [0, -1, 0]])
    model.add_material("steel", E, G, 0.3, 0)
    for name, point in hall.points.items():
        model.add_node(name, *turn @ point)
    for name in hall.project["supports"]:
        model.def_support(name, True, True, True)
    for name, member in hall.members.items():
        A, I_y, I_z, I_t = hall.section(name)
        model.add_section(name, A, I_z, I_y, I_t)
        model.add_member(name, member["from"], member["to"], "steel", name, tension_only=hall.is_cable(name))
        if hall.is_cable(name) or "releases" in member:
            model.def_releases(name, Ryi=True, Rzi=True, Ryj=True, Rzj=True, Rxi=hall.is_cable(name))
    for case, data in hall.project["load_cases"].items():
        for kind, name, load in hall.loads(data):
            for direction, size in zip(("FX", "FY", "FZ"), (turn @ load).tolist(), strict=True):
                if size and kind == "node":
                    model.add_node_load(name, direction, size, case)
                elif size:
                    model.add_member_dist_load(name, direction, size, size, case=case)
    for name, combination in hall.project["combinations"].items():
        model.add_load_combo(name, combination["factors"])
    model.analyze_PDelta(check_stability=False)
    moved, forces = [], []
    for case in hall.project["combinations"]:
        moved.append([[n.DX[case], -n.DZ[case], n.DY[case]] for n in model.nodes.values()])
        forces.append(
            [(-member.axial(0, case), abs(member.moment("Mz", 0, case))) for member in model.members.values()]
        )
    return np.array(moved), *np.array(forces).transpose(2, 0, 1)

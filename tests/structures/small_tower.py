"""A tower that is quick to analyse and to build."""

SMALL = {
    "format": 1,
    "type": "timber-tower",
    "height": 9,
    "storeys": 3,
    "core": {
        "width": 2.4,
        "clt": {"layers": [40, 40, 40]},
        "doors": {},
        "dowels": {"length": 300, "spacing": [[4, 150], [9, 300]]},
        "splices": [{"walls": "west", "at": 4.5, "screws": {"rows": 20, "per_row": 2}}],
        "anchorage": {"bolts": {"rows": 3, "per_row": 2}, "anchors": {"count": 4}},
    },
    "frame": {"width": [6, 5]},
    "platform": {"width": 6},
    "wind": {"v_b_0": 22, "terrain": "II", "directions": 4},
    "analysis": {"mesh": 0.3},
}

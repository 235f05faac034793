"""Small timber joints of each kind."""

CLT = {"layers": [34, 40, 34, 40, 34]}
HOLD = {"N_Rd": 500, "V_Rd": 200}
HALF = {"section": "rect 90x240", "material": "GL24h"}
_SAMPLES = {
    "corner": {
        "joint": "clt-corner",
        "clt": CLT,
        "dowels": {"d": 20, "length": 350, "spacing": 150},
        "forces": {"V_z": 5, "N": 1},
    },
    "splice": {
        "joint": "clt-splice",
        "clt": CLT,
        "width": 1200,
        "screws": {"rows": 8, "per_row": 2},
        "forces": {"N": 25, "V_z": 20},
    },
    "anchorage": {
        "joint": "clt-anchorage",
        "clt": CLT,
        "bolts": {"size": "M20", "rows": 3, "per_row": 2, "a_1": 200, "a_2": 80, "a_3": 220, "stagger": True},
        "anchors": {"count": 4, **HOLD},
        "forces": {"N": 80, "V_z": 10, "M_y": 2},
    },
    "beam": {
        "joint": "timber-bolted",
        "members": [{"section": "rect 180x320", "material": "GL24h", "angle": 90}, HALF],
        "dowels": {"d": 12, "rows": 2, "per_row": 3, "a_1": 80, "a_2": 100},
        "forces": {"F": 15},
    },
    "lap": {
        "joint": "timber-bolted",
        "members": [HALF, HALF],
        "lap": True,
        "bolts": {"size": "M16", "rows": 2, "per_row": 2, "a_1": 180, "a_2": 70},
        "forces": {"F": 25},
    },
    "end": {
        "joint": "timber-screwed",
        "section": "rect 140x280",
        "column": "rect 200x240",
        "material": "GL24h",
        "forces": {"V_z": 12, "N": 1, "V_y": 1},
    },
    "base": {
        "joint": "slotted-plate",
        "section": "rect 180x240",
        "material": "GL24h",
        "bolts": {"size": "M20", "rows": 2, "per_row": 2, "a_1": 150, "a_2": 80},
        "anchors": HOLD,
        "forces": [{"N": 50, "V_z": 4}, {"N": -200}],
    },
}
SAMPLES = {name: {"service_class": 2, "load_duration": "short", **fields} for name, fields in _SAMPLES.items()}

"""A level's readings, and the files in which instruments and surveyors write them."""

import numpy as np

ORDERS = {"BF": ["bf"], "BFFB": ["bffb"], "aBF": ["bf", "fb"], "aBFFB": ["bffb", "fbbf"]}


def readings(names, heights, order="BF", random=None, unit=1.0):
    """For each set-up, its (staff, point, reading, distance) in the order of reading."""
    random = random or np.random.default_rng(0)
    setups = []
    for index in range(len(names) - 1):
        level = max(heights[index : index + 2]) + random.uniform(0.3, 0.8)
        staffs = {"b": index, "f": index + 1}
        # The level sinks between the readings, which a BFFB set-up cancels.
        sinking = random.integers(0, 5) * 1e-5 * unit * (len(order) > 3)
        sequence = ORDERS[order][index % len(ORDERS[order])]
        setups.append(
            [
                (
                    staff,
                    names[at],
                    round((level - heights[at] - turn * sinking) / unit, 5),
                    20 / unit,
                )
                for turn, staff in enumerate(sequence)
                for at in [staffs[staff]]
            ]
        )
    return setups


def gsi_block(point, words, width=8, unit="8"):
    scale = {"8": 1e5, "7": 1e4}[unit]
    data = [f"{index:.<5}{unit}{round(value * scale):+0{width + 1}d}" for index, value in words]
    return "*" * (width == 16) + " ".join([f"110001+{point:0>{width}}", *data]) + " "


def gsi_code(text, width=8):
    return "*" * (width == 16) + f"410001+{text[0]}{text[1:]:.>{width - 1}} "


def as_gsi(setups, start, order="BF", width=8, unit="8"):
    first = next(point for staff, point, *_ in setups[0] if staff == "b")
    lines = [gsi_code(f"?{list(ORDERS).index(order) + 1}", width)]
    lines.append(gsi_block(first, [("83", start)], width, unit))
    for setup in setups:
        indices = {"b": ["331", "335"], "f": ["332", "336"]}
        for staff, point, reading, distance in setup:
            words = [("32", distance), (indices[staff].pop(0), reading)]
            lines.append(gsi_block(point, words, width, unit))
    return lines


def m5_line(label, *values, unit="m"):
    blocks = [f"{each[0]:<2} {each[1]:14.5f} {unit:<4}" if each else "" for each in values]
    blocks += [""] * (3 - len(blocks))
    return "|".join(["For M5", "Adr     1", f"{label:<31}", *(f"{b:<22}" for b in blocks), " "])


def as_m5(setups, start, order="BF", unit="m", line="7", is_german=False):
    back, fore, way = ("Lr", "Lv", "E") if is_german else ("Rb", "Rf", "HD")
    if is_german:
        order = order.replace("B", "R").replace("F", "V")
    first = next(point for staff, point, *_ in setups[0] if staff == "b")
    lines = [m5_line(f"TO  {'Zugbeginn' if is_german else 'Start-Line':<16}{order:>5}  {line:>4}")]
    lines.append(m5_line(f"KD1 {first:>8}", (), (), ("Z", start), unit=unit))
    for setup in setups:
        for staff, point, reading, distance in setup:
            values = (back if staff == "b" else fore, reading), (way, distance)
            lines.append(m5_line(f"KD1 {point:>8}", *values, unit=unit))
    return [*lines, m5_line("KD2", ("Db", 1), ("Df", 1), unit=unit), m5_line("TO  End-Line")]


def as_book(setups, start, layout="points"):
    """Rows are points, single readings or set-ups."""
    pairs = [sorted(setup) for setup in setups]
    if layout == "setups":
        rows = [f"{b[1]},{f[1]},{b[2]},{f[2]},{b[3] + f[3]}" for b, f in pairs]
        return ["From,To,Backsight,Foresight,Distance", *rows]
    if layout == "readings":
        rows = [
            row for b, f in pairs for row in (f"{b[1]},{b[2]},,{b[3]}", f"{f[1]},,{f[2]},{f[3]}")
        ]
        return ["Punkt,Rückblick,Vorblick,Zielweite", *rows]
    backs = [b for b, _ in pairs] + [("", pairs[-1][1][1], "", "")]
    fores = [("", "", "", "")] + [f for _, f in pairs]
    rows = [f"{b[2]},,{f[2]},{b[3]},{f[3]},,{b[1]}" for b, f in zip(backs, fores)]
    rows[0] = rows[0].replace(f",,{backs[0][1]}", f",{start},{backs[0][1]}")
    return ["B.S.,I.S.,F.S.,BS dist,FS dist,R.L.,Remarks", *rows]

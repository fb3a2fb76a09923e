"""Cases and monthly tables for the tests of the design methods."""

import pandas as pd

from solarsim.case.system import Case
from solarsim.weather import Climate

MJ, GJ = 1e6, 1e9


def table(latitude=None, start="2001-01", **columns):
    """A climate as a textbook gives it. A daytime temperature that is not given is the 24-hour one."""
    frame = pd.DataFrame({name: pd.Series(values, dtype=float) for name, values in columns.items()})
    months = pd.period_range(start, periods=len(frame), freq="M")
    frame = frame.set_axis(months).assign(days=months.days_in_month.astype(float))
    if "temp_daytime" not in frame:
        frame["temp_daytime"] = frame["temp_air"]
    return Climate("a table", latitude, frame, months[0].start_time)


# Round figures for a mild site at 36 degrees north.
MILD = {
    "horizontal": [h * MJ for h in (9, 11, 15, 19, 20, 22, 22, 20, 16, 13, 9, 8)],
    "temp_air": [2, 5, 10, 15, 19, 23, 25, 24, 20, 14, 10, 4],
    "temp_daytime": [4, 7, 12, 17, 21, 25, 27, 26, 22, 16, 12, 6],
}
CLIMATE = table(36.0, **MILD)

WATER = Case(
    collector={"area": 5, "fr_tau_alpha": 0.75, "fr_ul": 4.5},
    tank={"volume_litres": 375},
    hot_water={"litres_per_day": 300, "mains_temperature": 12},
)
PROCESS = WATER.replace(
    {
        "hot_water": None,
        "process": {
            "power_kw": 1.5,
            "minimum_temperature": 55,
            "hours": (8, 16),
            "exchanger_conductance": 300,
        },
    }
)
SPACE = WATER.replace({"space_heating.ua": 90, "collector.area": 9})
SYSTEMS = {
    "water": WATER,
    "stratified": WATER.replace({"tank.nodes": 10, "collector.flow": 0.003, "collector.test_flow": 0.02}),
    "thermosiphon": WATER.replace(
        {"tank.nodes": 10, "thermosiphon": {"collector_outlet_height": 1.1, "tank_bottom_height": 1.3}}
    ),
    "process": PROCESS,
    "space": SPACE,
    "air": SPACE.replace({"collector.fluid": "air", "pebble_bed.volume": 2.25}),
}

"""Ten years of hourly weather against one: the time and peak memory of reading a CSV and simulating on it.

Run `python benchmarks/weather_scaling.py`. Time is the process's CPU time, the least of several runs, so
that other work on the machine counts little. Memory is the peak of what Python and numpy allocate.
"""

import shutil
import tempfile
import time
import tracemalloc
from pathlib import Path

import numpy as np
import pandas as pd

import solarsim

TARGET = 12
REPEATS = 5


def write_years(path: Path, years: int) -> None:
    """Greensboro's typical year under real dates, with noise so that no two years share their figures."""
    typical = solarsim.read_weather("greensboro")
    times = pd.date_range("2001", str(2001 + years), freq="h", inclusive="left")
    rows = np.minimum(times.day_of_year - 1, 364) * 24 + times.hour
    data = typical.data[["ghi", "dni", "dhi", "temp_air"]].iloc[rows].set_axis(times)
    data = data.mul(np.random.default_rng(0).uniform(0.97, 1.0, len(data)), axis=0)
    site = f"# latitude: {typical.latitude}\n# longitude: {typical.longitude}\n# utc_offset: {typical.utc_offset}\n"
    path.write_text(site + data.to_csv(index_label="time", float_format="%.1f", lineterminator="\n"), encoding="utf-8")


def measure(case: solarsim.Case, path: Path) -> tuple[float, float]:
    """Seconds and megabytes. Each run reads a copy of its own, so that no cache serves it."""
    copies = [Path(shutil.copy(path, path.with_stem(f"{path.stem}-{n}"))) for n in range(REPEATS + 1)]
    seconds = []
    for copy in copies[1:]:
        start = time.process_time()
        solarsim.simulate(case, copy)
        seconds.append(time.process_time() - start)
    # Tracing slows the run, so memory is measured apart.
    tracemalloc.start()
    solarsim.simulate(case, copies[0])
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    return min(seconds), peak / 1e6


def main() -> None:
    case = solarsim.Case(
        collector={"area": 6, "fr_tau_alpha": 0.75, "fr_ul": 4.17},
        tank={"volume_litres": 450},
        hot_water={"litres_per_day": 300},
    )
    solarsim.simulate(case, "greensboro")  # imports and compilation are paid once, whatever the length
    results = {}
    with tempfile.TemporaryDirectory() as folder:
        for years in (1, 10):
            path = Path(folder) / f"{years}.csv"
            write_years(path, years)
            results[years] = measure(case, path)
    print(f"{'':12}{'1 year':>10}{'10 years':>10}{'ratio':>8}")
    for name, one, ten in zip(("CPU time, s", "Peak, MB"), results[1], results[10], strict=True):
        verdict = "within" if ten / one <= TARGET else "above"
        print(f"{name:12}{one:10.3f}{ten:10.3f}{ten / one:8.1f}  {verdict} the target of {TARGET}")


if __name__ == "__main__":
    main()

"""The studies that come with solarsim. Importing this costs nothing, so `--help` can list them."""

from importlib.resources import files
from pathlib import Path

# Each is validation/NAME.toml, and is of the kind of the same name: a class in the module given here.
KINDS = {
    "validation": "validation:ValidationStudy",
    "braun": "braun:BraunStudy",
    "error-sources": "error_sources:ErrorSourcesStudy",
    "stratification": "stratification:StratificationStudy",
    "load-profile": "load_profile:LoadProfileStudy",
    "published": "published:PublishedStudy",
    "simulators": "simulators:SimulatorsStudy",
    "calibration": "calibration:CalibrationStudy",
    "all": "collection:Collection",
}


def bundled(name: str) -> Path:
    """A file of the validation folder."""
    return Path(str(files("solarsim_validation") / name))

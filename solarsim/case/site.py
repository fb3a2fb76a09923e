"""The [site] table: which weather, and how to read it."""

from typing import Annotated, Literal

from solarsim.case.table import AnyCase, Number, Table, key


class Site(Table):
    """Where the system stands."""

    weather: str | None = key("A bundled name, or a path relative to the case file. Required in a file")
    sky: Annotated[Literal["isotropic", "hdkr", "perez"], AnyCase] = key(
        "Model of diffuse light on the collector. The design methods assume isotropic", "isotropic"
    )
    albedo: Number = key("Reflectance of the ground", 0.2, ge=0, le=1)

"""What every table of a case has in common: frozen, closed to unknown keys, and checked as a whole."""

from collections.abc import Iterator, Set
from typing import Annotated, Any, ClassVar

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field


def _refuse_boolean(value: Any) -> Any:
    if isinstance(value, bool):
        raise ValueError("must be a number")
    return value


def _lower(value: Any) -> Any:
    return value.strip().lower() if isinstance(value, str) else value


Number = Annotated[float, BeforeValidator(_refuse_boolean)]
Count = Annotated[int, BeforeValidator(_refuse_boolean)]
AnyCase = BeforeValidator(_lower)


def key(description: str, default: Any = None, **limits: Any) -> Any:
    """Declare a key; `...` makes it required. The description and limits become the case reference."""
    return Field(default, description=description, **limits)


class Table(BaseModel):
    """A table of the case file."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False, defer_build=True)

    # Groups of keys that say the same thing in different ways, so that only one may be given.
    rivals: ClassVar[tuple[tuple[str, ...], ...]] = ()

    @classmethod
    def key_problems(cls, given: Set[str]) -> Iterator[str]:
        """What is wrong with the choice of keys, whatever their values."""
        for group in cls.rivals:
            if len(given & set(group)) > 1:
                yield f"give only one of {' and '.join(name for name in group if name in given)}"

    def problems(self) -> Iterator[str]:
        """What is wrong between values that are each in range."""
        return iter(())

    def given(self) -> dict[str, Any]:
        """The keys that the user gave, with their values."""
        values = self.__dict__
        return {name: values[name] for name in self.__pydantic_fields_set__ if values[name] is not None}

    def model_post_init(self, context: Any) -> None:
        # Not a validator, which would run again each time that a checked table is put in a case.
        found = list(self.key_problems(self.given().keys())) or list(self.problems())
        if found:
            raise ValueError("\n".join(found))

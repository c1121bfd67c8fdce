"""Frozen, validated inputs. A rule written on a record serves every entrance."""

import difflib
from collections.abc import Iterable, Iterator, Mapping
from typing import Any, Self

from pydantic import BaseModel, BeforeValidator, ConfigDict, ValidationError, model_validator
from pydantic_core import ErrorDetails

from intake.faults import Fault, Refusal, quoted, refuse_any
from intake.numbers import DecimalMark
from intake.values import REQUIRED, squash

Data = dict[str, Any]

MOST_FAULTS = 50

_MESSAGES = {
    "missing": REQUIRED,
    "model_type": "This must be an object, in braces.",
    "dict_type": "This must be an object, in braces.",
    "tuple_type": "This must be a list, in square brackets.",
}


class Record(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)

    @classmethod
    def read(cls, data: object, mark: DecimalMark = ".") -> Self:
        """Validate the data, or refuse it with every fault that was found."""
        try:
            return cls.model_validate(data, context={"mark": mark})
        except ValidationError as error:
            raise Refusal(faults_of(error)) from None

    def data(self) -> Data:
        """Every field as JSON values."""
        return self.model_dump(mode="json")

    def stated(self) -> Data:
        """The fields that differ from their defaults, as JSON values."""
        return self.model_dump(mode="json", exclude_defaults=True)

    def faults(self) -> Iterable[Fault]:
        """The rules that span fields. They run once every field is valid by itself."""
        return ()

    @model_validator(mode="before")
    @classmethod
    def _check_keys(cls, data: object) -> object:
        if not isinstance(data, Mapping):
            return data
        known = cls.__pydantic_fields__
        unknown = [str(key) for key in data if key not in known][:MOST_FAULTS]
        refuse_any(Fault((key[:60],), f"Unknown key. {suggest(key, known)}") for key in unknown)
        # Null and empty text both say "not stated", so the field takes its default.
        return {key: value for key, value in data.items() if value is not None and value != ""}

    @model_validator(mode="after")
    def _check_rules(self) -> Self:
        refuse_any(self.faults())
        return self


def suggest(word: str, known: Iterable[str]) -> str:
    names = {squash(name): name for name in known}
    if near := difflib.get_close_matches(squash(word[:60]), names, n=1, cutoff=0.55):
        return f'Did you mean "{names[near[0]]}"?'
    return f"Use one of: {', '.join(names.values())}." if names else "Remove it."


def faults_of(error: ValidationError) -> list[Fault]:
    found = [fault for details in error.errors() for fault in _translate(details)]
    return found[:MOST_FAULTS]


def _translate(details: ErrorDetails) -> Iterator[Fault]:
    path = tuple(step for step in details["loc"] if step != "[key]")
    context = details.get("ctx", {})
    if isinstance(refusal := context.get("error"), Refusal):
        yield from (Fault(path + fault.path, fault.message) for fault in refusal.faults)
    elif details["type"] in ("enum", "literal_error"):
        yield Fault(path, f"{quoted(details['input'])} is not known. Use {context['expected']}.")
    else:
        yield Fault(path, _MESSAGES.get(details["type"], f"{details['msg']}."))


def at_most(most: int, things: str) -> BeforeValidator:
    """An annotation that refuses an overlong list before any of its items is looked at."""

    def check(items: object) -> object:
        if isinstance(items, list | tuple | dict) and len(items) > most:
            raise Refusal(f"There are {len(items):,} {things}; the most is {most:,}. Remove some.")
        return items

    return BeforeValidator(check)


def repeated(names: Iterable[str]) -> Iterator[int]:
    """The positions of the names that stood earlier in the list, whatever their case."""
    seen = set()
    for position, name in enumerate(names):
        if name.casefold() in seen:
            yield position
        seen.add(name.casefold())

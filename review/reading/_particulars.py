"""Whose exhibit it is. Where a document names more than one, none is taken."""

import re
from collections.abc import Iterable
from typing import TypedDict

from review.reading.statements import Statement
from studies.exposure.study import Licence

_CUES = ("applica", "licen", "submits", "sign", "part 5", "form ", "experimental")
_LABEL = r"(?:^|  )(?i:{})(?: ?: *|  +)"
_APPLICANT = re.compile(
    _LABEL.format(r"(?:name of )?(?:applicant|licensee)(?:'s)?(?: name)?") + r"(\w(?: ?\S){1,99})"
    r"|^(?!Th(?:e|is)\b)([A-Z](?:[\w&.,'-]+ ){1,7})(?:hereby )?submits this"
)
_CALL_SIGN = re.compile(
    r"(?i:call ?sign)(?: ?: *| +|\(s\):? +)(E\d{4,6}|[KW][A-Z]{1,2}\d{1,3}|[KW][A-Z]\dX[A-Z]{2})\b"
)
_LICENSE_TYPE = re.compile(_LABEL.format("licen[sc]e type|type of licen[sc]e") + r"(.+)")
_LICENSES = {
    Licence.EXPERIMENTAL: re.compile(
        r"\bpart 5\b|form 442|experimental (?:licen|auth|sta\b)", re.I
    ),
    Licence.EARTH_STATION: re.compile(r"form 312|earth station (?:licen|application)", re.I),
}


class Particulars(TypedDict):
    applicant: str
    call_sign: str
    licence_type: Licence | None


def particulars_in(statements: list[Statement]) -> Particulars:
    texts = [line.text.strip() for line in statements if _may_have_any(line.text.lower())]
    applicants = (m[1] or m[2] for text in texts if (m := _APPLICANT.search(text)))
    return {
        "applicant": _the_only(name.strip(" ,") for name in applicants),
        "call_sign": _the_only(sign for text in texts for sign in _CALL_SIGN.findall(text)),
        "licence_type": _license_type(texts),
    }


def _may_have_any(text: str) -> bool:
    """A quick test, which spares most lines the patterns."""
    return any(word in text for word in _CUES)


def _license_type(texts: list[str]) -> Licence | None:
    stated = " ".join(match[1] for text in texts if (match := _LICENSE_TYPE.search(text))).lower()
    named = [kind for kind in Licence if kind.replace("_", " ") in stated]
    if not named:
        whole = "\n".join(texts)
        named = [kind for kind, words in _LICENSES.items() if words.search(whole)]
    return named[0] if len(named) == 1 else None


def _the_only(found: Iterable[str]) -> str:
    distinct = set(found)
    return distinct.pop() if len(distinct) == 1 else ""

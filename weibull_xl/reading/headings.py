"""What a heading says about its column."""

import re
from enum import Enum, auto
from functools import lru_cache

from weibull_xl.reading.numerals import tidy


class Role(Enum):
    UNKNOWN = auto()
    TIME = auto()
    STATUS = auto()  # true means failed
    FAILURES = auto()  # a status too, or the times or the numbers of failures
    SUSPENDED = auto()  # true means suspended; or the times or the numbers of suspensions
    CENSOR = auto()  # true is used both ways
    COUNT = auto()
    LOWER = auto()
    UPPER = auto()
    ENTRY = auto()
    MODE = auto()
    LABEL = auto()  # serial numbers, dates, remarks: never life data


def _set(words: str) -> frozenset[str]:
    return frozenset(words.split())


_UNITS = _set(
    "h hr hrs hour hours min mins minute minutes sec secs second seconds day days week weeks month months years "
    "cycle cycles kilocycles km kilometres kilometers mile miles revolutions revs operations starts landings"
)
_TIME = _UNITS | _set(
    "t time times age ages life lives lifetime lifetimes lifespan ttf tbf duration durations runtime uptime mileage "
    "odometer distance usage futime zeit stunden lebensdauer laufzeit zyklen temps durée heures tiempo horas"
)
_FILLERS = _set("of the in at is has was or a b c f s y n yes no true false")
_FAILED = _set("failed fail failure failures fails dead died death broken observed ausgefallen ausfall")
_SUSPENDED = _set(
    "censored suspended suspension suspensions survived survivors running unfailed zensiert censuré censurado"
)
_CENSOR = _set("censor censoring cens censorship")
_STATUS = _set("status state event events outcome statut estado")
_STATUS_EXTRAS = _set("flag indicator code type right unit units item still value")
_COUNT = _set("count counts qty quantity freq frequency frequencies anzahl menge quantité cantidad")
_COUNTED = _set("unit units item items part parts state")
_NUMBER = _set("number num no nr n")
_LOWER = _set("lower left start from begin")
_UPPER = _set("upper right end to stop")
_END_EXTRAS = _set("bound limit interval inspection endpoint")
_IDENTITY = _set(
    "id ids serial sn index idx uid barcode vin rank ref reference code zip postcode mode type category cause #"
)
_THINGS = _set(
    "unit item part sample specimen row line obs observation case record test run order lot batch asset machine "
    "aircraft engine vehicle device component group model station position seq sequence rownames entry tag"
)
_REMARKS = _set("date dates timestamp datetime comment comments remark remarks note notes description operator")
_ORIGINS = _set("built build made manufacture manufactured installed installation model")
_DERIVED = _set("cumulative cum percent %")
_TRUE, _FALSE = _set("1 yes y true"), _set("0 no n false")
_KEY_ENTRY = re.compile(r"\b(\w+) ?([=:-]| if | for | means ) ?(?:still |right[ -])?(not )?(\w+)")


@lru_cache(maxsize=1024)
def words_of(heading: str) -> tuple[str, ...]:
    """The words of a heading, in lower case and without a unit in brackets."""
    text = re.sub(r"(?<=[a-z]{2})(?=[A-Z][a-zD])", " ", tidy(heading[:200]))
    bare = re.sub(r"\([^)]*\)|\[[^\]]*\]", " ", text)
    return tuple(re.findall(r"[^\W\d_]+|\d+|[#%]", (bare if bare.strip() else text).casefold()))


@lru_cache(maxsize=1024)
def role_of(heading: str) -> Role:
    words = words_of(heading)
    role = _role_of_words(words)
    if role is Role.TIME or _CENSOR & set(words):
        return role
    keyed = _roles_in_key(heading, role)
    if not keyed or (role is Role.FAILURES and keyed == {Role.STATUS}):
        return role
    return keyed.pop() if len(keyed) == 1 else Role.CENSOR


def _roles_in_key(heading: str, role: Role) -> set[Role]:
    """What each entry of a key such as `(1 = censored, 0 = failed)` makes of the column."""
    roles = set()
    for code, sign, negated, meaning in _KEY_ENTRY.findall(tidy(heading[:200]).casefold()):
        if sign != "=" and role in (Role.UNKNOWN, Role.LABEL):
            continue  # "Test 1 - failed" is a name
        if meaning in ("0", "1") or code not in _TRUE | _FALSE:
            code, meaning = meaning, code
        if code not in _TRUE | _FALSE:
            continue
        if meaning in _FAILED | {"f", "event", "uncensored"}:
            failed = True
        elif meaning in _SUSPENDED | {"s", "c", "susp", "cens", "alive", "working", "ok", "pass", "passed", "runout"}:
            failed = False
        elif meaning in ("yes", "no", "true", "false") and role in (Role.STATUS, Role.FAILURES, Role.SUSPENDED):
            failed = (meaning in _TRUE) != (role is Role.SUSPENDED)
        else:
            continue
        roles.add(Role.STATUS if (code in _TRUE) == (failed != bool(negated)) else Role.SUSPENDED)
    return roles


def _role_of_words(words: tuple[str, ...]) -> Role:
    every = {word for word in words if not word.isdigit()}
    main = every - _FILLERS
    if not every:
        return Role.UNKNOWN
    if "entry" in main and main <= _TIME | {"entry"}:
        return Role.ENTRY
    if main in ({"mode"}, {"failure", "mode"}):
        return Role.MODE
    if words in (("n",), ("number",), ("units",), ("number", "in", "state")):
        return Role.COUNT
    if words in (("s", "n"), ("no",), ("nr",), ("year",), ("running", "total"), ("time", "of", "day")):
        return Role.LABEL
    if words in (("f", "s"), ("f", "c"), ("f", "or", "s")):
        return Role.STATUS
    if words[:2] in (("last", "inspected"), ("last", "inspection"), ("last", "good")):
        return Role.LOWER
    for role, names in ((Role.LOWER, _LOWER), (Role.UPPER, _UPPER)):
        # "Lower end" is a lower end, and "time to" is no end at all.
        if main & names and main <= names | _TIME | _END_EXTRAS | {"end"} and ("to" not in main or words[0] == "to"):
            return role
    if main & (_REMARKS | {"id", "serial"}) or words == ("work", "order") or ("year" in main and main & _ORIGINS):
        return Role.LABEL
    if main & _TIME and not main & {"status"}:
        return Role.TIME
    return _role_beside_times(words, main)


def _role_beside_times(words: tuple[str, ...], main: set[str]) -> Role:
    counting = _COUNT | _NUMBER | _COUNTED | {"#"}
    if main & _CENSOR:
        return Role.CENSOR
    if main & _SUSPENDED and main <= _SUSPENDED | _STATUS | _STATUS_EXTRAS | counting:
        return Role.SUSPENDED
    if main & _FAILED and main <= _FAILED | _SUSPENDED | _STATUS | _STATUS_EXTRAS | counting:
        if main & _SUSPENDED:
            return Role.CENSOR
        if words[0] in _FAILED and words[-1] in _NUMBER | {"#", "code", "type"} and words[1:] != ("yes", "no"):
            return Role.STATUS if words[1:] == ("y", "n") else Role.LABEL
        counts = set(words) & (_COUNT | _NUMBER | {"#", "failures", "units", "items", "parts"})
        return Role.FAILURES if counts else Role.STATUS
    if "status" in main or (main & _STATUS and main <= _STATUS | _STATUS_EXTRAS):
        return Role.STATUS
    if main & _COUNT and main <= counting:
        return Role.COUNT
    if words[0] in _NUMBER | {"#"} and main <= counting and (main & {"units", "items", "parts"}):
        return Role.COUNT
    if words[-1] in _IDENTITY | _NUMBER - {"n"} or main & _DERIVED or names_a_thing(" ".join(words)):
        return Role.LABEL
    return Role.UNKNOWN


def is_plain_heading(text: str) -> bool:
    """A known heading with no other words, as "Time to failure" is and the title "Life test 2024" is not."""
    words = words_of(text)
    usual = _TIME | _FAILED | _FILLERS | {"to", "between", "service", "operating"}
    return role_of(text) is not Role.UNKNOWN and (len(words) == 1 or set(words) <= usual)


def names_a_thing(heading: str) -> bool:
    """A word such as "Test" or "Sample", which heads lives nearly as often as it heads their labels."""
    words = words_of(heading)
    return len(words) == 1 and words[0] in _THINGS


def is_unit(text: str) -> bool:
    """Whether a text under a heading only gives the unit, such as `(hours)`, or underlines it."""
    return bool(re.fullmatch(r"\(.*\)|\[.*\]|[-=_]{2,}", text)) or text.casefold() in _UNITS

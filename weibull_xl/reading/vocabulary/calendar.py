"""The words in a written date."""

from weibull_xl.reading.vocabulary import words

_ENGLISH = "january february march april may june july august september october november december"
_OTHERS = {
    "de": "januar februar marz april mai juni juli august september oktober november dezember",
    "fr": "janvier fevrier mars avril mai juin juillet aout septembre octobre novembre decembre",
    "es": "enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre",
    "pt": "janeiro fevereiro marco abril maio junho julho agosto setembro outubro novembro dezembro",
    "it": "gennaio febbraio marzo aprile maggio giugno luglio agosto settembre ottobre novembre dicembre",
    "nl": "januari februari maart april mei juni juli augustus september oktober november december",
}


def _spellings(names: str) -> dict[str, int]:
    return {name[:length]: month for month, name in enumerate(names.split(), 1) for length in (3, 4, 5, len(name))}


ENGLISH_MONTHS = {name: month for name, month in _spellings(_ENGLISH).items() if name != "marc"}
MONTHS = {"mrz": 3, "mrt": 3} | {name: m for names in _OTHERS.values() for name, m in _spellings(names).items()}
MONTHS |= ENGLISH_MONTHS
del MONTHS["jui"]  # juin or juillet

FILLERS = words(
    en="of the st nd rd th mon tue tues wed thu thur thurs fri sat sun "
    "monday tuesday wednesday thursday friday saturday sunday",
    fr="er",
    es="de del",
)

"""The commands, in the order that the help lists them."""

import click

from weibull_xl import __version__
from weibull_xl.cli.fit import fit
from weibull_xl.cli.hosts import doctor, install, uninstall
from weibull_xl.cli.lite import lite
from weibull_xl.cli.workbooks import batch, report, templates


class _InOrder(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(self.commands)


@click.group(
    cls=_InOrder,
    commands=[report, fit, batch, templates, install, uninstall, doctor, lite],
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 120},
)
@click.version_option(__version__, "--version", message="weibull-xl %(version)s")
def app() -> None:
    """Weibull analysis inside the spreadsheet. Start with: weibull-xl report FILE"""

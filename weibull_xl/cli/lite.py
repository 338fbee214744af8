"""The command that prepares the formulas for xlwings Lite."""

from pathlib import Path

import click

from weibull_xl.cli import terminal
from weibull_xl.cli.options import PATH

# The springs data, and the shape that Lockhart & Stephens (1994) give as 2.38.
TRIAL = '=WEIBULL_PARAM({225;171;198;189;189;135;162;135;117;162},"Shape")'
ANSWER = 2.3755


@click.command()
@click.argument("folder", type=PATH, default=".")
@click.option("--force", is_flag=True, help="Replace the files if they are already there.")
def lite(folder: Path, force: bool) -> None:
    """Write the plugin for xlwings Lite: the formulas in Excel for Mac, on the web, or without Python.

    The plugin and the steps to install it go into FOLDER, which is the current one if it is left out.
    """
    from weibull_xl.hosts import wheel
    from weibull_xl.workbooks.saving import check_target, save_bytes

    steps = _steps(wheel.FILE_NAME)
    files = {folder / wheel.FILE_NAME: wheel.build(), folder / "weibull_xl_lite.txt": steps.encode()}
    for target in files:
        check_target(target, force)
    for target, content in files.items():
        save_bytes(content, target, force)
        terminal.say(f"Wrote {target}")
    click.echo(f"\n{steps}", nl=False)


def _steps(wheel: str) -> str:
    return f"""\
To use the WEIBULL formulas in a workbook, in Excel 2021, 365 or on the web:

1. Choose Home > Add-ins, search for xlwings, and add xlwings Lite.
2. In Lite's menu, choose Files > Import/Export, and drop {wheel} there.
3. Add this line at the end of Lite's requirements.txt:

/data/{wheel}

4. When the installation has finished, choose Restart in Lite's menu.
5. Paste this into a cell. It must give {ANSWER}.

{TRIAL}

Where Excel separates arguments by semicolons, type one for the comma.
For another workbook, repeat steps 3 and 4.
"""

"""A workbook for each sample in many files, and a summary of them all."""

import os
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import closing
from dataclasses import replace
from pathlib import Path
from typing import TypeAlias, TypeVar, Unpack

from weibull_xl.batch.inputs import find_inputs, refuse_overwriting
from weibull_xl.batch.outcomes import Written
from weibull_xl.batch.pool import Workers, all_cores
from weibull_xl.batch.tasks import FileTask, SampleTask
from weibull_xl.reading.files import STANDARD_INPUT, Contents, NamedSample, name_of, stem_of
from weibull_xl.stats import checks
from weibull_xl.stats.checks import AUTO
from weibull_xl.stats.errors import ArgumentError
from weibull_xl.workbooks.analysis import Finding
from weibull_xl.workbooks.keywords import Keywords, split_keywords
from weibull_xl.workbooks.names import file_names
from weibull_xl.workbooks.options import Options
from weibull_xl.workbooks.saving import building, check_target, make_folder, save_bytes
from weibull_xl.workbooks.summary import summary_bytes
from weibull_xl.workbooks.topics import compare

SUMMARY = "summary.xlsx"

AnyPath: TypeAlias = str | os.PathLike[str]
Progress: TypeAlias = Callable[[str, int, int], object]
Item = TypeVar("Item")


def run_batch(
    paths: AnyPath | Iterable[AnyPath],
    output: AnyPath,
    *,
    parameters: int | str = AUTO,
    method: str = "ml",
    confidence: float = 0.95,
    jobs: int | None = 1,
    summary_only: bool = False,
    live: bool = False,
    force: bool = False,
    progress: Progress | None = None,
    **keywords: Unpack[Keywords],
) -> Written:
    """Write a report for each sample in these files, folders and patterns, and summary.xlsx, into the folder `output`.

    `jobs=None` uses every core. With more than one job, a script must call this under `if __name__ == "__main__":`.
    `progress` is called with the stage, the number done and the total.
    """
    options, choices = split_keywords(parameters, method, confidence, keywords)
    folder = Path(output)
    if summary_only and live:
        raise ArgumentError("--summary-only writes no workbooks for --live to apply to; give one of them")
    given = [Path(paths)] if isinstance(paths, str | os.PathLike) else list(map(Path, paths))
    files, remarks = find_inputs(given, folder)
    if STANDARD_INPUT in files and len(files) > 1:
        raise ArgumentError("standard input cannot be combined with other files")
    refuse_overwriting(files, [folder / SUMMARY])
    check_target(folder / SUMMARY, force)
    with closing(Workers(all_cores() if jobs is None else checks.whole(jobs, "jobs", 1))) as workers:
        readings = [FileTask(*named, choices) for named in zip(files, _shown_names(files), strict=True)]
        contents = _read_all(readings, workers, progress)
        samples, stems = _named(readings, contents, grouped=choices.by is not None)
        targets = [None] * len(samples) if summary_only else _targets(samples, stems, files, folder, force)
        make_folder(folder)
        tasks = [SampleTask(s, options, target, live, force) for s, target in zip(samples, targets, strict=True)]
        results = list(_counting("Analysing", workers.map(SampleTask.run, tasks), len(tasks), progress))
    comparisons = _comparisons(readings, contents, options)
    with building(folder / SUMMARY):
        save_bytes(summary_bytes([row for _, row in results], options, comparisons), folder / SUMMARY, force)
    for task, found in zip(readings, contents, strict=True):
        remarks += [f"{task.shown_as}: {remark}" for remark in found.remarks]
    return Written(folder / SUMMARY, tuple(outcome for outcome, _ in results), tuple(remarks))


def _read_all(readings: Sequence[FileTask], workers: Workers, progress: Progress | None) -> list[Contents]:
    results = list(_counting("Reading", workers.map(FileTask.run, readings), len(readings), progress))
    # A sheet or column that no file has is a slip in the call, not a fault of the data.
    if isinstance(results[0], ArgumentError) and all(isinstance(result, ArgumentError) for result in results):
        raise results[0]
    return [r if isinstance(r, Contents) else task.refused(r) for task, r in zip(readings, results, strict=True)]


def _comparisons(readings: Sequence[FileTask], contents: Sequence[Contents], options: Options) -> list[Finding]:
    """Of the groups within each file. Several files get their sentences, by name, and no charts."""
    comparisons = []
    for task, found in zip(readings, contents, strict=True):
        for finding in compare(found.samples, options):
            verdict, warnings = (
                tuple(f"{task.shown_as}: {text}" for text in said) for said in (finding.verdict, finding.warnings)
            )
            comparisons.append(
                replace(finding, verdict=verdict, warnings=warnings, draw=None) if len(readings) > 1 else finding
            )
    return comparisons


def _counting(stage: str, items: Iterable[Item], total: int, progress: Progress | None) -> Iterator[Item]:
    tell = progress or (lambda *_: None)
    tell(stage, 0, total)
    for done, item in enumerate(items, 1):
        tell(stage, done, total)
        yield item


def _shown_names(files: Sequence[Path]) -> list[str]:
    """Just the name, unless another folder has a file of that name."""
    counts = Counter(file.name for file in files)
    return [name_of(file) if counts[file.name] == 1 else str(file) for file in files]


def _named(
    readings: Sequence[FileTask], contents: Sequence[Contents], grouped: bool
) -> tuple[list[NamedSample], list[str]]:
    """The samples, with names that tell their files apart, and what each one's report is to be called."""
    counts = Counter(stem_of(task.path) for task in readings)
    samples, stems = [], []
    for task, found in zip(readings, contents, strict=True):
        origin = stem_of(task.path)
        if counts[origin] > 1:
            origin = name_of(task.path) if task.shown_as == task.path.name else f"{task.path.parent.name} {origin}"
        for sample in found.samples:
            alone = len(found.samples) == 1 and not (grouped and sample.data)
            name = origin if alone else f"{origin} - {sample.name}"
            samples.append(sample if len(readings) == 1 else replace(sample, name=name))
            stems.append(f"{origin}_report" if alone else f"{origin[:45]} - {sample.name}")
    return samples, stems


def _targets(
    samples: Sequence[NamedSample], stems: Sequence[str], files: Sequence[Path], folder: Path, force: bool
) -> list[Path | None]:
    """Checked before anything is written, so that a refusal leaves the folder as it was."""
    here = os.path.realpath(folder)
    inputs_here = [file.name for file in files if os.path.realpath(file.parent) == here]
    names = file_names(stems, ".xlsx", taken=[SUMMARY, *inputs_here])
    targets = [folder / name if sample.data else None for sample, name in zip(samples, names, strict=True)]
    refuse_overwriting(files, filter(None, targets))
    if not force:
        for target in filter(None, targets):
            check_target(target)
    return targets

"""The arguments and options that several commands share."""

import functools
import inspect
from collections.abc import Callable
from typing import Annotated, Any

import typer

GraphArgument = Annotated[
    str,
    typer.Argument(
        metavar="GRAPH",
        help="A file, - for standard input, or a name such as karate or lfr:vertices=500,mixing=0.3.",
        show_default=False,
    ),
]
JsonOption = Annotated[bool, typer.Option("--json", help="Print the result as JSON.")]
ClusterColumnOption = Annotated[
    str | None,
    typer.Option(metavar="NAME", help="The column of a clustering file that holds the clusters, if it is unclear."),
]

# Keywords of `modclust.cluster`, as typed. `resolve_settings` checks them, so each message is written once.
SettingKeywords = dict[str, Any]

# The names are spelled out here because their tables would load numba, which --help should not wait for.
# fmt: off
SETTING_OPTIONS = {
    "preset": ("NAME", "paper (the default), cnm, danon, wakita-hn, wakita-he, schuetz-caflisch, louvain, fast, "
                       "strong or best. The options below override it."),
    "coarsener": ("NAME", "single-step, multi-step, vertex-moves or leiden-style."),
    "prioritizer": ("NAME", "modularity-increase, weight-density, significance, danon, wakita-hn or wakita-he."),
    "refiner": ("NAME", "none, fast-greedy, complete-greedy or kernighan-lin."),
    "reduction_factor": ("SHARE", "How much smaller each level is than the one before, as 0.5 or 50%."),
    "merge_fraction": ("SHARE", "The share of the pairs that a Multi-Step round tries (default 5%)."),
    "pairs_per_round": ("N", "A fixed number of pairs in place of the merge fraction."),
    "resolution": ("X", "Above 1 gives more clusters, below 1 fewer (default 1)."),
    "seed": ("N", "Shuffles the order that breaks ties (default 0: the order of the ids)."),
    "time_limit": ("SECONDS", "How long the preset best searches (default 5)."),
    "n_clusters": ("N", "Exactly this many clusters, isolated vertices aside."),
}
# fmt: on


def with_setting_options(command: Callable[..., None]) -> Callable[..., None]:
    """Replace the command's parameter `settings` by an option for each setting. It receives those that were given."""

    @functools.wraps(command)
    def with_options(**values: Any) -> None:
        typed = {name: values.pop(name) for name in SETTING_OPTIONS}
        command(**values, settings={name: value for name, value in typed.items() if value is not None})

    own = inspect.signature(command).parameters.values()
    parameters = [p.replace(kind=inspect.Parameter.KEYWORD_ONLY) for p in own if p.name != "settings"]
    parameters += [_setting_parameter(name) for name in SETTING_OPTIONS]
    with_options.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]
    with_options.__annotations__ = {parameter.name: parameter.annotation for parameter in parameters}
    return with_options


def _setting_parameter(name: str) -> inspect.Parameter:
    metavar, help_text = SETTING_OPTIONS[name]
    flag = "--" + name.replace("_", "-")
    option = typer.Option(flag, metavar=metavar, help=help_text, rich_help_panel="Settings", show_default=False)
    return inspect.Parameter(
        name, inspect.Parameter.KEYWORD_ONLY, default=None, annotation=Annotated[str | None, option]
    )

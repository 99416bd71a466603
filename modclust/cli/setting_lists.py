"""The setting options of a sweep, each of which takes several values."""

import functools
import inspect
from collections.abc import Callable
from typing import Annotated, Any

import typer

from modclust.cli.arguments import SETTING_OPTIONS


def with_setting_lists(command: Callable[..., None]) -> Callable[..., None]:
    """Like `with_setting_options`, but `settings` holds lists: from commas, and from options that are repeated."""

    @functools.wraps(command)
    def with_lists(**values: Any) -> None:
        typed = {name: values.pop(name) for name in SETTING_OPTIONS}
        command(**values, settings={name: _items(texts) for name, texts in typed.items() if texts})

    own = inspect.signature(command).parameters.values()
    parameters = [p.replace(kind=inspect.Parameter.KEYWORD_ONLY) for p in own if p.name != "settings"]
    parameters += map(_parameter, SETTING_OPTIONS)
    with_lists.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]
    with_lists.__annotations__ = {parameter.name: parameter.annotation for parameter in parameters}
    return with_lists


def _items(texts: list[str]) -> list[str]:
    return [item.strip() for item in ",".join(texts).split(",") if item.strip()]


def _parameter(name: str) -> inspect.Parameter:
    metavar, help_text = SETTING_OPTIONS[name]
    flag = "--" + name.replace("_", "-")
    option = typer.Option(
        flag, metavar=f"{metavar},...", help=help_text, rich_help_panel="Settings", show_default=False
    )
    annotation = Annotated[list[str] | None, option]
    return inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY, default=None, annotation=annotation)

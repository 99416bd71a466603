"""The setting options of a sweep, each of which takes several values."""

from typing import Annotated, Any

import typer

from modclust.cli.arguments import SETTING_OPTIONS, Command, with_option_group


def with_setting_lists(command: Command) -> Command:
    """Like `with_setting_options`, but `settings` holds lists: from commas, and from options that are repeated."""
    return with_option_group(command, "settings", {name: _option(name) for name in SETTING_OPTIONS}, _lists)


def _lists(typed: dict[str, list[str]]) -> dict[str, list[str]]:
    items = {name: ",".join(texts).split(",") for name, texts in typed.items() if texts}
    return {name: [item.strip() for item in texts if item.strip()] for name, texts in items.items()}


def _option(name: str) -> Any:
    metavar, help_text = SETTING_OPTIONS[name]
    flag = "--" + name.replace("_", "-")
    option = typer.Option(flag, metavar=f"{metavar},...", help=help_text, rich_help_panel="Settings")
    return Annotated[list[str] | None, option]

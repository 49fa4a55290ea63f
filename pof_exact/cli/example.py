"""`pof-exact example`."""

from difflib import get_close_matches
from importlib.resources import files

import click

from pof_exact.runtime.errors import InputError


def examples() -> dict[str, str]:
    """The text of each bundled input by name. Its first line is a comment that describes it."""
    folder = files("pof_exact") / "examples"
    paths = sorted((x for x in folder.iterdir() if x.name.endswith(".txt")), key=lambda x: x.name)
    return {path.name.removesuffix(".txt"): path.read_text(encoding="utf-8") for path in paths}


def suggested_arguments(text: str) -> list[str]:
    """The arguments of the command that an example's `# Try:` line pipes it into."""
    return text.partition("| pof-exact ")[2].partition("\n")[0].split()


@click.command("example")
@click.argument("name", required=False)
def command(name: str | None) -> None:
    """List the bundled inputs, or print the one called NAME.

    \b
    Try:  pof-exact example binary_tutorial > tutorial.txt
    """
    texts = examples()
    if name is None:
        width = max(map(len, texts))
        for each, text in sorted(texts.items(), key=lambda item: suggested_arguments(item[1])[0]):
            description = text.partition("\n")[0].removeprefix("# ")
            click.echo(f"{each:{width}}  {suggested_arguments(text)[0]:9}  {description}")
    elif name in texts:
        click.echo(texts[name], nl=False)
    else:
        close = "".join(f"did you mean {each}? " for each in get_close_matches(name, texts, n=1))
        raise InputError(f"there is no example {name!r}; {close}`pof-exact example` lists them")

"""Pictures of the random studies."""

from collections.abc import Sequence
from itertools import cycle
from typing import TYPE_CHECKING, Any

from pof_exact.explain.plots.figures import new_figure
from pof_exact.studies.rows import BoundRow, Study, UniquenessRow

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure


def plot_study(study: Study[Any]) -> "Figure":
    """Fractions with their confidence bands, or certified bounds, against n."""
    figure = new_figure(7, 4.2)
    axes = figure.add_subplot()
    if isinstance(study[0], UniquenessRow):
        _draw_fractions(axes, study.rows)
    else:
        _draw_bounds(axes, study.rows)
    axes.set_title(study.title, fontsize="medium", wrap=True)
    axes.xaxis.get_major_locator().set_params(integer=True, min_n_ticks=1)  # type: ignore[call-arg]
    axes.grid(alpha=0.25)
    axes.legend(fontsize="small")
    return figure


def _draw_fractions(axes: "Axes", rows: Sequence[UniquenessRow]) -> None:
    for formula, marker in zip(dict.fromkeys(row.formula for row in rows), cycle("os^Dv")):
        curve = sorted((row for row in rows if row.formula == formula), key=lambda row: row.n)
        ns, fractions = [row.n for row in curve], [row.unique / row.samples for row in curve]
        label = "m = " + formula.replace("$", r"\$")
        colour = axes.plot(ns, fractions, marker=marker, markersize=4, label=label)[0].get_color()
        lows, highs = zip(*(row.interval for row in curve), strict=True)
        if len(curve) > 1:
            axes.fill_between(ns, lows, highs, color=colour, alpha=0.13, linewidth=0)
        else:
            axes.vlines(ns, lows, highs, color=colour, alpha=0.3, linewidth=6)
        published = [(row.n, row.published) for row in curve if row.published is not None]
        if published:
            axes.plot(*zip(*published, strict=True), "x:", color=colour, linewidth=0.8)
    if any(row.published is not None for row in rows):
        axes.plot([], [], "x:", color="grey", linewidth=0.8, label="published")
    same = all(row.variables == row.n for row in rows)
    axes.set_xlabel("number of variables n" if same else "n")
    axes.set_ylabel("fraction proved unique, with 95% band")
    axes.set_ylim(-0.03, 1.03)


def _draw_bounds(axes: "Axes", rows: Sequence[BoundRow]) -> None:
    ordered = sorted(rows, key=lambda row: row.n)
    ns = [row.n for row in ordered]
    axes.plot(ns, [row.upper for row in ordered], "_-", color="grey", label="upper bound")
    axes.plot(ns, [row.lower for row in ordered], "o", label="certified lower bound")
    axes.set_xlabel("number of variables n")
    axes.set_ylabel("number of forms m")
    axes.yaxis.get_major_locator().set_params(integer=True, min_n_ticks=1)  # type: ignore[call-arg]

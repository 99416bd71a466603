"""Two runs in one chart: their curves over the shared steps, and the flow of vertices between their results."""

from typing import Any

import numpy as np
import plotly.graph_objects as go
from numpy.typing import NDArray

from modclust.analysis.comparing.comparison import Comparison
from modclust.analysis.comparing.parting import SIDES
from modclust.explain.roster import Roster
from modclust.run import Run
from modclust.views.charts.style import NEUTRAL, axis, figure
from modclust.views.colors import LONE, cluster_colors, matched_colors
from modclust.views.text import chart_text

SIDE_COLORS = ("#7c5ce0", "#d55e00")
MOST_POINTS = 600
MOST_CLUSTERS = 14
CURVE_HEIGHT = 260


def modularity_curves(comparison: Comparison) -> go.Figure:
    return _curves(comparison, comparison.modularities, "Q", ".4f", 0)


def late_modularity_curves(comparison: Comparison) -> go.Figure:
    """From the end of coarsening on, where the gains are too small to see beside those before."""
    return _curves(comparison, comparison.modularities, "Q", ".6f", max(comparison.turns))


def growth_curves(comparison: Comparison) -> go.Figure:
    return _curves(comparison, comparison.largest, "Vertices", ",", 0).update_yaxes(rangemode="tozero")


def _curves(comparison: Comparison, values: NDArray[Any], title: str, digits: str, first: int) -> go.Figure:
    traces = []
    for name, color, dash, row in zip(SIDES, SIDE_COLORS, ("solid", "5px,3px"), values, strict=True):
        steps = first + _corners(row[first:])
        style = {"line": {"color": color, "dash": dash, "width": 2.5}, "marker": {"opacity": 0}}  # Markers take clicks.
        hover = f"{name} at step %{{x:,}}: %{{y:{digits}}}<extra></extra>"
        traces.append(go.Scatter(x=steps, y=row[steps], name=name, mode="lines+markers", hovertemplate=hover, **style))
    line = {"color": NEUTRAL, "width": 1, "dash": "dash"}
    label = {"text": "they part", "textposition": "end", "textangle": 0, "xanchor": "left", "yanchor": "top"}
    shapes = [
        {"type": "line", "x0": step, "x1": step, "yref": "paper", "y0": 0, "y1": 1, "line": line, "label": label}
        for step in [parting.step for parting in comparison.partings[:1] if parting.step >= first]
    ]
    legend = {"orientation": "h", "x": 1, "xanchor": "right", "y": 1, "yanchor": "bottom"}
    axes = {"xaxis": axis("Step"), "yaxis": axis(title)}
    return figure(traces, CURVE_HEIGHT, shapes=shapes, showlegend=True, legend=legend, **axes)


def _corners(values: NDArray[Any]) -> NDArray[np.intp]:
    """The steps to draw. Of a long curve, the lowest and the highest of each stretch, so that no peak is lost."""
    if len(values) <= MOST_POINTS:
        return np.arange(len(values))
    kept = [0, len(values) - 1]
    for steps in np.array_split(np.arange(len(values)), MOST_POINTS // 2):
        kept += [steps[values[steps].argmin()], steps[values[steps].argmax()]]
    return np.unique(kept)


def sankey_chart(comparison: Comparison) -> go.Figure:
    """A's clusters on the left and B's on the right. Beyond the largest few, a side's clusters are drawn as one."""
    (a, b), agreement = comparison.runs, comparison.agreement
    left = _nodes(a, cluster_colors(a.graph, a.membership))
    right = _nodes(b, matched_colors(a.graph, b.membership, a.membership))
    ours, theirs = (np.minimum(run.membership, MOST_CLUSTERS) for run in (a, b))
    differs = np.isin(np.arange(len(ours)), agreement.differing)
    flows, counts = np.unique(np.column_stack([ours, theirs, differs]), axis=0, return_counts=True)
    sources, targets, strays = flows.T
    names, colors = zip(*left, *right, strict=True)
    node = {"label": names, "color": colors, "line": {"width": 0}, "pad": 8, "thickness": 16}
    link = {
        "source": sources,
        "target": len(left) + targets,
        "value": counts,
        "color": [
            _faded(colors[source], 0.75 if stray else 0.22) for source, stray in zip(sources, strays, strict=True)
        ],
        "hovertemplate": "%{source.label} in A, %{target.label} in B: %{value:,}<extra></extra>",
    }
    sankey = go.Sankey(node=node | {"hovertemplate": "%{label}<extra></extra>"}, link=link, arrangement="fixed")
    heads = [
        {"text": f"<b>{name}</b>", "x": side, "y": 1, "yanchor": "bottom", "showarrow": False}
        for side, name in enumerate(SIDES)
    ]
    height = max(300, 30 * max(len(left), len(right)))
    return figure([sankey], height, annotations=heads, margin={"l": 2, "r": 2, "t": 26, "b": 10})


def _nodes(run: Run, colors: list[str]) -> list[tuple[str, str]]:
    roster = Roster(run.graph, run.membership.astype(np.int32))
    is_cut = run.n_clusters > MOST_CLUSTERS + 1
    shown = range(MOST_CLUSTERS if is_cut else run.n_clusters)
    rest = [(f"{run.n_clusters - MOST_CLUSTERS:,} smaller clusters", LONE)] if is_cut else []
    return [(chart_text(roster.name(cluster)), colors[cluster]) for cluster in shown] + rest


def _faded(color: str, opacity: float) -> str:
    red, green, blue = bytes.fromhex(color[1:])
    return f"rgba({red},{green},{blue},{opacity})"

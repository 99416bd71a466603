from inspect import Parameter, isfunction, signature

import pytest

import modclust
from tests.promises import signatures

FUNCTIONS = {name: value for name, value in vars(signatures).items() if isfunction(value)}
CLASSES = {"Clustering", "Graph", "InputError"}
# For each expression, the fields and methods of its value.
MEMBERS = {
    "graph": "ids labels attributes n_vertices n_edges total_weight name format notes to_scipy to_networkx",
    "result": "membership communities modularity n_clusters graph settings levels trace save to_pyvis",
    "result.settings": "preset coarsener prioritizer refiner reduction_factor merge_fraction pairs_per_round "
    "resolution seed time_limit n_clusters keys",
    "result.levels[0]": "level size modularity_coarsened modularity_before modularity_after",
    "result.trace": "membership explain __len__ __getitem__",
    "result.trace[1]": "kind phase level gain modularity",
    "result.trace.explain(1)": "step kind gain modularity heading sentence notes numbers formulas rivals rivals_title "
    "tie alternatives highlight climb pseudocode to_json",
    "result.trace.explain(1).formulas[0]": "name symbols filled value exact",
    "result.trace.explain(1).rivals[0]": "label groups gain score place status tied",
    "result.trace.explain(1).alternatives[0]": "prioritizer title label groups gain agrees",
    "result.trace.explain(1).pseudocode": "title lines current",
    "modclust.prove(graph)": "clustering upper_bound optimal",
    "modclust.check_chance(result, 2)": "modularity rewired_modularities z_score n_as_high p_value share_moved",
    "modclust.check_stability(result, 2)": "vertices clusters modularities similarities consensus consensus_modularity",
    "modclust.scan_resolution(result)": "resolutions n_clusters modularities plateaus",
    "modclust.scan_resolution(result).plateaus[0]": "n_clusters lowest highest resolution",
    "modclust.flag_clusters(result)": "degree_limit below_limit disconnected pieces",
    "modclust.check_agreement(result, 'faction')": "table nmi ami ari partners differing n_compared",
    "modclust.sweep([graph])": "graph preset coarsener prioritizer refiner reduction_factor merge_fraction "
    "pairs_per_round resolution seed time_limit target_clusters modularity n_clusters seconds cpu_seconds "
    "shared_cores status timeout error peer unweighted n_vertices n_edges fingerprint",
}
CHOICES = {
    "preset": "paper cnm danon wakita-hn wakita-he schuetz-caflisch louvain fast strong best",
    "coarsener": "single-step multi-step vertex-moves leiden-style",
    "prioritizer": "modularity-increase weight-density significance danon wakita-hn wakita-he MI WD Sig DA HN HE",
    "refiner": "none fast-greedy complete-greedy kernighan-lin",
}


def shapes(function):
    return [(each.name, each.kind, each.default) for each in signature(function).parameters.values()]


def test_every_public_name_is_pinned_and_stays():
    assert set(modclust.__all__) == FUNCTIONS.keys() | CLASSES
    assert all(isinstance(getattr(modclust, name), type) for name in CLASSES)
    assert issubclass(modclust.InputError, ValueError)


@pytest.mark.parametrize("name", FUNCTIONS)
def test_a_call_that_worked_keeps_working(name):
    promised, present = shapes(FUNCTIONS[name]), shapes(getattr(modclust, name))
    positional = [shape for shape in promised if shape[1] is Parameter.POSITIONAL_OR_KEYWORD]
    assert present[: len(positional)] == positional
    assert set(promised) <= set(present)
    assert all(default is not Parameter.empty for _, _, default in set(present) - set(promised))


@pytest.mark.parametrize("expression", MEMBERS)
def test_results_keep_their_fields(expression):
    graph = modclust.load_graph("karate")
    value = eval(expression, {"modclust": modclust, "graph": graph, "result": modclust.cluster(graph, record=True)})
    assert [name for name in MEMBERS[expression].split() if not hasattr(value, name)] == []


@pytest.mark.parametrize(("keyword", "value"), [(key, each) for key in CHOICES for each in CHOICES[key].split()])
def test_settings_keep_their_names(keyword, value):
    assert modclust.cluster(modclust.load_graph("pencil"), time_limit=0.01, **{keyword: value}).modularity > 0

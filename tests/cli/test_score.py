import json

import networkx as nx
import pytest


@pytest.mark.parametrize("resolution", [1, 0.5])
def test_an_attribute_scores_as_in_networkx(modclust, resolution):
    club = nx.karate_club_graph()
    factions = nx.utils.groups(dict(club.nodes(data="club"))).values()
    document = json.loads(modclust("score", "karate", "faction", "--resolution", resolution, "--json").out)
    assert document["modularity"] == pytest.approx(nx.community.modularity(club, factions, None, resolution))
    assert document["n_clusters"] == 2
    assert document["ours"]["settings"]["resolution"] == resolution


def test_our_own_output_scores_the_same_as_ours(modclust):
    printed = modclust("cluster", "lesmis", "--json").out
    _, theirs, ours = modclust("score", "lesmis", "-", stdin=printed.encode()).out.splitlines()
    assert theirs.split()[-3:] == ours.split()[-3:]
    assert f"{json.loads(printed)['modularity']:.6f}" in theirs


def test_a_level_of_an_export_can_be_scored(modclust, tmp_path):
    levels = json.loads(modclust("cluster", "karate", "--json", "-o", tmp_path / "out.xlsx").out)["levels"]
    out = modclust("score", "karate", tmp_path / "out.xlsx", "--cluster-column", "level_2", "--json").out
    assert json.loads(out)["modularity"] == pytest.approx(levels[2]["modularity_coarsened"])


def test_missing_and_unknown_vertices_are_named(modclust):
    rows = "id,cluster\n" + "".join(f"{member},{member % 2}\n" for member in range(34))
    code, out, err = modclust("score", "karate", "-", stdin=rows.encode())
    assert (code, out) == (2, "")
    assert 'missing 1 vertex of the graph: "34"' in err
    assert 'unknown to the graph: "0"' in err


def test_a_mistyped_attribute_lists_the_real_ones(modclust):
    code, _, err = modclust("score", "karate", "fraction")
    assert code == 2
    assert '"faction"' in err

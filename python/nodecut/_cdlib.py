"""Converts link sets to the clusterings of CDlib."""

from collections.abc import Hashable, Mapping
from typing import Any

from . import _native
from ._nodes import Nodes


def clustering(
    nodes: Nodes,
    sets: _native.Sets,
    kind: str,
    min_grade: float | None,
    graph: Any,
    parameters: Mapping[str, object],
) -> Any:
    if kind not in ("nodes", "fuzzy", "links"):
        raise ValueError(f"the kind of a clustering is 'nodes', 'fuzzy' or 'links', not {kind!r}")
    if min_grade is not None and (kind == "links" or not 0 <= min_grade <= 1):
        raise ValueError("min_grade is a number from 0 to 1, and applies only to the kinds 'nodes' and 'fuzzy'")
    try:
        import cdlib
    except ModuleNotFoundError as error:
        raise ModuleNotFoundError("clusterings need CDlib: pip install cdlib", name="cdlib") from error
    common = {
        "graph": _as_networkx(nodes) if graph is None else graph,
        "method_name": "nodecut",
        "method_parameters": dict(parameters),
        "overlap": True,
    }
    if kind == "links":
        return cdlib.EdgeClustering(_link_lists(nodes, sets), **common)

    members: dict[int, dict[Hashable, float]] = {}
    for position, node, grade in nodes.grades(sets):
        if (kind == "fuzzy" or grade > 0.5) if min_grade is None else grade >= min_grade:
            members.setdefault(position, {})[node] = grade
    # CDlib sorts by size, and the allocation must count in that order.
    by_size = sorted(members.values(), key=len, reverse=True)
    communities = [list(grades) for grades in by_size]
    if kind == "nodes":
        return cdlib.NodeClustering(communities, **common)
    allocation: dict[Hashable, dict[int, float]] = {}
    for index, grades in enumerate(by_size):
        for node, grade in grades.items():
            allocation.setdefault(node, {})[index] = grade
    return cdlib.FuzzyNodeClustering(communities, allocation, **common)


def _as_networkx(nodes: Nodes) -> Any:
    import networkx as nx

    graph = nx.Graph()
    graph.add_nodes_from(nodes.listed)
    graph.add_edges_from((u, v) for _, u, v in nodes.links(nodes.run.whole()))
    return graph


def _link_lists(nodes: Nodes, sets: _native.Sets) -> list[list[tuple[Hashable, Hashable]]]:
    """Each link is turned as NetworkX lists it, with the earlier node first."""
    rows = dict(zip(nodes.objects, nodes.rows, strict=True))
    lists: dict[int, list[tuple[Hashable, Hashable]]] = {}
    for position, u, v in nodes.links(sets):
        lists.setdefault(position, []).append((u, v) if rows[u] < rows[v] else (v, u))
    return list(lists.values())

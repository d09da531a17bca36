"""Prints NetworkX's count of colors and its milliseconds. Arguments: edges file, node count."""

import array
import sys
import time

import networkx

ends = array.array("i")
with open(sys.argv[1], "rb") as file:
    ends.frombytes(file.read())
graph = networkx.empty_graph(int(sys.argv[2]))
graph.add_edges_from(zip(ends[::2], ends[1::2]))
start = time.perf_counter()
colors = networkx.greedy_color(graph, "smallest_last")
print(max(colors.values()) + 1, 1000 * (time.perf_counter() - start))

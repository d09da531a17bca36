// Prints Boost's count of colors and its milliseconds. Arguments: edges file, node count.
#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/sequential_vertex_coloring.hpp>
#include <boost/graph/smallest_last_ordering.hpp>
#include <chrono>
#include <cstdint>
#include <fstream>
#include <iostream>
#include <string>
#include <vector>

int main(int, char** arguments) {
  const std::size_t nodes = std::stoul(arguments[2]);
  boost::adjacency_list<boost::vecS, boost::vecS, boost::undirectedS> graph(nodes);
  std::ifstream file(arguments[1], std::ios::binary);
  for (std::int32_t ends[2]; file.read(reinterpret_cast<char*>(ends), sizeof ends);) {
    boost::add_edge(ends[0], ends[1], graph);
  }

  const auto start = std::chrono::steady_clock::now();
  std::vector<std::size_t> order(nodes), degree(nodes), marker(nodes), colors(nodes);
  boost::smallest_last_vertex_ordering(graph, order.data(), degree.data(), marker.data());
  const auto count = boost::sequential_vertex_coloring(graph, order.data(), colors.data());
  const std::chrono::duration<double, std::milli> taken = std::chrono::steady_clock::now() - start;
  std::cout << count << ' ' << taken.count() << '\n';
}

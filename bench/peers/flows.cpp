// Times LEMON's Preflow or Boost's Boykov-Kolmogorov on one instance, and prints the value and the seconds.
// The file holds 64-bit numbers: vertices, edges, source, sink; then for each edge its two ends and its
// capacities forwards and backwards. Building the peer's graph is not timed.
#include <boost/graph/boykov_kolmogorov_max_flow.hpp>
#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <chrono>
#include <cstdint>
#include <fstream>
#include <iostream>
#include <lemon/preflow.h>
#include <lemon/static_graph.h>
#include <numeric>
#include <string>
#include <vector>

template <class Solve> void report(Solve solve) {
    const auto start = std::chrono::steady_clock::now();
    const int64_t value = solve();
    std::cout << value << ' ' << std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count() << '\n';
}

int main(int argc, char **argv) {
    if (argc != 3) return 2;
    std::ifstream file(argv[2], std::ios::binary);
    int64_t header[4];
    file.read(reinterpret_cast<char *>(header), sizeof header);
    const int n = header[0], m = header[1], source = header[2], sink = header[3];
    std::vector<int64_t> edges(4 * size_t(m));
    if (!file.read(reinterpret_cast<char *>(edges.data()), edges.size() * sizeof(int64_t))) return 2;

    // Both peers' fastest graphs want the arcs sorted by tail.
    std::vector<int> next(n + 1), reverse(2 * m);
    for (int e = 0; e < m; e++) next[edges[4 * e] + 1]++, next[edges[4 * e + 1] + 1]++;
    std::partial_sum(next.begin(), next.end(), next.begin());
    std::vector<std::pair<int, int>> arcs(2 * m);
    std::vector<int64_t> capacity(2 * m);
    for (int e = 0; e < m; e++) {
        const int u = edges[4 * e], v = edges[4 * e + 1], out = next[u]++, back = next[v]++;
        arcs[out] = {u, v}, capacity[out] = edges[4 * e + 2], reverse[out] = back;
        arcs[back] = {v, u}, capacity[back] = edges[4 * e + 3], reverse[back] = out;
    }

    if (std::string(argv[1]) == "lemon") {
        lemon::StaticDigraph graph;
        graph.build(n, arcs.begin(), arcs.end());
        lemon::StaticDigraph::ArcMap<int64_t> limits(graph);
        for (int a = 0; a < 2 * m; a++) limits[graph.arc(a)] = capacity[a];
        report([&] {
            lemon::Preflow<lemon::StaticDigraph, decltype(limits)> preflow(graph, limits, graph.node(source), graph.node(sink));
            preflow.run();
            return preflow.flowValue();
        });
        return 0;
    }
    using Graph = boost::compressed_sparse_row_graph<boost::directedS, boost::no_property, boost::no_property, boost::no_property, uint32_t, uint32_t>;
    Graph graph(boost::edges_are_sorted, arcs.begin(), arcs.end(), n);
    std::vector<Graph::edge_descriptor> twin(2 * m);
    for (int a = 0; a < 2 * m; a++) twin[a] = Graph::edge_descriptor(arcs[a].second, reverse[a]);
    report([&] {
        std::vector<int64_t> residual(2 * m);
        const auto by_arc = [&](auto &values) { return boost::make_iterator_property_map(values.begin(), get(boost::edge_index, graph)); };
        return boost::boykov_kolmogorov_max_flow(graph, by_arc(capacity), by_arc(residual), by_arc(twin), get(boost::vertex_index, graph), source, sink);
    });
}

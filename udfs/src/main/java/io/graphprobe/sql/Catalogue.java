package io.graphprobe.sql;

import io.graphprobe.internal.exact.spanning.ParityForest.Meaning;
import io.graphprobe.internal.request.pattern.Patterns;
import java.util.List;
import java.util.function.Function;

/** Every SQL function. */
final class Catalogue {
  private static final String EDGE = "src, dst";

  static final List<SqlFunction> ALL =
      List.of(
          aggregate(
              "graph_is_bipartite",
              EDGE,
              "whether there is no odd cycle",
              call -> new GroupSummary.Absence(new GroupSummary.UndirectedCycle(Meaning.SIDES))),
          aggregate(
              "graph_is_forest",
              EDGE,
              "whether there is no cycle, direction ignored",
              call -> new GroupSummary.Absence(new GroupSummary.UndirectedCycle(Meaning.CYCLES))),
          aggregate(
              "graph_is_acyclic",
              EDGE,
              "whether there is no directed cycle",
              call -> new GroupSummary.Absence(new GroupSummary.DirectedCycle())),
          aggregate(
              "graph_odd_cycle",
              EDGE,
              "an odd cycle's vertices, or null",
              call -> new GroupSummary.UndirectedCycle(Meaning.SIDES)),
          aggregate(
              "graph_find_cycle",
              EDGE,
              "a directed cycle's vertices, or null",
              call -> new GroupSummary.DirectedCycle()),
          aggregate(
              "graph_find_pattern",
              EDGE + ", pattern[, directed]",
              "a match's vertices, or null",
              call ->
                  new GroupSummary.Copy(
                      Patterns.parse(
                          call.text(2), call.flag(3) || Patterns.hasArrow(call.text(2)), false))),
          aggregate(
              "graph_component_count",
              EDGE,
              "the number of components, direction ignored",
              call -> new GroupSummary.Components()),
          aggregate(
              "graph_components",
              EDGE,
              "each vertex with the least id of its component",
              call -> new GroupTable.ComponentLabels()),
          aggregate(
              "graph_cycle_edges",
              EDGE,
              "the arcs that lie on a directed cycle",
              call -> new GroupTable.CycleEdges()),
          aggregate(
              "graph_sample_edges",
              EDGE + ", k, seed[, directed]",
              "k distinct edges, uniformly",
              call -> new RankedEdges(call.count(2), call.whole(3), call.flag(4))),
          new SqlFunction(
              "graph_vertex_color",
              "id, colors, seed",
              "a colour, from 0",
              call -> new Scalars.VertexColor(call.textIds(1), call.count(1), call.whole(2))),
          new SqlFunction(
              "graph_edge_rank",
              EDGE + ", seed[, directed]",
              "the edge's place in a random order",
              call -> new Scalars.EdgeRank(call.textIds(2), call.whole(2), call.flag(3))));

  private Catalogue() {}

  private static SqlFunction aggregate(
      String name, String parameters, String returns, Function<Arguments, GroupSummary> summary) {
    return new SqlFunction(
        name,
        parameters,
        returns,
        call ->
            new GraphAggregate(name, call.textIds(2), summary.apply(call), GraphAggregate.limit()));
  }
}

package io.graphprobe.internal.property;

import io.graphprobe.internal.access.parts.Engine;
import io.graphprobe.internal.algorithm.Claim;
import io.graphprobe.internal.algorithm.Finding;
import io.graphprobe.internal.algorithm.FirstFindings;
import io.graphprobe.internal.algorithm.Offence;
import io.graphprobe.internal.algorithm.Outcome;
import io.graphprobe.internal.algorithm.Probe;
import io.graphprobe.internal.algorithm.Question;
import io.graphprobe.internal.algorithm.Request;
import io.graphprobe.internal.algorithm.Sink;
import io.graphprobe.internal.algorithm.Step;
import io.graphprobe.internal.algorithm.Terms;
import io.graphprobe.internal.exact.UnionFind;
import io.graphprobe.internal.exact.distributed.ShardPatterns;
import io.graphprobe.internal.exact.local.PatternSearch;
import io.graphprobe.internal.graph.local.Gather;
import io.graphprobe.internal.graph.local.Graph;
import io.graphprobe.internal.papers.dichotomies.Finders;
import io.graphprobe.internal.request.Conditions;
import io.graphprobe.internal.request.Options;
import io.graphprobe.internal.request.pattern.Pattern;
import io.graphprobe.internal.request.pattern.Patterns;
import io.graphprobe.internal.text.Quoted;
import io.graphprobe.result.Witness;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * No copy of any of the patterns. Three named properties are this with one induced pattern.
 *
 * @param noun what messages call a copy
 */
record FreeOf(List<Pattern> patterns, boolean directed, String noun, Offence offence)
    implements Question.OfPatterns {
  private static final Offence MISSING_EDGES =
      new Offence.Unlisted(
          "Its violations lie as much in missing rows as in present ones. \"find --induced\" lists the matches of a pattern.");

  static final Definition DEFINITION =
      new Definition(
          "free-of",
          Stream.concat(Stream.of("pattern", "induced", "through"), Conditions.OPTIONS.stream())
              .toList(),
          FreeOf::of);
  static final Definition UNION_OF_CLIQUES =
      induced(
          "union-of-cliques",
          "path:3",
          "pair of vertices that share a neighbour but no edge",
          new Offence.InNoClique());
  static final Definition COMPLETE_MULTIPARTITE =
      induced(
          "complete-multipartite",
          "(a)-[]-(b); (c)",
          "edge with a third vertex adjacent to neither end",
          MISSING_EDGES);
  static final Definition COGRAPH =
      induced("cograph", "path:4", "induced path of 4 vertices", MISSING_EDGES);

  @Override
  public Traits traits() {
    return new Traits(
        directed,
        /* monotone= */ patterns.stream().noneMatch(Pattern::hasAbsences),
        /* passSurvivesMerging= */ false,
        /* needsDirectedCycle= */ patterns.stream().allMatch(Pattern::hasDirectedCycle),
        patterns.stream().anyMatch(Pattern::isOriented)
            ? Gather.FULL_BYTES_PER_ROW
            : Gather.UNDIRECTED_BYTES_PER_ROW);
  }

  @Override
  public List<Step> plan(Probe probe) {
    Plan plan = new Plan(probe).estimate().sampleEdges().peek();
    if (plan.isLarge()
        && probe.settings().through().isEmpty()
        && patterns.stream().allMatch(pattern -> pattern.bipartition().isEmpty())) {
      plan.add(
          "union-find",
          "",
          "look for an odd cycle, in at most one scan. Without one there is no copy.",
          () ->
              UnionFind.showsNoOddCycle(probe)
                  ? Optional.of(new Outcome.Holds(/* survivesMerging= */ true))
                  : Optional.empty());
    }
    Optional<Finders.Handoff> handoff = Finders.forAuto(probe.request());
    PausableSearch search = new PausableSearch(probe, handoff);
    plan.add(
        "search",
        plan.ifItFits(),
        Plan.GATHER
            + " That is near linear for short cycles and cliques in a sparse graph, and can be exponential in the size of other patterns.",
        search::start);
    plan.sampleIfPending("if it does not fit, or the search proves slow, ");
    plan.add(
        "search",
        "if it was paused for being slow, ",
        handoff.isEmpty() ? "go on to the end." : "go on for about as long as the next step takes.",
        search::resume);
    handoff.ifPresent(
        to ->
            plan.add(
                to.finder().about().name(),
                to.beatsJoins() ? "" : "if the graph fits in one place, ",
                "decide exactly. " + to.cost(),
                () ->
                    to.beatsJoins() || search.hasStarted()
                        ? Optional.of(to.finder().run(probe))
                        : Optional.empty()));
    return handoff.filter(Finders.Handoff::beatsJoins).isPresent() ? plan.steps() : plan.inShards();
  }

  @Override
  public void search(Graph graph, Terms terms, Engine engine, long steps, Sink sink) {
    new PatternSearch(graph, patterns, terms.through(), sink, engine).run(steps, step -> {});
  }

  @Override
  public Outcome searchShards(Probe probe) {
    return FirstFindings.of(
            probe.settings().witnesses(),
            sink -> ShardPatterns.find(probe, () -> UnionFind.isBipartite(probe), sink))
        .outcome();
  }

  @Override
  public Claim claim(Finding finding, Probe probe) {
    if (finding instanceof Finding.Copy copy && copy.vertices().length == copy.pattern().size()) {
      Claim claim = Claim.copy(copy.pattern());
      if (patterns.stream()
          .anyMatch(p -> p.size() == copy.pattern().size() && Claim.copy(p).equals(claim))) {
        return claim;
      }
    }
    return Claim.of(Witness.Kind.COPY, List.of()).requiring(false, "it is no copy of the pattern");
  }

  @Override
  public String holds(Request request) {
    return Wording.none(noun, request);
  }

  @Override
  public String violated(Request request, Witness witness) {
    return Wording.found(noun, request);
  }

  @Override
  public String offending() {
    boolean cycles = patterns.stream().allMatch(pattern -> pattern.asCycle().isPresent());
    return (cycles ? "lie on " : "lie in ") + Wording.withArticle(noun);
  }

  private static FreeOf of(Options options) {
    String text =
        options
            .text("pattern")
            .orElseThrow(() -> Definition.missing("free-of", "--pattern, such as cycle:3..6"));
    boolean directed =
        options.flag("directed") || Patterns.hasArrow(text) || options.text("time").isPresent();
    List<Pattern> patterns = Patterns.parse(text, directed, options.flag("induced"));
    Conditions.of(options)
        .ifPresent(
            conditions ->
                Patterns.motifs(text, directed, options.flag("induced"))
                    .forEach(conditions::requireFit));
    Pattern first = patterns.get(0);
    String noun =
        patterns.size() == 1 && first.asCycle().isPresent()
            ? (first.isOriented() ? "directed " : "")
                + (first.size() == 3 ? "triangle" : first.size() + "-cycle")
            : (first.induced() ? "induced match of " : "match of ") + Quoted.of(text);
    return new FreeOf(
        patterns,
        directed,
        noun + Conditions.of(options).map(Conditions::wording).orElse(""),
        new Offence.InCopy(patterns));
  }

  private static Definition induced(String name, String pattern, String noun, Offence offence) {
    return new Definition(
        name,
        List.of("through"),
        options -> new FreeOf(Patterns.parse(pattern, false, true), false, noun, offence));
  }
}

package io.graphprobe.internal.exact;

import io.graphprobe.internal.access.parts.Engine;
import io.graphprobe.internal.access.parts.MemoryEngine;
import io.graphprobe.internal.algorithm.Algorithm;
import io.graphprobe.internal.algorithm.Finding;
import io.graphprobe.internal.algorithm.Outcome;
import io.graphprobe.internal.algorithm.Probe;
import io.graphprobe.internal.algorithm.Request;
import io.graphprobe.internal.graph.local.Graph;
import io.graphprobe.internal.text.Numbers;
import java.util.List;
import java.util.Optional;

/**
 * Searches a slice of the rows exactly, and widens it fourfold while it stays a small share of
 * them. It finds what is common in time that does not grow with the graph. It applies only where
 * more edges cannot undo a witness, and finding nothing proves nothing.
 */
public final class Peek implements Algorithm {
  private static final long FIRST_ROWS = 1 << 18;
  private static final long MOST_ROWS = 1 << 22;
  private static final int SHARE = 32;
  private static final int STEPS_PER_ROW = 8;

  @Override
  public About about() {
    return new About(
        "peek",
        "properties that more edges cannot repair",
        "a witness is certain; finding none is inconclusive",
        "an exact search of a few rows");
  }

  @Override
  public Optional<String> refusal(Request request) {
    return request.question().traits().monotone()
        ? Optional.empty()
        : Optional.of("other rows could undo what is found in a few");
  }

  @Override
  public Outcome run(Probe probe) {
    return search(probe, Math.max(FIRST_ROWS, widest(probe.estimatedRows(), probe.engine())));
  }

  /** The largest slice that is cheap beside a scan of this many rows. */
  public static long widest(long rows, Engine engine) {
    return Math.min(Math.min(MOST_ROWS, Math.max(rows / SHARE, 1 << 14)), room(engine));
  }

  public static Outcome search(Probe probe, long widest) {
    long most = Math.min(widest, room(probe.engine()));
    List<Finding> findings = List.of();
    long rows = Math.min(FIRST_ROWS, most);
    long arcs = 0;
    for (; rows <= most && findings.isEmpty(); rows *= 4) {
      probe.ledger().progress("Peeking at " + Numbers.count(rows) + " rows");
      Graph slice = probe.slice(rows);
      arcs = slice.arcs();
      findings =
          Search.within(slice, probe, new MemoryEngine(1), STEPS_PER_ROW * rows + 2_000_000).list();
    }
    String nothing =
        "No witness turned up in a peek at " + Numbers.count(arcs, "edge", "edges") + ".";
    if (findings.isEmpty()) {
      probe.ledger().established(nothing);
      return new Outcome.Inconclusive(nothing + " That says nothing of the rest.");
    }
    return new Outcome.Violated(findings, Outcome.Extent.IN_SLICE);
  }

  /** Every row of a slice may bring two new vertices. */
  private static long room(Engine engine) {
    return Math.max(1, Math.min(engine.taskMemory(), engine.gatherMemory()) / 128);
  }
}

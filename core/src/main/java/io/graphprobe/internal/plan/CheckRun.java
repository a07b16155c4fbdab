package io.graphprobe.internal.plan;

import io.graphprobe.internal.access.oracle.QueryCounter;
import io.graphprobe.internal.algorithm.Answer;
import io.graphprobe.internal.algorithm.Finding;
import io.graphprobe.internal.algorithm.Ledger;
import io.graphprobe.internal.algorithm.MeasuredCost;
import io.graphprobe.internal.algorithm.Outcome;
import io.graphprobe.internal.algorithm.Probe;
import io.graphprobe.internal.algorithm.Request;
import io.graphprobe.internal.algorithm.Step;
import io.graphprobe.internal.subject.Subject;
import io.graphprobe.internal.subject.SubjectProbe;
import io.graphprobe.internal.verify.Evidence;
import io.graphprobe.internal.verify.Verifier;
import io.graphprobe.result.Basis;
import io.graphprobe.result.Verdict;
import io.graphprobe.result.Witness;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * One check from request to answer. Nothing certain leaves here unchecked: a witness is held
 * against the rows, and a pass that merged ids could have caused waits for proof that none were
 * merged.
 */
public final class CheckRun {
  public static final String ENDLESS_COLLISIONS =
      "Different ids keep sharing a hash. Give the graph integer ids.";

  /** Two ids had one key, so the check starts again with other keys. */
  private static final class Collision extends RuntimeException {
    private static final long serialVersionUID = 1;

    Collision(String message) {
      super(message);
    }
  }

  private final Subject subject;
  private final Request request;
  private final Subject.Work work;
  private final long startNanos;
  private Probe probe;
  private String running = "auto";
  // The most witnesses that any step has had verified, that step's name, and whether they are all.
  private List<Witness> witnesses = List.of();
  private String witnessedBy = "";
  private boolean allWitnesses;

  public CheckRun(Subject subject, Request request, Subject.Work work, long startNanos) {
    this.subject = subject;
    this.request = request;
    this.work = work;
    this.startNanos = startNanos;
    this.probe = new SubjectProbe(subject, request, work);
  }

  public Answer run() {
    Planner.warning(request).ifPresent(work.ledger()::warn);
    subject.expectProof(!request.question().traits().passSurvivesMerging());
    while (true) {
      try {
        return conclude(runSteps());
      } catch (QueryCounter.Exhausted exhausted) {
        return stopped(String.valueOf(exhausted.getMessage()));
      } catch (Collision collision) {
        if (!subject.rehash()) {
          throw new IllegalStateException(collision.getMessage(), collision);
        }
        probe = new SubjectProbe(subject, request, work);
      }
    }
  }

  /**
   * The verified witnesses of an exact search that was made elsewhere. With none, the property
   * holds.
   */
  public record Settled(String algorithm, List<Witness> witnesses, boolean all) {}

  /** In place of {@link #run}. */
  public Answer adopt(Settled settled) {
    running = settled.algorithm();
    witnessedBy = running;
    witnesses = settled.witnesses();
    allWitnesses = settled.all();
    if (witnesses.isEmpty()) {
      // The look-up refuses an id that is spelt otherwise than in the rows.
      request.namedIds().forEach(probe::key);
      remarkOnDisjointColumns();
    }
    return answer(new Outcome.Holds());
  }

  /** The answer when the budget has run out, for the reason given as a sentence. */
  public Answer stopped(String reason) {
    if (!witnesses.isEmpty()) {
      work.ledger().warn(reason + " There may be more witnesses.");
    }
    return answer(new Outcome.Inconclusive(reason + " " + work.ledger().established()));
  }

  /** Goes on until a step passes the graph, finds enough witnesses, or has done all that can be. */
  private Outcome runSteps() {
    for (Step step : Planner.steps(probe)) {
      running = step.algorithm();
      Outcome outcome = step.attempt().get().orElse(null);
      if (outcome instanceof Outcome.Violated violated) {
        keepVerified(violated);
        if (step.exhaustive() || witnesses.size() >= request.settings().witnesses()) {
          return outcome;
        }
      } else if (outcome != null
          && (step.exhaustive() || !(outcome instanceof Outcome.Inconclusive))) {
        return outcome;
      }
    }
    throw new IllegalStateException("The plan for " + request.property() + " gave no outcome.");
  }

  private Answer conclude(Outcome outcome) {
    if (!witnesses.isEmpty()) {
      // Merged ids could hide a witness. The scan that rules it out is spent only if several were
      // asked for.
      allWitnesses =
          outcome instanceof Outcome.Violated violated
              && violated.extent() == Outcome.Extent.ALL
              && violated.findings().size() == witnesses.size()
              && (request.settings().witnesses() > 1 || !subject.ids().text())
              && !subject.sawCollision()
              && subject.confirmKeys(work);
      return answer(outcome);
    } else if (outcome instanceof Outcome.Inconclusive) {
      return answer(outcome);
    }
    if (subject.sawCollision() || (needsTrueKeys(outcome) && !subject.confirmKeys(work))) {
      throw new Collision(ENDLESS_COLLISIONS);
    }
    if (request.settings().exact() && !(outcome instanceof Outcome.Holds)) {
      throw new IllegalStateException(running + " gave a likely verdict under --exact.");
    }
    remarkOnDisjointColumns();
    return answer(outcome);
  }

  private void remarkOnDisjointColumns() {
    // The cost of a named algorithm must be its own, so for it no more rows are read.
    if (request.question().traits().needsDirectedCycle()
        && (probe.isGathered() || Algorithms.named(request).isEmpty())
        && DisjointColumns.in(probe)) {
      work.ledger()
          .remark(
              (subject.ids().twoMode()
                      ? "Under --two-mode no vertex is in both columns, so there could be none."
                      : "No id is in both columns, so there could be none. Are they the right columns?")
                  + work.ledger().remark());
    }
  }

  /** Merging can put a self-loop or another vertex in the place of the one in {@code --through}. */
  private boolean needsTrueKeys(Outcome outcome) {
    return !(outcome instanceof Outcome.Holds holds
        && request.settings().through().isEmpty()
        && (holds.survivesMerging() || request.question().traits().passSurvivesMerging()));
  }

  private void keepVerified(Outcome.Violated violated) {
    work.ledger().progress("Checking the witness against the rows");
    List<Witness> found = verify(violated.findings(), violated.extent() == Outcome.Extent.IN_SLICE);
    if (found.size() > witnesses.size()) {
      witnesses = found.subList(0, Math.min(request.settings().witnesses(), found.size()));
      witnessedBy = running;
    }
  }

  private List<Witness> verify(List<Finding> findings, boolean inSlice) {
    Verifier verifier = new Verifier(probe, findings);
    try {
      Evidence evidence = subject.evidence(verifier.inquiry(), inSlice, work);
      return verifier.witnesses(evidence, subject.ids(), subject.isSymmetric());
    } catch (Verifier.Refuted refuted) {
      if (inSlice) {
        // Rows that come out of a shuffle need not come in the same order twice.
        return verify(findings, false);
      }
      throw new Collision(
          "A witness did not stand when the rows were read again: "
              + refuted.getMessage()
              + ". If the input changes between reads, save it and check the copy.");
    }
  }

  /** A verified witness outranks whatever the last step concluded. */
  private Answer answer(Outcome outcome) {
    Verdict verdict = Verdict.INCONCLUSIVE;
    Basis basis = Basis.EXACT;
    OptionalDouble epsilon = OptionalDouble.empty();
    String message;
    if (!witnesses.isEmpty()) {
      verdict = Verdict.VIOLATED;
      message =
          request.question().violated(request, witnesses.get(0))
              + (witnesses.size() > 1 ? " (the first of " + witnesses.size() + " witnesses)." : ".")
              + (allWitnesses || request.settings().witnesses() == 1 ? "" : " There may be more.");
    } else if (outcome instanceof Outcome.Holds) {
      verdict = Verdict.HOLDS;
      message = request.question().holds(request) + ".";
    } else if (outcome instanceof Outcome.LikelyHolds likely) {
      verdict = Verdict.LIKELY_HOLDS;
      basis = likely.basis();
      epsilon = OptionalDouble.of(likely.epsilon());
      message = likely.message();
    } else if (outcome instanceof Outcome.LikelyViolated likely) {
      verdict = Verdict.LIKELY_VIOLATED;
      basis = Basis.CALIBRATED;
      epsilon = OptionalDouble.of(likely.epsilon());
      message = likely.message();
    } else {
      message = ((Outcome.Inconclusive) outcome).message();
    }
    Ledger ledger = work.ledger();
    return new Answer(
        verdict,
        verdict == Verdict.INCONCLUSIVE ? Optional.empty() : Optional.of(basis),
        epsilon,
        basis == Basis.PROVED
            ? OptionalDouble.of(request.settings().confidence())
            : OptionalDouble.empty(),
        witnesses.isEmpty() ? running : witnessedBy,
        message + ledger.remark(),
        witnesses,
        allWitnesses || verdict == Verdict.HOLDS,
        new MeasuredCost(
            Math.round((System.nanoTime() - startNanos) / 1e6) / 1e3,
            ledger.rowsRead(),
            ledger.passes(),
            ledger.queries().spent(),
            ledger.trialCount(),
            work.engine().jobs()),
        ledger.warnings(),
        ledger.details(),
        ledger.trials());
  }
}

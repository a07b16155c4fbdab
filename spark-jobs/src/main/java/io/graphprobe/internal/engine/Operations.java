package io.graphprobe.internal.engine;

import io.graphprobe.error.BadInputException;
import io.graphprobe.internal.algorithm.Ledger;
import io.graphprobe.internal.input.Sources;
import io.graphprobe.internal.request.Settings;
import io.graphprobe.internal.spark.Operation;
import io.graphprobe.internal.spark.SparkEngine;
import io.graphprobe.internal.subject.Subject;
import io.graphprobe.internal.text.Numbers;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/**
 * Runs the operations on one graph, one at a time, each with its own engine and timeout. It keeps
 * what they share until it is closed.
 */
final class Operations implements AutoCloseable {
  private final SparkSession spark;
  private final Deque<Runnable> retained = new ArrayDeque<>();
  private volatile @Nullable Operation running;
  private volatile boolean cancelled;
  private volatile boolean wasStopped;

  Operations(SparkSession spark) {
    this.spark = spark;
  }

  void onClose(Runnable release) {
    retained.push(release);
  }

  <T> T run(
      String title,
      Settings settings,
      long estimatedRows,
      Consumer<Ledger> countRowsRead,
      Consumer<String> progress,
      Function<Subject.Work, T> body,
      Function<String, T> onTimeout) {
    try (Operation operation =
        new Operation(spark.sparkContext(), "graphprobe " + title, settings.timeoutSeconds())) {
      Ledger ledger = new Ledger(settings.maxQueries(), progress.andThen(operation::describe));
      try (SparkEngine engine =
          new SparkEngine(
              spark,
              settings.taskMemory(),
              estimatedRows,
              () -> countRowsRead.accept(ledger),
              retained)) {
        running = operation;
        if (cancelled) {
          operation.stop(Operation.Stop.CANCELLED);
        }
        try {
          T result = body.apply(new Subject.Work(engine, ledger));
          operation.end();
          return result;
        } catch (Exception | Error failure) { // Spark throws checked exceptions undeclared
          Optional<Operation.Stop> stop = operation.end();
          if (stop.isEmpty() && Operation.wasCancelled(failure)) {
            stop = Optional.of(Operation.Stop.CANCELLED);
          }
          operation.abort();
          if (stop.isPresent()) {
            wasStopped = true;
            engine.abandon();
          }
          if (stop.equals(Optional.of(Operation.Stop.TIMEOUT))) {
            return onTimeout.apply(
                "The --timeout of "
                    + Numbers.seconds(settings.timeoutSeconds().orElseThrow())
                    + " ran out.");
          } else if (stop.isPresent()) {
            throw new CancellationException("The " + title + " was cancelled.");
          }
          Optional<BadInputException> fault = Sources.explain(failure);
          if (fault.isPresent()) {
            throw fault.get();
          }
          throw failure;
        } finally {
          running = null;
        }
      }
    }
  }

  /** Stops the running operation, and any later one, from any thread. */
  void cancel() {
    cancelled = true;
    Operation operation = running;
    if (operation != null) {
      operation.stop(Operation.Stop.CANCELLED);
    }
  }

  @Override
  public void close() {
    if (wasStopped) {
      SparkEngine.releaseSoon(retained, spark.sparkContext().isStopped());
    } else {
      SparkEngine.release(retained, spark.sparkContext().isStopped());
    }
  }
}

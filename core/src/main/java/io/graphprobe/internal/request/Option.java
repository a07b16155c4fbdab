package io.graphprobe.internal.request;

import io.graphprobe.error.BadInputException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A long option: on the command line, in a suite, and in Java and Python. It takes any text until a
 * method below narrows it.
 *
 * @param label what its value is called in help, or empty for a flag
 * @param parser gives the typed value, or refuses the text
 */
public record Option(
    String name, Group group, String label, String help, Function<String, ?> parser) {
  private static final Pattern SIZE =
      Pattern.compile("(\\d{1,15}(?:\\.\\d{1,6})?)\\s*(?:([kmgt])i?)?b?");

  /** Options that a command takes or leaves together. */
  public enum Group {
    /** Where the rows are, and how their files are written. */
    FILES("Input"),
    /** Which rows and columns make the graph. */
    COLUMNS("Columns and rows"),
    MEANING("Meaning"),
    PROPERTY("Property"),
    CERTAINTY("Certainty and evidence"),
    BUDGET("Budget"),
    LABEL("Name and severity"),
    OFFENDERS("Offending rows"),
    OUTPUT("Output");

    private final String heading;

    Group(String heading) {
      this.heading = heading;
    }

    public String heading() {
      return heading;
    }
  }

  public Option(String name, Group group, String label, String help) {
    this(name, group, label, help, text -> text);
  }

  public static Option flag(String name, Group group, String help) {
    return new Option(name, group, "", help).oneOf("false", "true");
  }

  /** The label lists the choices between bars. */
  public static Option choice(String name, Group group, String label, String help) {
    return new Option(name, group, label, help).oneOf(label.split("\\|", -1));
  }

  /** An unset shell variable must not come to mean the current folder. */
  public static String filled(String name, String text) {
    if (text.isBlank()) {
      throw new BadInputException("--" + name + " is empty. Give it a value.");
    }
    return text;
  }

  Option notBlank() {
    return new Option(name, group, label, help, text -> filled(name, text));
  }

  public Option whole(long least, long most) {
    String wanted =
        "a whole number"
            + (least == Long.MIN_VALUE ? "" : " from " + least)
            + (most == Long.MAX_VALUE ? "" : " to " + most);
    return taking(
        wanted, text -> Long.valueOf(text.strip()), value -> value >= least && value <= most);
  }

  /** Above 0 and below the bound. */
  Option decimal(double bound, String wanted) {
    return taking(
        wanted, text -> Double.valueOf(text.strip()), value -> value > 0 && value < bound);
  }

  Option size() {
    return taking("a size from 1k, such as 64m or 2g", Option::bytes, value -> value >= 1024);
  }

  /** {@code wanted} follows "Give" in the refusal. */
  <T> Option taking(String wanted, Function<String, T> read, Predicate<T> allowed) {
    return new Option(
        name,
        group,
        label,
        help,
        text -> {
          try {
            return Optional.of(read.apply(text))
                .filter(allowed)
                .orElseThrow(NumberFormatException::new);
          } catch (NumberFormatException e) {
            throw Options.invalid(name, text, wanted);
          }
        });
  }

  private Option oneOf(String... choices) {
    return taking(
        String.join(" or ", choices),
        text -> text.toLowerCase(Locale.ROOT),
        List.of(choices)::contains);
  }

  private static long bytes(String text) {
    Matcher match = SIZE.matcher(text.strip().toLowerCase(Locale.ROOT));
    if (!match.matches()) {
      throw new NumberFormatException(text);
    }
    int power = match.group(2) == null ? 0 : "kmgt".indexOf(match.group(2)) + 1;
    return (long) (Double.parseDouble(match.group(1)) * Math.pow(1024, power));
  }

  /** The same option, under another heading of the help. */
  public Option in(Group other) {
    return new Option(name, other, label, help, parser);
  }

  public boolean isFlag() {
    return label.isEmpty();
  }
}

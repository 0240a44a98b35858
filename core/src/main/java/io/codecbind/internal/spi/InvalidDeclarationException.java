package io.codecbind.internal.spi;

import io.codecbind.DeclarationException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A declaration mistake that gathers its place as it travels out of the declaration. */
public final class InvalidDeclarationException extends DeclarationException {
  private final String problem;
  private String owner = "";
  private String path = "";
  private String user = "";
  private final transient List<InvalidDeclarationException> others = new ArrayList<>();

  public InvalidDeclarationException(String problem) {
    this(problem, null);
  }

  public InvalidDeclarationException(String problem, @Nullable Throwable cause) {
    super(problem, cause);
    this.problem = problem;
  }

  /** Runs {@code work}, and puts {@code step} in front of the path of any mistake in it. */
  public static <T> T within(String step, Supplier<T> work) {
    try {
      return work.get();
    } catch (InvalidDeclarationException mistake) {
      mistake.all().forEach(each -> each.path = step + each.path);
      throw mistake;
    }
  }

  /** Runs {@code work}, and starts the path of any mistake in it at the named type. */
  public static <T> T inType(String type, Supplier<T> work) {
    try {
      return work.get();
    } catch (InvalidDeclarationException mistake) {
      mistake.all().forEach(each -> each.owner = type);
      throw mistake;
    }
  }

  /** Names the code that uses the declaration, such as a controller method. */
  public InvalidDeclarationException usedBy(String user) {
    all().forEach(each -> each.user = user);
    return this;
  }

  /** This mistake, and those that were found along with it. */
  public List<InvalidDeclarationException> all() {
    return Stream.concat(Stream.of(this), Stream.ofNullable(others).flatMap(List::stream)).toList();
  }

  /** Takes over another mistake, and those that it holds. */
  void add(InvalidDeclarationException other) {
    List<InvalidDeclarationException> added = other.all();
    other.others.clear();
    others.addAll(added);
  }

  /** Has one line for each mistake. */
  @Override
  public String getMessage() {
    return all().stream()
        .map(InvalidDeclarationException::describe)
        .collect(Collectors.joining(System.lineSeparator()));
  }

  /** Names the public class, which is the one that users know and catch. */
  @Override
  public String toString() {
    return DeclarationException.class.getName() + ": " + getMessage();
  }

  /** The place and the problem of this mistake alone. */
  public String describe() {
    String place = owner + path;
    if (!user.isEmpty()) {
      place = place.isEmpty() ? user : user + " > " + place;
    }
    return place.isEmpty() ? problem : place + ": " + problem;
  }
}

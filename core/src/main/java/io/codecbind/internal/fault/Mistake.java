package io.codecbind.internal.fault;

import io.codecbind.DeclarationException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A declaration mistake that gathers its place as it travels out of the declaration. */
public final class Mistake extends DeclarationException {
  private final String problem;
  private String owner = "";
  private String path = "";
  private String user = "";

  public Mistake(String problem) {
    this(problem, null);
  }

  public Mistake(String problem, @Nullable Throwable cause) {
    super(problem, cause);
    this.problem = problem;
  }

  /** Runs {@code work}, and puts {@code step} in front of the path of any mistake in it. */
  public static <T> T within(String step, Supplier<T> work) {
    try {
      return work.get();
    } catch (Mistake mistake) {
      mistake.path = step + mistake.path;
      throw mistake;
    }
  }

  /** Runs {@code work}, and starts the path of any mistake in it at the named type. */
  public static <T> T inType(String type, Supplier<T> work) {
    try {
      return work.get();
    } catch (Mistake mistake) {
      mistake.owner = type;
      throw mistake;
    }
  }

  /** Names the code that uses the declaration, such as a controller method. */
  public Mistake usedBy(String user) {
    this.user = user;
    return this;
  }

  @Override
  public String getMessage() {
    String place = owner + path;
    if (!user.isEmpty()) {
      place = place.isEmpty() ? user : user + " > " + place;
    }
    return place.isEmpty() ? problem : place + ": " + problem;
  }
}

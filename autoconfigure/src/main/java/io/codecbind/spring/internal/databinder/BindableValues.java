package io.codecbind.spring.internal.databinder;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.codecbind.internal.spi.Code;
import io.codecbind.internal.spi.Fault;
import io.codecbind.internal.spi.Path;
import io.codecbind.internal.spi.TextBinder;
import io.codecbind.spring.internal.binding.HandlerInput;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.aot.hint.ExecutableMode;
import org.springframework.aot.hint.ReflectionHints;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.StringUtils;
import org.springframework.validation.DataBinder;

/**
 * What a binder lets through of a request's parameters: the allowed ones, with its field defaults
 * and markers put in. A marker becomes a name without values.
 */
public final class BindableValues {
  /** Spring 7.0 has no such setting. */
  private static final @Nullable Method MAX_DEPTH =
      ClassUtils.getMethodIfAvailable(DataBinder.class, "getMaxNestedPathDepth");

  private final InputBinder binder;
  private final TextBinder root;
  private final Map<String, List<String>> values = new LinkedHashMap<>();
  private final NavigableMap<String, Sent> byPath = new TreeMap<>();
  private final List<Fault> faults = new ArrayList<>();
  private final List<String> suppressed = new ArrayList<>();

  private record Sent(BinderPlace place, List<String> texts) {}

  private BindableValues(InputBinder binder) {
    this.binder = binder;
    this.root = binder.root();
  }

  /** Takes the names that are another parameter's, whose markers are dropped. */
  public static BindableValues of(
      Map<String, List<String>> sent, InputBinder binder, Predicate<String> ignored) {
    BindableValues bindable = new BindableValues(binder);
    HandlerInput input = binder.input();
    if (!input.readsParameters() || (input.name() != null && binder.filter() == null)) {
      bindable.values.putAll(binder.disabled() ? Map.of() : sent);
      return bindable;
    }
    Map<String, List<String>> unknown = new LinkedHashMap<>();
    binder
        .renamed(sent)
        .forEach(
            (name, texts) -> {
              List<BinderPlace> places = bindable.places(name);
              if (places.isEmpty()) {
                unknown.put(name, texts);
              } else {
                bindable.add(name, texts, places);
              }
            });
    if (!input.fields().isEmpty()) {
      bindable.addPrefixed(
          binder.spring().getFieldDefaultPrefix(), unknown, UnaryOperator.identity(), ignored);
      bindable.addPrefixed(
          binder.spring().getFieldMarkerPrefix(), unknown, texts -> List.of(), ignored);
    }
    FieldFilter filter = binder.filter();
    unknown
        .keySet()
        .removeIf(name -> binder.disabled() || (filter != null && filter.forbids(name)));
    bindable.values.putAll(unknown);
    if (!input.fields().isEmpty() && !binder.disabled()) {
      bindable.checkRequired();
    }
    return bindable;
  }

  public static void registerHints(ReflectionHints hints) {
    if (MAX_DEPTH != null) {
      hints.registerMethod(MAX_DEPTH, ExecutableMode.INVOKE);
    }
  }

  public Map<String, List<String>> values() {
    return values;
  }

  /** Whether any field is set. */
  public boolean setsAny() {
    return !byPath.isEmpty();
  }

  public void addTo(SubmittedValues submission) {
    byPath.forEach((path, sent) -> submission.typed().put(path, sent.texts));
    submission.suppressed().addAll(suppressed);
  }

  /** What the binder itself refuses. */
  public List<Fault> faults() {
    return faults;
  }

  private List<BinderPlace> places(String name) {
    HandlerInput input = binder.input();
    return input.codec().destinations(name, input.name(), root).stream()
        .map(BinderPlace.class::cast)
        .toList();
  }

  private void add(String name, List<String> texts, List<BinderPlace> places) {
    if (!places.stream().allMatch(BinderPlace::allowed)) {
      suppressed.add(places.get(0).path());
      return;
    }
    int maxDepth =
        MAX_DEPTH == null
            ? Integer.MAX_VALUE
            : (int) requireNonNull(ReflectionUtils.invokeMethod(MAX_DEPTH, binder.spring()));
    if (places.stream()
        .anyMatch(place -> place.reach().grown() && !binder.spring().isAutoGrowNestedPaths())) {
      faults.add(Code.UNKNOWN_FIELD.fault().under(new Path.Key(name)));
    } else if (StringUtils.countOccurrencesOf(places.get(0).path(), ".") > maxDepth) {
      faults.add(Code.TOO_DEEP.fault().params(Map.of("max", maxDepth)));
    } else {
      values.put(name, texts);
      places.forEach(place -> byPath.put(place.path(), new Sent(place, texts)));
    }
  }

  private void addPrefixed(
      @Nullable String prefix,
      Map<String, List<String>> unknown,
      UnaryOperator<List<String>> meaning,
      Predicate<String> ignored) {
    if (prefix == null) {
      return;
    }
    unknown
        .entrySet()
        .removeIf(
            entry -> {
              if (!entry.getKey().startsWith(prefix)) {
                return false;
              }
              String name = entry.getKey().substring(prefix.length());
              List<BinderPlace> places = places(name);
              if (!places.isEmpty() && places.stream().noneMatch(place -> isSet(place.path()))) {
                add(name, meaning.apply(entry.getValue()), places);
              }
              return !places.isEmpty() || ignored.test(name);
            });
  }

  private boolean isSet(String path) {
    return byPath.containsKey(path)
        || Stream.of(path + ".", path + "[")
            .anyMatch(start -> requireNonNullElse(byPath.ceilingKey(start), "").startsWith(start));
  }

  private void checkRequired() {
    for (String path : requireNonNullElse(binder.spring().getRequiredFields(), new String[0])) {
      Sent sent = byPath.get(path);
      boolean present =
          sent != null
              ? hasValue(sent)
              : isSet(path)
                  || (places(path).isEmpty()
                      && values.getOrDefault(path, List.of()).stream()
                          .anyMatch(StringUtils::hasText));
      if (!present) {
        faults.add(binder.input().codec().toWirePath(Code.REQUIRED.fault().at(Path.parse(path))));
      }
    }
  }

  private boolean hasValue(Sent sent) {
    Class<?> type = sent.place.type().toClass();
    if (sent.texts.isEmpty()) {
      return binder.spring().getEmptyValue(type) != null;
    }
    String text = sent.texts.get(0);
    return StringUtils.hasText(text)
        && (type == String.class || !(text.equals("null") || text.equals("undefined")));
  }
}

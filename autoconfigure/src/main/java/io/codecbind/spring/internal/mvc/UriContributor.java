package io.codecbind.spring.internal.mvc;

import io.codecbind.internal.spi.Fault;
import io.codecbind.spring.Source;
import io.codecbind.spring.internal.binding.HandlerInput;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.springframework.web.util.UriComponentsBuilder;

/** Writes a decoded argument back into a URL, for {@code MvcUriComponentsBuilder}. */
final class UriContributor {
  private UriContributor() {}

  static void contribute(
      HandlerInput input,
      @Nullable Object argument,
      UriComponentsBuilder builder,
      Map<String, Object> variables) {
    Object value = argument instanceof Optional<?> optional ? optional.orElse(null) : argument;
    if (input.source() == Source.QUERY) {
      flatten(input.name(), input.codec().wireForm(value), builder::queryParam);
    } else if (input.source() == Source.PATH) {
      flatten(
          input.name(),
          input.codec().wireForm(value),
          (name, text) -> variables.merge(name, text, (first, next) -> first + "," + next));
    }
  }

  private static void flatten(
      @Nullable String name, @Nullable Object wire, BiConsumer<String, Object> add) {
    if (wire instanceof Map<?, ?> fields) {
      fields.forEach(
          (key, part) -> flatten(name == null ? key.toString() : name + "." + key, part, add));
    } else if (wire instanceof List<?> elements) {
      for (int i = 0; i < elements.size(); i++) {
        flatten(
            Fault.scalar(elements.get(i)) != null ? name : name + "." + i, elements.get(i), add);
      }
    } else if (wire != null && name != null) {
      add.accept(name, wire.toString());
    }
  }
}

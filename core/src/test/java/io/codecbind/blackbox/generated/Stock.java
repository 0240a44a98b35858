package io.codecbind.blackbox.generated;

import io.codecbind.Codecbind;
import jakarta.validation.ConstraintViolation;
import jakarta.validation.Validation;
import jakarta.validation.ValidationException;
import jakarta.validation.ValidatorFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.openapitools.jackson.nullable.JsonNullableJackson3Module;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.exc.InvalidDefinitionException;
import tools.jackson.databind.json.JsonMapper;

/** Jackson and Hibernate Validator without codecs, which are the oracle. */
final class Stock {
  private static final Pattern WORD = Pattern.compile("p\\d+");

  final JsonMapper mapper =
      JsonMapper.builder().addModule(new JsonNullableJackson3Module()).build();
  final ValidatorFactory validators = Validation.buildDefaultValidatorFactory();

  /**
   * What the oracle makes of a document.
   *
   * @param value null if Jackson refuses the document
   * @param paths those of the broken constraints, or else the one where Jackson stopped
   */
  record Verdict(JsonNode document, Object value, Set<String> paths, String refusal) {
    boolean accepted() {
      return value != null && paths.isEmpty();
    }
  }

  Codecbind.Builder codecbind() {
    return Codecbind.builder().mapper(mapper).mappedValidatorFactory(validators);
  }

  /** The verdicts on valid and mutated documents; none if the oracle cannot work with the class. */
  List<Verdict> verdicts(Class<?> type, int seed) {
    Documents documents = new Documents(mapper, new Dice(seed));
    List<Verdict> verdicts = new ArrayList<>();
    try {
      for (int round = 0; round < 3; round++) {
        JsonNode valid = documents.valid(type);
        verdicts.add(verdict(type, valid));
        for (int i = 0; i < 8; i++) {
          JsonNode once = documents.mutated(valid);
          verdicts.add(verdict(type, i < 6 ? once : documents.mutated(once)));
        }
      }
      verdicts.add(verdict(type, mapper.createObjectNode()));
    } catch (InvalidDefinitionException
        | ValidationException
        | IllegalArgumentException
        | IllegalStateException unusable) {
      return List.of();
    }
    return verdicts.stream().anyMatch(verdict -> verdict.value != null) ? verdicts : List.of();
  }

  private Verdict verdict(Class<?> type, JsonNode document) {
    Object value;
    try {
      value = mapper.readValue(document.toString(), type);
    } catch (InvalidDefinitionException unusable) {
      throw unusable;
    } catch (JacksonException refused) {
      return new Verdict(
          document,
          null,
          Set.of(
              words(
                  refused.getPath().stream()
                      .map(JacksonException.Reference::getPropertyName)
                      .toList()
                      .toString())),
          refused.getMessage());
    }
    String unused = mapper.writeValueAsString(value);
    return new Verdict(document, value, paths(value), "");
  }

  Set<String> paths(Object bean, Class<?>... groups) {
    return validators.getValidator().validate(bean, groups).stream()
        .map(ConstraintViolation::getPropertyPath)
        .map(path -> words(path.toString()))
        .collect(Collectors.toSet());
  }

  /** A path as the words of its properties, which are the same in Java and in JSON. */
  static String words(String path) {
    return WORD.matcher(path.toLowerCase(Locale.ROOT))
        .results()
        .map(MatchResult::group)
        .collect(Collectors.joining("."));
  }
}

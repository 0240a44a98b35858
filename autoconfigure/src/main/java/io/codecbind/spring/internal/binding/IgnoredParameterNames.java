package io.codecbind.spring.internal.binding;

import io.codecbind.spring.Source;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.springframework.beans.BeanUtils;
import org.springframework.core.MethodParameter;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.web.bind.annotation.RequestMapping;

/**
 * The request parameters that something else in a handler binds, so a strict record must not report
 * them.
 */
final class IgnoredParameterNames {
  private static final String SPRING_DATA = "org.springframework.data.domain.";

  private IgnoredParameterNames() {}

  static Predicate<String> of(
      Method method, List<MethodParameter> parameters, List<HandlerInput> inputs) {
    Set<String> names = new HashSet<>(List.of("_csrf", "_method"));
    Stream.<AnnotatedElement>of(method, parameters.get(0).getContainingClass())
        .flatMap(
            element ->
                Stream.ofNullable(
                    AnnotatedElementUtils.findMergedAnnotation(element, RequestMapping.class)))
        .flatMap(mapping -> Stream.of(mapping.params()))
        .forEach(condition -> names.add(condition.replaceFirst("!?=.*", "")));
    if (parameters.stream()
        .anyMatch(parameter -> parameter.getParameterType().getName().startsWith(SPRING_DATA))) {
      names.addAll(List.of("page", "size", "sort"));
    }
    List<HandlerInput> sharing =
        inputs.stream()
            .filter(input -> input.readsParameters() || input.source() == Source.PART)
            .toList();
    long records = sharing.stream().filter(input -> !input.fields().isEmpty()).count();
    for (HandlerInput input : sharing) {
      if (Map.class.isAssignableFrom(input.type().raw())
          && (!input.decoded() || input.name() == null)) {
        return name -> true;
      } else if (input.name() != null) {
        names.add(input.name());
      } else if (!input.decoded()) {
        Stream.of(BeanUtils.getPropertyDescriptors(input.type().raw()))
            .forEach(property -> names.add(property.getName()));
      } else if (records > 1) {
        // A record's own names are left out where possible, so that its nested records stay strict.
        names.addAll(input.fields().stream().flatMap(field -> field.names().stream()).toList());
      }
    }
    return sent -> names.stream().anyMatch(name -> HandlerInput.within(sent, name));
  }
}

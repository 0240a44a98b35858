package io.codecbind.spring.internal.mvc;

import io.codecbind.internal.fault.Fault;
import io.codecbind.spring.Source;
import io.codecbind.spring.internal.binding.Input;
import jakarta.servlet.http.HttpServletRequest;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.support.WebDataBinderFactory;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.method.support.ModelAndViewContainer;

/** One request, as Spring hands it to an argument resolver. */
record Exchange(
    HttpServletRequest servlet,
    NativeWebRequest web,
    @Nullable ModelAndViewContainer model,
    @Nullable WebDataBinderFactory binders) {

  /** Where a fault lies. Spring's request parameters come from the query or from a form. */
  Source sourceOf(Input input, Fault fault) {
    if (input.source() != Source.QUERY || input.binding() == Input.Binding.DECODE) {
      return input.source();
    }
    String name = fault.atRoot() ? null : fault.segments().get(0).toString();
    if (name != null && NamedText.inQueryString(servlet, name)) {
      return Source.QUERY;
    } else if (input.binding() == Input.Binding.MODEL
        && NamedText.path(servlet, input.fields()).containsKey(name)) {
      return Source.PATH;
    }
    return NamedText.hasForm(servlet) ? Source.FORM : Source.QUERY;
  }
}

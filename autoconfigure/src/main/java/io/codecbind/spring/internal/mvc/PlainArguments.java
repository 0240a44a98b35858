package io.codecbind.spring.internal.mvc;

import io.codecbind.internal.engine.Engine;
import io.codecbind.internal.fault.Code;
import io.codecbind.internal.read.Outcome;
import io.codecbind.spring.internal.binding.Input;
import io.codecbind.spring.internal.binding.PlainFaults;
import jakarta.servlet.http.HttpServletRequest;
import org.jspecify.annotations.Nullable;
import org.springframework.http.converter.HttpMessageNotReadableException;
import org.springframework.web.bind.MethodArgumentNotValidException;
import org.springframework.web.bind.MissingPathVariableException;
import org.springframework.web.bind.MissingRequestValueException;
import org.springframework.web.bind.support.WebDataBinderFactory;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.method.annotation.MethodArgumentTypeMismatchException;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.method.support.ModelAndViewContainer;
import org.springframework.web.multipart.MultipartException;
import org.springframework.web.multipart.support.MissingServletRequestPartException;
import org.springframework.web.multipart.support.MultipartResolutionDelegate;

/** Resolves a parameter that no codec backs as Spring would, and turns its refusals into faults. */
record PlainArguments(
    HandlerMethodArgumentResolver spring,
    NativeWebRequest request,
    @Nullable WebDataBinderFactory binders,
    Engine engine) {

  Outcome resolve(Input input, HttpServletRequest servlet, @Nullable ModelAndViewContainer model)
      throws Exception {
    try {
      return Outcome.valid(spring.resolveArgument(input.parameter(), model, request, binders));
    } catch (MethodArgumentTypeMismatchException e) {
      return Outcome.of(PlainFaults.unconverted(input, e.getValue()));
    } catch (MethodArgumentNotValidException e) {
      return Outcome.of(PlainFaults.of(e.getBindingResult(), input, engine));
    } catch (HttpMessageNotReadableException e) {
      return Outcome.of(PlainFaults.unreadable(e.getCause()).stream().map(input::named).toList());
    } catch (MissingRequestValueException | MissingServletRequestPartException e) {
      if (e instanceof MissingPathVariableException variable
          && !variable.isMissingAfterConversion()) {
        throw e;
      }
      return Outcome.of(input.named(Code.REQUIRED.fault()));
    } catch (MultipartException e) {
      if (MultipartResolutionDelegate.isMultipartRequest(servlet)) {
        throw e;
      }
      return Outcome.of(input.named(Code.REQUIRED.fault()));
    }
  }
}

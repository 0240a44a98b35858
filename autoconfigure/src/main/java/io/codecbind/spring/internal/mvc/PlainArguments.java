package io.codecbind.spring.internal.mvc;

import static java.util.Objects.requireNonNull;

import io.codecbind.internal.fault.Code;
import io.codecbind.internal.read.Outcome;
import io.codecbind.spring.internal.binding.Input;
import io.codecbind.spring.internal.binding.PlainFaults;
import io.codecbind.spring.internal.request.Arguments;
import io.codecbind.spring.internal.request.ModelAttributes;
import java.util.List;
import org.springframework.beans.ConversionNotSupportedException;
import org.springframework.beans.TypeMismatchException;
import org.springframework.http.converter.HttpMessageNotReadableException;
import org.springframework.web.bind.MethodArgumentNotValidException;
import org.springframework.web.bind.MissingPathVariableException;
import org.springframework.web.bind.MissingRequestValueException;
import org.springframework.web.multipart.MultipartException;
import org.springframework.web.multipart.support.MissingServletRequestPartException;
import org.springframework.web.multipart.support.MultipartResolutionDelegate;

/** Resolves a parameter that no codec backs as Spring would, and turns its refusals into faults. */
record PlainArguments(ServletStack stack, Arguments arguments) {
  Outcome resolve(Input input, ServletReceived request) throws Exception {
    try {
      return Outcome.valid(
          requireNonNull(stack.resolver(input.parameter()))
              .resolveArgument(
                  ModelAttributes.forSpring(input, request.plan()),
                  request.container(),
                  request.web(),
                  request.binders()));
    } catch (TypeMismatchException e) {
      if (e instanceof ConversionNotSupportedException
          || request.plan().controller().answeredCause(e) != null) {
        throw e;
      }
      return Outcome.of(PlainFaults.unconverted(input, e.getValue()));
    } catch (MethodArgumentNotValidException e) {
      return Outcome.of(
          PlainFaults.of(
              e.getBindingResult(),
              List.of(),
              input,
              arguments.plans().engine(),
              arguments.context()));
    } catch (HttpMessageNotReadableException e) {
      return Outcome.of(PlainFaults.unreadable(e.getCause()).stream().map(input::named).toList());
    } catch (MissingRequestValueException | MissingServletRequestPartException e) {
      if (e instanceof MissingPathVariableException variable
          && !variable.isMissingAfterConversion()) {
        throw e;
      }
      return Outcome.of(input.named(Code.REQUIRED.fault()));
    } catch (MultipartException e) {
      if (MultipartResolutionDelegate.isMultipartRequest(request.servlet())) {
        throw e;
      }
      return Outcome.of(input.named(Code.REQUIRED.fault()));
    }
  }
}

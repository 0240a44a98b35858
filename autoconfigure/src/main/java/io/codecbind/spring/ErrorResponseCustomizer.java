package io.codecbind.spring;

import io.codecbind.DecodeException;
import org.springframework.http.ResponseEntity;

/** Reshapes the response to a refused request. Beans of this type are applied in their order. */
@FunctionalInterface
public interface ErrorResponseCustomizer {

  /**
   * Gives the response to send.
   *
   * @param response the response so far: at first a {@code ProblemDetail} or, in the nest format, a
   *     {@code Map}. Either may be changed in place.
   */
  ResponseEntity<?> customize(ResponseEntity<?> response, DecodeException failure);
}

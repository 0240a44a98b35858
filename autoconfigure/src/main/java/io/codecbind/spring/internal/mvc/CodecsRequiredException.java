package io.codecbind.spring.internal.mvc;

import org.springframework.http.HttpStatus;
import org.springframework.web.ErrorResponseException;
import org.springframework.web.bind.annotation.ResponseStatus;

/**
 * The response would have to be written by a converter that cannot use its codecs. A functional
 * endpoint wraps it, and then only the annotation counts.
 */
@ResponseStatus(HttpStatus.NOT_ACCEPTABLE)
final class CodecsRequiredException extends ErrorResponseException {
  CodecsRequiredException() {
    super(HttpStatus.NOT_ACCEPTABLE);
  }
}

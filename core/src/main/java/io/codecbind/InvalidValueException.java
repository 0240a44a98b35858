package io.codecbind;

/**
 * Refuses a value in a constructor or a transform, with a message for the client. The text of any
 * other {@code IllegalArgumentException} is withheld, since it may hold input.
 */
public class InvalidValueException extends IllegalArgumentException {

  /** Takes the message that the client will read. */
  public InvalidValueException(String message) {
    super(message);
  }
}

package org.epsfactor.error;

/** The input is wrong or past a stated limit. The message names the place and the cause. */
public final class InvalidInputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** An exception with the given message. */
  public InvalidInputException(String message) {
    super(message);
  }

  private InvalidInputException(String message, Throwable cause) {
    super(message, cause);
  }

  /** The same fault, with a wider place, such as a file's name, put before its message. */
  public InvalidInputException at(Object place) {
    return new InvalidInputException(place + ": " + getMessage(), this);
  }
}

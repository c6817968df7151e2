package org.epsfactor.error;

/** A computation could not be finished or certified. The message says what failed. */
public class ComputationException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** An exception with the given message. */
  public ComputationException(String message) {
    super(message);
  }

  /** An exception with the given message and cause. */
  public ComputationException(String message, Throwable cause) {
    super(message, cause);
  }
}

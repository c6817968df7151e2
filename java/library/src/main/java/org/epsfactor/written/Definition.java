package org.epsfactor.written;

import java.util.List;
import org.epsfactor.functions.FunctionKind;

/**
 * A function of the rotation: its square, its value, or its derivative by each kinematic variable.
 * In the last case, the initial values of all functions together make the rotation invertible.
 */
public record Definition(String name, FunctionKind kind, List<String> expressions, int initial) {}

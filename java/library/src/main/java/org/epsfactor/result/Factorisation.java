package org.epsfactor.result;

import java.util.List;

/**
 * The rotation R with J = R K, its functions, and for each x the matrix with dK/dx = eps (matrix)
 * K.
 */
public record Factorisation(
    List<Definition> functions,
    TextMatrix rotation,
    List<TextMatrix> factorised,
    List<String> letters) {}

package org.epsfactor.result;

import java.util.List;
import java.util.Map;

/**
 * Rules that give integrals as sums of masters, with coefficients as text. A master has no rule.
 */
public record Table(
    Map<Unknown, Map<Unknown, String>> rules, List<Unknown> masters, List<String> notes) {}

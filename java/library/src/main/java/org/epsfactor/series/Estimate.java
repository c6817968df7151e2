package org.epsfactor.series;

import java.math.BigDecimal;

/** A complex number in decimal, with an estimate of its absolute error. */
public record Estimate(BigDecimal re, BigDecimal im, BigDecimal error) {}

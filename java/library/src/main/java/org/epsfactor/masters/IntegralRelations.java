package org.epsfactor.masters;

import java.util.List;
import org.epsfactor.algebra.Tuple;
import org.epsfactor.engine.elimination.Relations;

/**
 * What a certificate needs to reduce some integrals anew. The targets of the relations are those
 * integrals, their derivatives by each variable, and then the Laporta masters.
 */
public record IntegralRelations(List<Tuple> integrals, Relations relations) {}

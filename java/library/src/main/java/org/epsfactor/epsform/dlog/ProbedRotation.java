package org.epsfactor.epsform.dlog;

import java.util.List;
import org.epsfactor.algebra.Matrix;
import org.epsfactor.algebra.Polynomial;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.connection.place.PlaceValue;
import org.epsfactor.engine.reconstruct.FedTrace;

/**
 * The rotation of a {@link DlogBasis} before it is reconstructed: its values at the point of a
 * trace's inputs.
 *
 * @param masters those of the system that its rows and columns stand for
 * @param diagonal the same exactly, without what the couplings add
 * @param letters its likely poles
 */
public record ProbedRotation(
    List<Integer> masters,
    FedTrace on,
    Matrix<PlaceValue> values,
    Matrix<RationalFunction> diagonal,
    List<Polynomial> letters) {}

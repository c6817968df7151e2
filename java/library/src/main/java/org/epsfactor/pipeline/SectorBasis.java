package org.epsfactor.pipeline;

import java.util.List;
import java.util.Optional;
import org.epsfactor.baikov.Representation;
import org.epsfactor.result.SectorOrigin;

/**
 * The masters of one sector, how they were found, and the representation that gave them, if any.
 */
record SectorBasis(
    List<PreImages.Master> masters, SectorOrigin origin, Optional<Representation> representation) {
  int sector() {
    return origin.sector();
  }
}

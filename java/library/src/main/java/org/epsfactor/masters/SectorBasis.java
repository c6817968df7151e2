package org.epsfactor.masters;

import java.util.List;
import java.util.Optional;
import org.epsfactor.twist.baikov.Representation;

/**
 * The masters of one sector, how they were found, and the representation that gave them, if any.
 */
record SectorBasis(
    List<SectorMaster> masters, SectorOrigin origin, Optional<Representation> representation) {
  SectorBasis with(List<SectorMaster> others) {
    return new SectorBasis(others, origin, representation);
  }

  int sector() {
    return origin.sector();
  }
}

package org.epsfactor.sector;

import java.util.List;
import java.util.Optional;
import org.epsfactor.baikov.Representation;
import org.epsfactor.written.SectorOrigin;

/**
 * The masters of one sector, how they were found, and the representation that gave them, if any.
 */
record SectorBasis(
    List<SectorMaster> masters, SectorOrigin origin, Optional<Representation> representation) {
  int sector() {
    return origin.sector();
  }
}

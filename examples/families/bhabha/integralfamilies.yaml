# Planar two-loop Bhabha scattering, with a massive electron.
integralfamilies:
  - name: "F"
    loop_momenta: [k1, k2]
    top_level_sectors: [127]
    propagators:
      - ["k1", "m2"]
      - ["k1+p1", "0"]
      - ["k1+p1+p2", "m2"]
      - ["k2+p1+p2", "m2"]
      - ["k2+p1+p2+p3", "0"]
      - ["k2", "m2"]
      - ["k1-k2", "0"]

# A non-planar double box with masses on all lines, at one numerical point.
integralfamilies:
  - name: f
    loop_momenta: [k1, k2]
    top_level_sectors: [95]
    propagators:
      - [k2+p1, 5*m2]
      - [k1+p2, m2]
      - [k1+k2+p1+p2, 5*m2]
      - [k1, 5*m2]
      - [k2, m2]
      - [k1+k2, m2]
      - [k1+k2-p3, 5*m2]
      - [k1+p1, 0]
      - [k1+p3, 0]

# The planar and the crossed massless double box.
integralfamilies:
  - name: planar
    loop_momenta: [k1, k2]
    top_level_sectors: [b111111100]
    propagators:
      - [k1, 0]
      - [k1+p1, 0]
      - [k1+p1+p2, 0]
      - [k2+p1+p2, 0]
      - [k2-p4, 0]
      - [k2, 0]
      - [k1-k2, 0]
      - [k1-p4, 0]
      - [k2+p1, 0]
  - name: crossed
    loop_momenta: [k1, k2]
    top_level_sectors: [b111111100]
    propagators:
      - [k1, 0]
      - [k1+p1, 0]
      - [k1+p1+p2, 0]
      - [k2, 0]
      - [k2-p4, 0]
      - [k1-k2, 0]
      - [k1-k2-p3, 0]
      - [k1-p4, 0]
      - [k2+p1, 0]

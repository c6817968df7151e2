# A two-loop vertex with three massive lines.
integralfamilies:
  - name: f
    loop_momenta: [k1, k2]
    top_level_sectors: [63]
    propagators:
      - [k2+p1, 0]
      - [k2-p2, m2]
      - [k1, m2]
      - [k1+k2+p1, 0]
      - [k1+k2-p2, m2]
      - [k2, 0]

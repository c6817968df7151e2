# geometry unknown; edges [(3, 2), (2, 1), (0, 1), (0, 1), (0, 3)], legs at [3, 0, 2]
integralfamilies:
  - name: f
    loop_momenta: [k1, k2]
    top_level_sectors: [31]
    propagators:
      - ["-k1-k2+p1+p2", "m2"]
      - ["-k1-k2", "m2"]
      - ["k1", "m2"]
      - ["k2", "m2"]
      - ["-k1-k2+p2", "m2"]
      - ["k1+p1", "0"]
      - ["k1+p2", "0"]

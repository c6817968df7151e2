# geometry unknown; edges [(0, 1), (0, 2), (0, 1), (2, 1)], legs at [2, 1, 0]
integralfamilies:
  - name: f
    loop_momenta: [k1, k2]
    top_level_sectors: [15]
    propagators:
      - ["-k1-k2-p2", "m2"]
      - ["k2-p1", "0"]
      - ["k1", "0"]
      - ["k2", "m2"]
      - ["k1+k2", "0"]
      - ["k1+p1", "0"]
      - ["k1+p2", "0"]

# A two-loop family of post-Minkowskian gravity, with two linear propagators cut.
integralfamilies:
  - name: "F"
    loop_momenta: [k1, k2]
    top_level_sectors: [127]
    propagators:
      - {bilinear: [["k1", "u1"], 0]}
      - {bilinear: [["k2", "u2"], 0]}
      - ["k1", "0"]
      - ["k2", "0"]
      - ["k1+k2-q", "0"]
      - ["k1-q", "0"]
      - ["k2-q", "0"]
    cut_propagators: [1, 2]

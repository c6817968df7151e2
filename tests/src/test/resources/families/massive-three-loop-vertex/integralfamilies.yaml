# A three-loop vertex with equal masses on all lines.
integralfamilies:
  - name: f
    loop_momenta: [k1, k2, k3]
    top_level_sectors: [127]
    propagators:
      - ["k2+p2", "m2"]
      - ["-k1-k2-k3", "m2"]
      - ["k1-p2", "m2"]
      - ["k1", "m2"]
      - ["k2", "m2"]
      - ["k3", "m2"]
      - ["k2-p1", "m2"]
      - ["k1+k2", "0"]
      - ["k1+k3", "0"]
      - ["k1+p1", "0"]
      - ["k3+p1", "0"]
      - ["k3+p2", "0"]

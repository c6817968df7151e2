# A three-loop vertex with one massive line, which depends on one light-like leg alone.
integralfamilies:
  - name: f
    loop_momenta: [k1, k2, k3]
    top_level_sectors: [63]
    propagators:
      - ["-k1-k2-k3+p2", "0"]
      - ["k1", "0"]
      - ["k3-p2", "0"]
      - ["k2", "m2"]
      - ["-k1-k2-k3", "0"]
      - ["k3", "0"]
      - ["k1+k2", "0"]
      - ["k1+k3", "0"]
      - ["k1+p1", "0"]
      - ["k1+p2", "0"]
      - ["k2+p1", "0"]
      - ["k3+p1", "0"]

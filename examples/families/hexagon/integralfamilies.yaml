# The massless one-loop hexagon.
integralfamilies:
  - name: "F"
    loop_momenta: [k]
    top_level_sectors: [63]
    propagators:
      - ["k", "0"]
      - ["k+p1", "0"]
      - ["k+p1+p2", "0"]
      - ["k+p1+p2+p3", "0"]
      - ["k+p1+p2+p3+p4", "0"]
      - ["k+p1+p2+p3+p4+p5", "0"]

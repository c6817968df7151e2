# The massless three-loop tennis court, with all legs on shell.
integralfamilies:
  - name: tenniscourt
    loop_momenta: [k1, k2, k3]
    top_level_sectors: [1023]
    propagators:
      - ["k1-k3", "0"]
      - ["k1+p1", "0"]
      - ["k1+p1+p2", "0"]
      - ["k2+p1+p2", "0"]
      - ["k2-p3", "0"]
      - ["k2-k3", "0"]
      - ["k1-k2", "0"]
      - ["k3", "0"]
      - ["k3+p1", "0"]
      - ["k3-p3", "0"]
      - ["k3+p1+p2", "0"]
      - ["k2+p1", "0"]
      - ["k1-p3", "0"]
      - ["k1", "0"]
      - ["k2", "0"]

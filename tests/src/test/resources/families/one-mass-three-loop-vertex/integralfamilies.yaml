# A three-loop vertex with one massive line, and one leg on its mass shell.
integralfamilies:
  - name: f
    loop_momenta: [k1, k2, k3]
    top_level_sectors: [127]
    propagators:
      - [k1+k2-k3-p1-p2, 0]
      - [k1+k2-p1, 0]
      - [k1, m2]
      - [k2, 0]
      - [k3, 0]
      - [k3+p2, 0]
      - [k1+k2-k3, 0]

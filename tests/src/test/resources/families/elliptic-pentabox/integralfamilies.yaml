# A planar pentabox of a top pair and a jet, with one elliptic sector (arXiv:2503.03603).
integralfamilies:
  - name: pentabox
    loop_momenta: [l, q]
    top_level_sectors: [255]
    propagators:
      - [l, mt2]
      - [l-p2, 0]
      - [l-p2-p3, 0]
      - [l-p2-p3-p4, 0]
      - [q, mt2]
      - [q-p1, 0]
      - [q+p2+p3+p4, 0]
      - [l+q, 0]
      - [l+p1, mt2]
      - [q+p2, mt2]
      - [q+p2+p3, mt2]

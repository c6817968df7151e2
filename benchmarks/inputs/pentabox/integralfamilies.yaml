# The massless planar pentagon-box.
integralfamilies:
  - name: pentabox
    loop_momenta: [l1, l2]
    top_level_sectors: [255]
    propagators:
      - [l1, 0]
      - [l1-q1, 0]
      - [l1-q1-q2, 0]
      - [l1-q1-q2-q3, 0]
      - [l1+l2, 0]
      - [l2, 0]
      - [l2-q5, 0]
      - [l2-q4-q5, 0]
      - [l1+q5, 0]
      - [l2+q1, 0]
      - [l2+q1+q2, 0]

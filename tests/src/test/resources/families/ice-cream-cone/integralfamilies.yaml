# A vertex with two massive lines from its tip, joined by a banana of three.
integralfamilies:
  - name: cone
    loop_momenta: [a, b, q]
    top_level_sectors: [31]
    propagators:
      - ["a", "1"]
      - ["b", "1"]
      - ["q-a-b", "1"]
      - ["q+p1", "1"]
      - ["q-p2", "1"]

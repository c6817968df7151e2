# The three-loop banana with the masses 3, 1, 1 and 1.
integralfamilies:
  - name: heavy
    loop_momenta: [a, b, c]
    top_level_sectors: [15]
    propagators:
      - ["p-a-b-c", "9"]
      - ["a", "1"]
      - ["b", "1"]
      - ["c", "1"]

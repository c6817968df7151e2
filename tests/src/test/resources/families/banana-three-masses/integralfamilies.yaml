# The three-loop banana with the squared masses 5, 2, 1 and 1.
integralfamilies:
  - name: banana
    loop_momenta: [a, b, c]
    top_level_sectors: [15]
    propagators:
      - ["p-a-b-c", "5"]
      - ["a", "2"]
      - ["b", "1"]
      - ["c", "1"]

jobs:
  - reduce_sectors:
      reduce:
        - {r: 7, s: 2}
  - kira2math:
      target:
        - {r: 7, s: 2, d: 0}
      reconstruct_mass: true

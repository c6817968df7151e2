kinematics:
  incoming_momenta: [p1, p2, p3, p4]
  kinematic_invariants: [[s12, 2], [s23, 2], [s34, 2], [s45, 2], [s51, 2], [mt2, 2]]
  scalarproduct_rules:
    - [[p1, p1], mt2]
    - [[p2, p2], mt2]
    - [[p3, p3], 0]
    - [[p4, p4], 0]
    - [[p1+p2+p3+p4, p1+p2+p3+p4], 0]
    - [[p1+p2, p1+p2], s12]
    - [[p2+p3, p2+p3], s23]
    - [[p3+p4, p3+p4], s34]
    - [[p1+p2+p3, p1+p2+p3], s45]
    - [[p2+p3+p4, p2+p3+p4], s51]
  symbol_to_replace_by_one: mt2

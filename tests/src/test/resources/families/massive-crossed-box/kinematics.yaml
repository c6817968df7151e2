kinematics:
  incoming_momenta: [p1, p2, p3]
  kinematic_invariants: [[m2, 2]]
  scalarproduct_rules:
    - [[p1, p1], 0]
    - [[p2, p2], m2]
    - [[p3, p3], 0]
    - [[p1+p2, p1+p2], 17*m2]
    - [[p2+p3, p2+p3], -7*m2]
    - [[p1+p2+p3, p1+p2+p3], m2]
  symbol_to_replace_by_one: m2

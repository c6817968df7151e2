kinematics:
  incoming_momenta: [p1, p2]
  kinematic_invariants: [[m2, 2], [s, 2]]
  scalarproduct_rules:
    - [[p1, p1], s]
    - [[p2, p2], 0]
    - [[p1+p2, p1+p2], 0]
  symbol_to_replace_by_one: m2

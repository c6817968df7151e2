kinematics:
  incoming_momenta: [p1, p2, p3]
  momentum_conservation: [p3, -p1-p2]
  kinematic_invariants: [[m2, 2], [q3, 2], [s, 2]]
  scalarproduct_rules:
    - [[p1, p1], "s"]
    - [[p2, p2], "m2"]
    - [[p3, p3], "q3"]
  symbol_to_replace_by_one: m2

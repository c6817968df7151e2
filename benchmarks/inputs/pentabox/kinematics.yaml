kinematics:
  incoming_momenta: [q1, q2, q3, q4, q5]
  outgoing_momenta: []
  momentum_conservation: [q5, -q1-q2-q3-q4]
  kinematic_invariants: [[v1, 2], [v2, 2], [v3, 2], [v4, 2], [v5, 2]]
  scalarproduct_rules:
    - [[q1, q1], 0]
    - [[q2, q2], 0]
    - [[q3, q3], 0]
    - [[q4, q4], 0]
    - [[q5, q5], 0]
    - [[q1+q2, q1+q2], v1]
    - [[q2+q3, q2+q3], v2]
    - [[q3+q4, q3+q4], v3]
    - [[q4+q5, q4+q5], v4]
    - [[q5+q1, q5+q1], v5]
  symbol_to_replace_by_one: v1

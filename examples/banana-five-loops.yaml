# The equal-mass five-loop banana; x = p^2/m^2. A Calabi-Yau fourfold.
name: banana-five-loops
variables: [z1, z2, z3, z4]
kinematics: [x]
twist:
  - {polynomial: "z1", exponent: "-1/2"}
  - {polynomial: "z1-4", exponent: "-1/2-eps"}
  - {polynomial: "z2", exponent: "-1/2"}
  - {polynomial: "z2-4", exponent: "-1/2-eps"}
  - {polynomial: "z3", exponent: "-1/2"}
  - {polynomial: "z3-4", exponent: "-1/2-eps"}
  - {polynomial: "z4", exponent: "eps"}
  - {polynomial: "(z1-z2-z4)^2-4*z2*z4", exponent: "-1/2-eps"}
  - {polynomial: "(z3-z4-x)^2-4*z4*x", exponent: "-1/2-eps"}
  - {polynomial: "x", exponent: "eps"}

(* The equation of 2F1(1/2, 1/2 + eps; 1; x) and its derivative. *)
{{0, 1},
 {(1/2 + eps)/(2*x*(1 - x)), ((2 + eps)*x - 1)/(x*(1 - x))}}

% Times are in units of 1, and the objective in units of 1.
var 0..24: objective;
var 0..16: start_A_1;
var 6..22: start_A_2;
constraint start_A_2 >= start_A_1 + 6;
var 0..20: start_B_1;

% Machine Saw
constraint start_A_1 >= 0 /\ objective >= start_A_1 + 6;

% Machine Drill
constraint start_A_2 >= 4 /\ objective >= start_A_2 + 2;
constraint start_B_1 >= 3 /\ objective >= start_B_1 + 4;
var bool: before_A_2_B_1;
constraint (before_A_2_B_1 -> start_B_1 >= start_A_2 + 2 + 3) /\ (not before_A_2_B_1 -> start_A_2 >= start_B_1 + 4 + 5);

solve :: seq_search([
  int_search([before_A_2_B_1], dom_w_deg, indomain_min),
  int_search([objective, start_A_1, start_A_2, start_B_1], input_order, indomain_split)]) minimize objective;
output ["objective = \(objective)\n",
  "start_A_1 = \(start_A_1)\n",
  "start_A_2 = \(start_A_2)\n",
  "start_B_1 = \(start_B_1)\n"];

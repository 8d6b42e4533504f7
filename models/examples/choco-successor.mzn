% Times are in units of 1, and the objective in units of 1.
include "circuit.mzn";
var 0..24: objective;
var 0..16: start_A_1;
var 6..22: start_A_2;
constraint start_A_2 >= start_A_1 + 6;
var 0..20: start_B_1;

% Machine Saw
var 1..2: first_Saw; % node 1
constraint first_Saw = 2 -> start_A_1 >= 0;
var 1..2: next_A_1; % node 2
constraint next_A_1 = 1 -> objective >= start_A_1 + 6;
constraint circuit([first_Saw, next_A_1]);

% Machine Drill
var 1..3: first_Drill; % node 1
constraint first_Drill = 2 -> start_A_2 >= 4;
constraint first_Drill = 3 -> start_B_1 >= 3;
var 1..3: next_A_2; % node 2
constraint next_A_2 = 1 -> objective >= start_A_2 + 2;
constraint next_A_2 = 3 -> start_B_1 >= start_A_2 + 2 + 3;
var 1..3: next_B_1; % node 3
constraint next_B_1 = 1 -> objective >= start_B_1 + 4;
constraint next_B_1 = 2 -> start_A_2 >= start_B_1 + 4 + 5;
constraint circuit([first_Drill, next_A_2, next_B_1]);

solve :: seq_search([
  int_search([first_Saw, next_A_1, first_Drill, next_A_2, next_B_1], dom_w_deg, indomain_min),
  int_search([objective, start_A_1, start_A_2, start_B_1], input_order, indomain_split)]) minimize objective;
output ["objective = \(objective)\n",
  "start_A_1 = \(start_A_1)\n",
  "start_A_2 = \(start_A_2)\n",
  "start_B_1 = \(start_B_1)\n"];

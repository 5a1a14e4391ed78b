% A pseudo-random graph with n nodes and about m edges.
#include "random.lp".
node(1..n).
draw(0..2*m-1).
edge(A\n+1,B\n+1) :- E = 0..m-1, random(2*E,A), random(2*E+1,B), A\n != B\n.

% A lightest vertex cover of a random graph, with weights from 1 to w.
#include "graph.lp".
{ pick(N) } :- node(N).
:- edge(A,B), not pick(A), not pick(B).
#minimize { R\w+1,N : pick(N), random(N,R) }.
#show pick/1.

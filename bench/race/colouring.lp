% Colour a random graph with k colours.
#include "graph.lp".
{ colour(N,1..k) } = 1 :- node(N).
:- edge(A,B), colour(A,C), colour(B,C).
#show colour/2.

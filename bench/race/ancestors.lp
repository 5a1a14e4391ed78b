% Which nodes of a random graph reach each other. No search, only grounding.
#include "graph.lp".
reaches(A,B) :- edge(A,B).
reaches(A,C) :- edge(A,B), reaches(B,C).
mutual(A,N) :- node(A), N = #count { B : reaches(A,B), reaches(B,A) }.
#show mutual/2.

% The 3-colourings of a graph that is given by edge/2.
vertex(V) :- edge(V,_).
vertex(V) :- edge(_,V).
red(V)   :- vertex(V), not green(V), not blue(V).
green(V) :- vertex(V), not blue(V), not red(V).
blue(V)  :- vertex(V), not red(V), not green(V).
:- edge(V,W), red(V), red(W).
:- edge(V,W), green(V), green(W).
:- edge(V,W), blue(V), blue(W).
#show red/1. #show green/1. #show blue/1.

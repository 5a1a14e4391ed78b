% Split 1..n into k parts, none of which holds X, Y and X+Y.
{ part(X,1..k) } = 1 :- X = 1..n.
:- part(X,P), part(Y,P), X <= Y, part(X+Y,P).

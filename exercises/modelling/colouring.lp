#const k = 3.
colour(1..k).

% This lets a node have any number of colours. Make it one, and keep neighbours apart.
{ paint(N,C) : colour(C) } :- node(N).

#show paint/2.

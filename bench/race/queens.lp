% n queens, with a constraint for each pair on a diagonal.
line(1..n).
{ queen(R,C) : line(C) } = 1 :- line(R).
{ queen(R,C) : line(R) } = 1 :- line(C).
:- queen(R,C), queen(S,D), R < S, R+C = S+D.
:- queen(R,C), queen(S,D), R < S, R-C = S-D.
#show queen/2.

% n queens without choice rules: a square gets a queen unless it is attacked, and no row is empty.
#const n = 8.
square(1..n, 1..n).
line(R,C, R,D) :- square(R,C), square(R,D), C != D.
line(R,C, S,D) :- square(R,C), square(S,D), R != S, (D-C) * (D-C-S+R) * (D-C+S-R) = 0.
queen(R,C) :- square(R,C), not attacked(R,C).
attacked(S,D) :- queen(R,C), line(R,C, S,D).
filled(R) :- queen(R,_).
:- square(R,1), not filled(R).
#show queen/2.

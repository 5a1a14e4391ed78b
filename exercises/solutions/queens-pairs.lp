% n queens, with a constraint for each pair of squares on a diagonal.
#const n = 8.
line(1..n).

1 { queen(Row,Col) : line(Col) } 1 :- line(Row).
1 { queen(Row,Col) : line(Row) } 1 :- line(Col).

:- queen(R,C), queen(S,D), R < S, S-R = |D-C|.

#show queen/2.

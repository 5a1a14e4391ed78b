% One piece in each row and each column. So far they are only rooks.
#const n = 8.
line(1..n).

1 { queen(Row,Col) : line(Col) } 1 :- line(Row).
1 { queen(Row,Col) : line(Row) } 1 :- line(Col).

% Keep the diagonals free.

#show queen/2.

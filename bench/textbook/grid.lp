% A square grid with n vertices a side, for colouring.lp.
#const n = 4.
edge((X,Y), (X,Y+1)) :- X = 1..n, Y = 1..n-1.
edge((X,Y), (X+1,Y)) :- X = 1..n-1, Y = 1..n.

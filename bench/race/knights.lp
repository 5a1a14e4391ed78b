% Closed knight's tours on a board of w by h squares.
square(1..w,1..h).
jump((X,Y),(X+DX,Y+DY)) :- square(X,Y), DX = -2..2, DY = -2..2, |DX*DY| = 2, square(X+DX,Y+DY).
{ next((X,Y),B) : jump((X,Y),B) } = 1 :- square(X,Y).
{ next(A,(X,Y)) : jump(A,(X,Y)) } = 1 :- square(X,Y).
visited(B) :- next((1,1),B).
visited(B) :- next(A,B), visited(A).
:- square(X,Y), not visited((X,Y)).
#show next/2.

% Each meeting gets one hour and one room.
1 { at(M,H) : hour(H) } 1 :- meeting(M).
1 { in(M,R) : room(R) } 1 :- meeting(M).

% Rule out the clashes.

#show at/2.
#show in/2.

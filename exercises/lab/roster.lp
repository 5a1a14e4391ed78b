% The start of a weekend roster. works(udo,sat,late): Udo works Saturday's late shift.
nurse(heinz; frida; udo; ira; nora; fritz).
day(sat; sun).
shift(early; late; night).

% Each shift has two nurses.
2 { works(N,D,S) : nurse(N) } 2 :- day(D), shift(S).

% Your constraints go here.

#show works/3.

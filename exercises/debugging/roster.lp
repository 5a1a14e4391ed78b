% A weekend roster with two mistakes.
nurse(heinz; frida; udo; ira; nora; fritz).
day(sat; sun).
shift(early; late; night).

% Each shift has two nurses.
2 { works(N,D,S) : nurse(N) } 2 :- day(D), shift(S).

% Nobody works two shifts a day.
:- works(N,D,S), works(N,D,T), S < T.

% No early shift after a night.
:- works(N,sun,night), works(N,sat,early).

% Nora and Ira never work together.
:- works(nora,D,S), works(ida,D,S).

% Fritz and Frida always work together.
:- works(fritz,D,S), not works(frida,D,S).
:- works(frida,D,S), not works(fritz,D,S).

% Fritz never works at night, Nora only at night.
:- works(fritz,D,night).
:- works(nora,D,S), S != night.

#show works/3.

% Heinz and Udo both want Saturday night off.
:- works(heinz,sat,night).
:- works(udo,sat,night).

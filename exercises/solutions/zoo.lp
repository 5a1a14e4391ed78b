% A default, an exception, and an exception to the exception.
bird(robin). penguin(emperor; rocket). jetpack(rocket).

bird(X) :- penguin(X).
flies(X) :- bird(X), not -flies(X).
-flies(X) :- penguin(X), not jetpack(X).

#show flies/1.
#show -flies/1.

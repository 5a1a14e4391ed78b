% Four meetings to hold on one morning.
meeting(budget; design; hiring; safety).
hour(9..11).
room(attic; hall).

attends(director, (budget; design; safety)).
attends(engineer, (design; hiring)).
attends(treasurer, (budget; hiring)).

dinner.

% An AND node: a dinner has all four parts.
4 { starter; main; dessert; drink } 4 :- dinner.

% Add the OR nodes: each part is exactly one dish.

% The corners and edges of a cube. Each edge is listed in one direction.
node(1..8).
edge(1,2; 2,3; 3,4; 4,1).  % bottom
edge(5,6; 6,7; 7,8; 8,5).  % top
edge(1,5; 2,6; 3,7; 4,8).  % upright

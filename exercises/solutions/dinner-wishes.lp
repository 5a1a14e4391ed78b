% Fish comes with wine, and nobody wants pizza after soup.
:- fish, not wine.
:- soup, pizza.

tea :- not coffee.
coffee :- not tea.
milk :- tea.
awake :- coffee.

% Programs that take arithmetic through each of Projog's control structures.

% Projog turns these into loops.
sum_to(0, Sum, Sum).
sum_to(N, Sum0, Sum) :- N > 0, Sum1 is Sum0 + N * N mod 7, N1 is N - 1, sum_to(N1, Sum1, Sum).

newton(0, _, X, X).
newton(N, A, X0, X) :- N > 0, X1 is (X0 + A / X0) / 2, N1 is N - 1, newton(N1, A, X1, X).

fib(0, 0).
fib(1, 1).
fib(N, F) :- N > 1, A is N - 1, B is N - 2, fib(A, FA), fib(B, FB), F is FA + FB.

gcd(A, 0, A) :- !.
gcd(A, B, G) :- R is A mod B, gcd(B, R, G).

sign(X, S) :- X < 0, Y is X * 2, Y < 0, !, S = negative.
sign(X, S) :- ( X =:= 0 -> S = zero ; X > 0, S = positive ).

triple(A, B, C) :-
    between(1, 20, A), Low is A + 1, between(Low, 20, B),
    Square is A * A + B * B, C is integer(Square ** 0.5), C * C =:= Square.

% A binding made before a goal fails must be undone.
retry(X, Y) :- member(X, [1, 2, 3, 4]), Y is X * 2, Z is Y + 1, Z mod 3 =\= 0.
either(X, Y) :- ( Y is X + 1, Y > 5 ; Y is X - 1, Y < 5 ; Y = none ).

alias(A, B, C) :- A is 1 + 2, C is B * 2.
twice(X, Y) :- Y is X + 1, Y is X * 2.
then(X, Goal) :- X > 0, Goal.
before(Goal, X) :- X > 0, Goal, X < 9.
nested(X, Z) :- ( Y is X + 1, W is Y * 2 ), Z is W - 1.

% Expressions that are built at run time.
tree([N], N).
tree(Ns, E) :-
    append([L|Ls], [R|Rs], Ns), tree([L|Ls], A), tree([R|Rs], B),
    member(Op, ['+', '-', '*', 'max']), E =.. [Op, A, B].
makes(Ns, Target, E) :- tree(Ns, E), E =:= Target.
scaled(E, V) :- V is E * 10 + 1.

add(X, Sum0, Sum) :- Sum is Sum0 + X.

solve(true) :- !.
solve((A, B)) :- !, solve(A), solve(B).
solve(G) :- G =.. [Name, L, R], member(Name, [is, '>']), !, H =.. [Name, L, R + 0], call(H).
solve(G) :- clause(G, Body), solve(Body).

shortest([], Best, Best).
shortest([D|Ds], Best0, Best) :- Best1 is min(D * 1.5, Best0), shortest(Ds, Best1, Best).

digits(N) --> [D], { N is D - 48 }.

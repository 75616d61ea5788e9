% Miller and Rabin's test. These bases decide every odd N from 39 up to 2^63.
prime(N) :-
    Zeros is lsb(N - 1),
    Odd is (N - 1) >> Zeros,
    \+ ( member(Base, [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37]),
         once(power(Base, Odd, N, 1, X)),
         X =\= 1,
         \+ reaches_minus_one(Zeros, X, N) ).

reaches_minus_one(_, X, N) :- X =:= N - 1.
reaches_minus_one(Tries, X, N) :-
    Tries > 1,
    Tries1 is Tries - 1,
    Square is X * X mod N,
    reaches_minus_one(Tries1, Square, N).

% Result is Factor * Base^Exponent mod N. The products need 126 bits.
power(_, 0, _, Result, Result).
power(Base, Exponent, N, Factor, Result) :-
    Exponent > 0,
    Factor1 is Factor * Base ^ (Exponent mod 2) mod N,
    Square is Base * Base mod N,
    Half is Exponent div 2,
    power(Square, Half, N, Factor1, Result).

% The primes among the last 400 integers that Projog has, from the top down.
top_prime(P) :-
    between(0, 199, I),
    P is 2 ^ 63 - 1 - 2 * I,
    prime(P).

% Sums the iterations, 50 at most, that the points of a 32 by 24 grid take to escape.
run(Total) :- findall(Count, point(Count), Counts), sum_list(Counts, Total).

point(Count) :-
    between(0, 23, Row),
    between(0, 31, Column),
    Cr is Column * 3.0 / 32 - 2.0,
    Ci is Row * 2.4 / 24 - 1.2,
    escape(Cr, Ci, Cr, Ci, 1, Count).

escape(Cr, Ci, Zr, Zi, N, Count) :-
    N < 50,
    Zr * Zr + Zi * Zi =< 4.0,
    Zr1 is Zr * Zr - Zi * Zi + Cr,
    Zi1 is 2.0 * Zr * Zi + Ci,
    N1 is N + 1,
    !,
    escape(Cr, Ci, Zr1, Zi1, N1, Count).
escape(_, _, _, _, Count, Count).

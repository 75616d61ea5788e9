% The bootstrap script of the VM that Warmup uses. Projog's own will not do: a user may have put
% another in its place, whose directives must run only once.
'?-'(op(1200, fx, '?-')).
?- op(1200, xfx, ':-').
?- op(1000, xfy, ',').
?- op(700, xfx, is).
?- op(700, xfx, '<').
?- op(1100, xfy, ';').
?- op(1050, xfy, '->').
?- op(500, yfx, '+').
?- op(400, yfx, '/').
?- pj_add_predicate(true/0, 'org.projog.core.predicate.builtin.bool.True').
?- pj_add_predicate(';'/2, 'org.projog.core.predicate.builtin.compound.Disjunction').
?- pj_add_predicate('->'/2, 'org.projog.core.predicate.builtin.compound.IfThen').
?- pj_add_predicate(operator/2, 'org.projog.core.predicate.builtin.kb.AddArithmeticOperator').
?- operator('/'/2, 'org.projog.core.math.builtin.Divide').
?- operator('+'/2, 'org.projog.core.math.builtin.Add').
?- operator(mod/2, 'org.projog.core.math.builtin.Modulo').
?- operator(random/1, 'org.projog.core.math.builtin.Random').

goal(E) :- X is E / 1, 0.5 < X / 2, true.

% A predicate that compiles, and gives up on a float zero, and one that is refused.
down(N, X) :- ( N < 0 -> X is N + 1 ; M is N + -1, down(M, X) ).
refused(X) :- X is random(1) + 0.5.

% A loop over a list.
walk([]).
walk([X|Xs]) :- 0 < X + 1, walk(Xs).

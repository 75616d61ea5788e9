% Projog cannot replace a predicate once it is defined. So CompiledProjog starts it from this
% empty script, adds its own predicates, and then runs the rest of Projog's bootstrap script.

[(automaton_body) (grammar_body) (table)] @fold

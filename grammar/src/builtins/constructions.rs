//! The constructions that a claim can check an automaton against, cell by cell.

table! {
    /// A construction in a claim such as `assert D is subsets of N`.
    Construction: &'static str {
        Subsets "subsets" "each state is named by a set of an NFA's states, and moves as that set does" "D is subsets of N",
        Product "product" "each state is named by a pair of states, and moves as they do" "P is product of A & B",
        Classes "classes" "each state is named by a set of equivalent states, and moves as they do" "Q is classes of M",
    }
}

impl Construction {
    /// An example of the claim.
    pub fn usage(self) -> &'static str {
        self.data()
    }
}

//! Each refinement alone, against the naive bisimulation, which on a DFA without dead states is equivalence.

use super::{hopcroft, moore};
use crate::meter::Meter;
use crate::nfa::number_by_first_state;
use crate::tests::for_seeds;
use crate::tests::reference::Machine;

fn in_order(mut block_of: Vec<u32>, meter: &Meter) -> Vec<u32> {
    number_by_first_state(&mut block_of, meter).unwrap();
    block_of
}

#[test]
fn hopcroft_refines_any_start_to_the_coarsest_partition() {
    for_seeds(300, |rng, budget| {
        let (meter, machine) = (&Meter::new(budget), Machine::random_dfa(rng, 30));
        let dfa = machine.build();
        let mut block_of: Vec<_> = dfa.accepting.iter().map(|&accepts| u32::from(accepts)).collect();
        let blocks = number_by_first_state(&mut block_of, meter).unwrap().len();
        hopcroft::refine(&dfa, &mut block_of, blocks, meter).unwrap();
        assert_eq!(in_order(block_of, meter), machine.bisimulation());
    });
}

#[test]
fn moore_never_parts_equivalent_states_and_knows_when_it_is_done() {
    for_seeds(300, |rng, budget| {
        let (meter, machine) = (&Meter::new(budget), Machine::random_dfa(rng, 30));
        let (outcome, expected) = (moore::refine(&machine.build(), meter).unwrap(), machine.bisimulation());
        for (state, &block) in expected.iter().enumerate() {
            assert_eq!(outcome.block_of[state], outcome.block_of[expected.iter().position(|&b| b == block).unwrap()]);
        }
        assert_eq!(outcome.blocks, 1 + *outcome.block_of.iter().max().unwrap() as usize);
        assert!(!outcome.stable || in_order(outcome.block_of, meter) == expected);
    });
}

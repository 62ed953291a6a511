//! Strongly connected components in linear time, by Tarjan's algorithm with an explicit stack.

use crate::ids::NONE;
use crate::meter::Meter;
use crate::{StateId, Stop};

/// The component of each state, and the states ordered by component. An edge never leads to a later component.
pub(crate) fn components<I: Iterator<Item = StateId>>(
    states: usize,
    next: impl Fn(StateId) -> I,
    meter: &Meter,
) -> Result<(Vec<u32>, Vec<StateId>), Stop> {
    let (mut component_of, mut order, mut count) = (meter.filled(NONE, states)?, Vec::new(), 0);
    meter.make_room(&mut order, states)?;
    // The states that are seen and in no component yet, and the lowest position among them that each is known to reach.
    let (mut open, mut lowest) = (Vec::new(), meter.filled(NONE, states)?);
    let mut path = Vec::new();
    for root in (0..states).map(StateId::new) {
        let mut entering = Some(root).filter(|root| lowest[root.index()] == NONE);
        loop {
            meter.step(1)?;
            if let Some(state) = entering.take() {
                lowest[state.index()] = open.len() as u32;
                meter.push(&mut path, (state, open.len(), next(state)))?;
                meter.push(&mut open, state)?;
            }
            let Some((state, position, targets)) = path.last_mut() else { break };
            let reached = match targets.next() {
                Some(target) if lowest[target.index()] == NONE => {
                    entering = Some(target);
                    continue;
                }
                Some(target) => target,
                None => {
                    if lowest[state.index()] as usize == *position {
                        open[*position..].iter().for_each(|member| component_of[member.index()] = count);
                        order.extend(open.drain(*position..));
                        count += 1;
                    }
                    path.pop().expect("it was just seen").0
                }
            };
            if let Some((state, ..)) = path.last().filter(|_| component_of[reached.index()] == NONE) {
                lowest[state.index()] = lowest[state.index()].min(lowest[reached.index()]);
            }
        }
    }
    Ok((component_of, order))
}

//! One definition in another notation, as text and as code actions.

use crate::work::Work;
use crate::{Action, Analysis, DefinitionId};

/// The conversions offered anywhere in a sound definition.
pub(crate) fn offer(_: &Analysis, _: DefinitionId, _: &Work) -> Vec<Action> {
    Vec::new()
}

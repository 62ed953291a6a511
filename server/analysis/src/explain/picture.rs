//! The pictures of an explanation, for the formats that have them.

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use fa_formats::diagram::Diagram;

use super::page::{Element, Page};
use super::{Format, limits};
use crate::base::Failure;
use crate::model::Automaton;
use crate::preview::Part;

/// The room for a picture, in its own pixels. A page of LaTeX has about as much.
const ROOM: (u32, u32) = (620, 560);

impl Page<'_> {
    pub(super) fn has_pictures(&self) -> bool {
        self.format != Format::Markdown
    }

    /// Draws the automaton that a construction starts from or ends in.
    pub(super) fn draw(&mut self, automaton: &Automaton) -> Result<(), Failure> {
        if self.has_pictures() && automaton.state_count() <= limits::DRAWN_STATES {
            self.insert(self.diagram(automaton)?)?;
        }
        Ok(())
    }

    /// Draws one step of a construction, and tells whether it could.
    pub(super) fn draw_step(&mut self, diagram: Diagram) -> Result<bool, Failure> {
        self.drawn_in_steps += diagram.states.len();
        Ok(self.has_pictures() && self.drawn_in_steps <= limits::DRAWN_IN_STEPS && self.insert(diagram)?)
    }

    pub(super) fn diagram(&self, automaton: &Automaton) -> Result<Diagram, Failure> {
        let mut diagram = Part::whole(automaton).diagram("", &self.model.symbols, &self.engine.budget)?;
        // Here a choice is no fault, and colour marks what a step adds.
        diagram.edges.iter_mut().for_each(|edge| edge.nondeterministic = false);
        Ok(diagram)
    }

    fn insert(&mut self, mut diagram: Diagram) -> Result<bool, Failure> {
        self.engine.budget.check()?;
        if diagram.states.len() > limits::DRAWN_STATES {
            return Ok(false);
        }
        (diagram.title, diagram.room) = (self.model[self.id].name.clone(), Some(ROOM));
        let code = match self.format {
            Format::Latex => diagram.to_tikz(),
            Format::Html => diagram.to_svg(),
            Format::Markdown | Format::MarkdownWithPictures => {
                diagram.to_svg().map(|svg| format!("![diagram](data:image/svg+xml;base64,{})", STANDARD.encode(svg)))
            }
        };
        Ok(code.map(|code| self.elements.push(Element::Picture(code))).is_ok())
    }
}

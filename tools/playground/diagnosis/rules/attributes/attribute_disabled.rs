//! An attribute has an array, but `glEnableVertexAttribArray` was not called for it.

use crate::diagnosis::problem::Kind;
use crate::diagnosis::rule::{Evidence, Finding, Rule};
use crate::diagnosis::subject::Subject;
use crate::facts::{Attribute, Switch};

pub const RULE: Rule = Rule {
    kind: Kind::AttributeDisabled,
    name: "attribute-disabled",
    symptom: "Nothing is drawn, if the attribute is the position. Otherwise the mesh has one colour, or no lighting.",
    explanation: "An attribute has an array, but `glEnableVertexAttribArray` was not called for it.",
    evidence: Evidence::Seen,
    check,
};

fn check(subject: &Subject) -> Option<Finding> {
    let draw = subject.draw_with_its_vao()?;
    if let Some(position) = draw.position().filter(|position| position.switch != Switch::Enabled) {
        return Some(Finding::fault(text_for(position, "every vertex is at one point")).stopping_the_draw());
    }
    // A program that turns an array off again, or gives a constant in its place, means to.
    let is_forgotten = |attribute: &&Attribute| {
        attribute.switch == Switch::NeverEnabled
            && attribute.name.is_some()
            && attribute.location.is_some_and(|location| !draw.has_constant_at(location))
    };
    let forgotten = draw.attributes.iter().find(is_forgotten)?;
    Some(Finding::fault(text_for(forgotten, "the shader gets the same value for every vertex")))
}

fn text_for(attribute: &Attribute, effect: &str) -> String {
    let Some(location) = attribute.location else {
        return "The program calls glVertexPointer, but that array is not enabled. So nothing is drawn. Call \
             glEnableClientState(GL_VERTEX_ARRAY) before the draw."
                .to_owned();
    };
    format!(
        "The program gives an array to {}, but that attribute is not enabled. So {effect}. Call \
         glEnableVertexAttribArray({location}) while the VAO is bound.",
        attribute.title()
    )
}

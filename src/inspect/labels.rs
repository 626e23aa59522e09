//! What the inspector says of an attribute that is another program's.

/// The name and the layout that the other program has for the attribute which we keep at `shown_at`.
pub(super) struct AttributeLabel {
    pub shown_at: u32,
    pub name: Option<String>,
    pub location: u32,
    pub buffer: usize,
    pub offset: usize,
    pub stride: usize,
}

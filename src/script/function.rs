//! The description of a script function, for the reference and for errors.

/// One form of a function, as the reference shows it.
pub struct Function {
    /// The heading that the function is listed under in the reference.
    pub section: &'static str,
    pub signature: &'static str,
    /// The function's description. It is empty if this form shares the description of the form before it.
    pub about: &'static str,
}

impl Function {
    pub fn name(&self) -> &'static str {
        let called = self
            .signature
            .split(['(', ' '])
            .next()
            .unwrap_or(self.signature);
        called.rsplit('.').next().unwrap_or(called)
    }
}

//! Query objects, which count what a draw does.

use glow::HasContext;

use super::{Context, Error, Result};

/// Something that OpenGL can count while it draws.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[repr(u32)]
pub enum Counter {
    /// Primitives assembled, whether or not they are degenerate, culled or off screen. Mesa's softpipe
    /// accepts this query, but gives 0.
    Primitives = glow::PRIMITIVES_GENERATED,
    /// Samples that passed the depth test.
    Samples = glow::SAMPLES_PASSED,
    /// Vertex shader invocations. Needs `ARB_pipeline_statistics_query`.
    VertexShaderRuns = glow::VERTEX_SHADER_INVOCATIONS,
}

impl Context {
    /// `glBeginQuery` and `glEndQuery` around `draw`, then waits for the count.
    ///
    /// `draw` runs in any case. The count is `None` when the driver lacks the counter.
    #[doc(alias = "glBeginQuery", alias = "glEndQuery", alias = "glGetQueryObjectuiv")]
    pub fn count(&self, counter: Counter, draw: impl FnOnce() -> Result<()>) -> Result<Option<u32>> {
        if counter == Counter::VertexShaderRuns && !self.has_extension("GL_ARB_pipeline_statistics_query") {
            draw()?;
            return Ok(None);
        }
        let glow = self.raw();
        // SAFETY: takes no arguments.
        let query = unsafe { glow.create_query() }.map_err(Error::Driver)?;

        // Errors are returned only at the end, so that the query is always deleted.
        // SAFETY: the name is live. A counter that the driver lacks is only an error.
        let begun = self.checked(|| unsafe { glow.begin_query(counter as u32, query) });
        let drawn = draw();
        let mut count = 0;
        // SAFETY: as above; the name is not used after it is deleted.
        unsafe {
            if begun.is_ok() {
                glow.end_query(counter as u32);
                count = glow.get_query_parameter_u32(query, glow::QUERY_RESULT);
            }
            glow.delete_query(query);
        }
        drawn?;
        match begun {
            Ok(()) => Ok(Some(count)),
            // Some drivers refuse a counter that they should have.
            Err(error) if error.code() == Some(glow::INVALID_ENUM) => Ok(None),
            Err(error) => Err(error),
        }
    }
}

//! Query objects, which count what a draw does.

use glow::HasContext;

use super::{Context, Result};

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
    /// `draw` runs in any case. The count is `None` when the driver lacks the counter or refuses one of the
    /// calls, as it does for a counter that is running already.
    #[doc(alias = "glBeginQuery", alias = "glEndQuery", alias = "glGetQueryObjectuiv")]
    pub fn count(&self, counter: Counter, draw: impl FnOnce() -> Result<()>) -> Result<Option<u32>> {
        let Some(query) = self.begin_query(counter) else {
            draw()?;
            return Ok(None);
        };
        let drawn = draw();
        // SAFETY: the name is live, and its query is running.
        let count = self.checked("glEndQuery", || unsafe {
            self.raw().end_query(counter as u32);
            self.raw().get_query_parameter_u32(query, glow::QUERY_RESULT)
        });
        // SAFETY: the name is not used again.
        unsafe { self.raw().delete_query(query) };
        drawn?;
        Ok(count.ok())
    }

    fn begin_query(&self, counter: Counter) -> Option<glow::Query> {
        if counter == Counter::VertexShaderRuns && !self.has_extension("GL_ARB_pipeline_statistics_query") {
            return None;
        }
        // SAFETY: takes no arguments.
        let query = self.checked("glGenQueries", || unsafe { self.raw().create_query() }).ok()?.ok()?;
        // SAFETY: the name is live. A counter that the driver lacks is only an error.
        if self.checked("glBeginQuery", || unsafe { self.raw().begin_query(counter as u32, query) }).is_err()
        {
            // SAFETY: the name is not used again.
            unsafe { self.raw().delete_query(query) };
            return None;
        }
        Some(query)
    }
}

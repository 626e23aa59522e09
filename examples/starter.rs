//! A start for a 3D program of your own: a lit ball on a floor. Hold the arrow keys to move the ball.
//! The page docs/your_own_program.md of indexed-gl makes this file a project, and has recipes for it.

use std::f32::consts::{PI, TAU};
use std::process::ExitCode;

use indexed_gl::app::{
    self, Camera, Controls, Example, Frame, KeyCode, Motion, NoOptions, Pose, Result, Setup, Tick,
};
use indexed_gl::gl::{Context, Cull, Ebo, Filter, Glsl, Primitive, Program, Texture, TextureUnit, Vao, Vbo};
use indexed_gl::glam::{Mat4, Vec2, Vec3, vec2, vec3};
use indexed_gl::mesh::{Mesh, NORMAL, POSITION, TEXCOORD};

const VERTEX_SHADER: &str = "#version 330 core
    layout(location = 0) in vec3 position;
    layout(location = 1) in vec2 texcoord;
    layout(location = 2) in vec3 normal;
    uniform mat4 projection, view, model;
    out vec2 v_texcoord;
    out vec3 v_normal;
    void main() {
        v_texcoord = texcoord;
        v_normal = mat3(model) * normal;
        gl_Position = projection * view * model * vec4(position, 1.0);
    }";

const FRAGMENT_SHADER: &str = "#version 330 core
    in vec2 v_texcoord;
    in vec3 v_normal;
    uniform sampler2D image;
    uniform vec3 tint;
    out vec4 fragment;
    void main() {
        float diffuse = max(dot(normalize(v_normal), normalize(vec3(1.0, 2.0, 1.5))), 0.0);
        fragment = vec4(tint * texture(image, v_texcoord).rgb * (0.25 + 0.75 * diffuse), 1.0);
    }";

/// `Pod` says that the struct can be copied to OpenGL as plain bytes.
#[derive(Clone, Copy, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C)]
struct Vertex {
    position: Vec3,
    texcoord: Vec2,
    normal: Vec3,
}

/// A grid of `cells` × `cells`. `vertex_at` bends it into a shape, from two numbers that run from 0 to 1.
fn grid(gl: &Context, cells: u32, vertex_at: fn(f32, f32) -> Vertex) -> Result<Mesh> {
    let mut vertices = Vec::new();
    let mut indices = Vec::new();
    for row in 0..=cells {
        for column in 0..=cells {
            vertices.push(vertex_at(column as f32 / cells as f32, row as f32 / cells as f32));
            if row < cells && column < cells {
                let here = row * (cells + 1) + column;
                let below = here + cells + 1;
                indices.extend([here, below, here + 1, here + 1, below, below + 1]);
            }
        }
    }
    let vbo = Vbo::new(gl, &vertices)?;
    let mut vao = Vao::new(gl)?;
    vao.set_array(POSITION, vbo.field(|vertex| &vertex.position))?;
    vao.set_array(TEXCOORD, vbo.field(|vertex| &vertex.texcoord))?;
    vao.set_array(NORMAL, vbo.field(|vertex| &vertex.normal))?;
    // The VAO keeps its buffers alive, so the element buffer needs no variable.
    Ebo::<u32>::new_in(&mut vao, &indices)?;
    Ok(Mesh::new(vao, Primitive::Triangles))
}

fn on_ball(u: f32, v: f32) -> Vertex {
    let normal = vec3((PI * v).sin() * (TAU * u).sin(), (PI * v).cos(), (PI * v).sin() * (TAU * u).cos());
    Vertex { position: normal, texcoord: vec2(4.0 * u, 2.0 * v), normal }
}

fn on_floor(u: f32, v: f32) -> Vertex {
    Vertex { position: 40.0 * vec3(u - 0.5, 0.0, v - 0.5), texcoord: 10.0 * vec2(u, v), normal: Vec3::Y }
}

struct Starter {
    ball: Mesh,
    floor: Mesh,
    /// Where the ball's centre is.
    place: Vec3,
    program: Program,
}

impl Example for Starter {
    type Options = NoOptions;
    const SETUP: Setup =
        Setup::new("starter", "A ball on a floor", [800, 600]).interactive(&[("arrows", "move the ball")]);

    fn new(gl: &Context, _: &NoOptions) -> Result<Self> {
        // A chequer of 2 × 2 pixels, each with red, green, blue and alpha.
        let pixels = [[255; 4], [150, 150, 150, 255], [150, 150, 150, 255], [255; 4]];
        let texture = Texture::new(gl, 2, 2, pixels.as_flattened(), Filter::Trilinear)?;
        texture.magnify_nearest();
        // The texture unit keeps the texture alive after this function ends.
        texture.bind(TextureUnit(0));
        let vertex = Glsl { file: "VERTEX_SHADER", text: VERTEX_SHADER };
        let fragment = Glsl { file: "FRAGMENT_SHADER", text: FRAGMENT_SHADER };
        let program = Program::new(gl, vertex, fragment)?;
        gl.set_depth_test(true);
        gl.set_culling(Cull::Back);
        Ok(Self { ball: grid(gl, 24, on_ball)?, floor: grid(gl, 10, on_floor)?, place: Vec3::Y, program })
    }

    fn camera(&self) -> Camera {
        let controls = Controls::Fly(Motion { speed: 8.0, sensitivity: 0.15, pitch_limit: 89.0 });
        // x, y and z, and then the yaw and the pitch in degrees.
        let pose = Pose::new(0.0, 4.0, 9.0, 0.0, -18.0);
        Camera { pose, field_of_view: 45.0, near: 0.1, far: 500.0, controls }
    }

    fn update(&mut self, tick: &Tick, _camera: &mut Pose) {
        let keys = [KeyCode::ArrowLeft, KeyCode::ArrowRight, KeyCode::ArrowUp, KeyCode::ArrowDown];
        for (key, direction) in keys.into_iter().zip([-Vec3::X, Vec3::X, -Vec3::Z, Vec3::Z]) {
            if tick.is_key_held(key) {
                self.place += 4.0 * tick.seconds * direction;
            }
        }
    }

    fn draw(&mut self, gl: &Context, frame: &Frame) -> Result<()> {
        gl.clear([0.5, 0.7, 0.9]);
        self.program.uniform("projection")?.set(frame.projection);
        self.program.uniform("view")?.set(frame.view);
        self.program.uniform("model")?.set(Mat4::from_translation(self.place));
        self.program.uniform("tint")?.set(vec3(1.0, 0.4, 0.2));
        self.ball.draw(&self.program)?;
        self.program.uniform("model")?.set(Mat4::IDENTITY);
        self.program.uniform("tint")?.set(vec3(0.5, 0.8, 0.5));
        self.floor.draw(&self.program)?;
        Ok(())
    }
}

fn main() -> ExitCode {
    app::run::<Starter>()
}

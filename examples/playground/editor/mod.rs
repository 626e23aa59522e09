//! The window in which indices are typed, points clicked and vertices dragged.

pub mod notes;
mod page;
mod pointing;

use clap::ValueEnum;
use indexed_gl::app::{self, Camera, Example, Frame, Input, Result, Setup, Step, Verdict};
use indexed_gl::gl::{Context, IndexType};
use indexed_gl::glam::{Mat4, Vec2, vec2};
use indexed_gl::inspect::{Canvas, InspectedMesh};

use crate::editor::notes::Notes;
use crate::editor::page::Page;
use crate::editor::pointing::Seen;
use crate::exercises::marking;
use crate::exercises::tasks::Task;
use crate::options::{Options, read_indices};
use crate::picture::stage::{self, Extent, Stage};
use crate::picture::uploaded::Uploaded;
use crate::sheet::Sheet;
use crate::sheet::parse::{Entry, MOST_INDICES};
use crate::watched_file::WatchedFile;

const KEYS: &[(&str, &str)] = &[
    ("0-9", "type an index"),
    ("Space ,", "end it"),
    ("click", "append a point"),
    ("R", "restart"),
    ("Backspace", "take one back"),
    ("Delete", "start afresh"),
    ("drag", "move a point, or turn"),
    ("O", "primitive"),
    ("I", "index type"),
    ("Tab", "next task"),
];

pub struct Editor {
    /// The user's own, if there is one, and then the tasks.
    pages: Vec<Page>,
    open: usize,
    /// With the page that it fills.
    file: Option<(WatchedFile, usize)>,
    /// Whether a digit would lengthen the last index.
    is_typing: bool,
    pressed: Option<usize>,
    uploaded: Uploaded,
    notes: Notes,
    stage: Stage,
    seen: Seen,
}

impl Example for Editor {
    type Options = Options;
    const SETUP: Setup =
        Setup::new("playground", "Write your own indices, and have them checked", stage::WINDOW)
            .interactive(KEYS);

    fn new(gl: &Context, options: &Options) -> Result<Self> {
        let sheet = options.sheet()?;
        let (uploaded, notes) = (Uploaded::new(gl, &sheet)?, Notes::of(&sheet));
        notes.warnings().for_each(app::note);
        let mut sheets = Vec::from_iter(Task::value_variants().iter().map(|task| task.sheet()));
        let open = options.task.map_or(0, |task| task as usize);
        sheets.splice(open..open + usize::from(options.task.is_some()), [sheet]);
        Ok(Self {
            pages: sheets.into_iter().map(Page::new).collect(),
            open,
            file: options.indices_file.as_deref().map(|path| (WatchedFile::new(path), open)),
            is_typing: false,
            pressed: None,
            uploaded,
            notes,
            stage: Stage::new(gl)?,
            seen: Seen { to_clip: Mat4::IDENTITY, size: Vec2::ONE, unit: 1.0 },
        })
    }

    fn check(options: &Options) -> Result<Option<Verdict>> {
        let sheet = options.check.then(|| options.sheet()).transpose()?;
        Ok(sheet.and_then(|sheet| Some(marking::verdict(&sheet, sheet.goal.as_ref()?))))
    }

    fn draw(&mut self, gl: &Context, frame: &Frame) -> Result<()> {
        self.follow_file(gl);
        let points = &self.pages[self.open].saved.points;
        gl.clear(stage::BACKGROUND);
        gl.set_depth_test(!points.is_flat());
        self.seen.to_clip = Extent::of(points).transform(frame, vec2(-0.5, 0.0), vec2(0.46, 0.82));
        self.stage.model_view_projection.set(self.seen.to_clip);
        Ok(self.uploaded.mesh.draw(&self.stage.program, self.seen.to_clip)?)
    }

    fn annotate(&mut self, canvas: &mut Canvas) {
        (self.seen.size, self.seen.unit) = (canvas.size(), canvas.unit());
        self.notes.draw(canvas, &self.pages[self.open].sheet, self.seen.to_clip, self.is_typing);
    }

    fn input(&mut self, gl: &Context, input: Input) -> Result<bool> {
        match (input, self.pressed) {
            (Input::Key(key, step), _) => return self.key(gl, key, step),
            (Input::Press(pixel), _) => {
                self.pressed = self.seen.point_at(&self.pages[self.open].sheet.points, pixel);
                return Ok(self.pressed.is_some());
            }
            (Input::Click, Some(point)) => {
                self.edit(gl, |sheet| sheet.entries.push(Entry::Index(point as u32)))?
            }
            (Input::Drag(pixel), Some(point)) => self.drag(point, pixel)?,
            (Input::Leave, _) => {
                let worth_keeping =
                    |(number, page): &(usize, &Page)| *number == self.open || page.has_changed();
                self.pages.iter().enumerate().filter(worth_keeping).for_each(|(_, page)| page.print());
            }
            _ => {}
        }
        Ok(true)
    }

    fn camera(&self) -> Camera {
        stage::CAMERA
    }

    fn mesh(&mut self) -> &mut InspectedMesh {
        &mut self.uploaded.mesh
    }
}

impl Editor {
    fn key(&mut self, gl: &Context, key: &str, step: Step) -> Result<bool> {
        let last = self.pages[self.open].sheet.entries.last().copied();
        let typed =
            if let (Some(Entry::Index(index)), true) = (last, self.is_typing) { Some(index) } else { None };
        let replace_last = |entry: Option<u32>| {
            move |sheet: &mut Sheet| {
                sheet.entries.pop();
                sheet.entries.extend(entry.map(Entry::Index));
            }
        };
        match (&*key.to_lowercase(), key.parse::<u32>().ok(), typed) {
            (_, Some(digit), None) => self.edit(gl, |sheet| sheet.entries.push(Entry::Index(digit)))?,
            (_, Some(digit), Some(index)) => {
                let longer = index.checked_mul(10).and_then(|tens| tens.checked_add(digit));
                self.edit(gl, replace_last(Some(longer.ok_or("an index ends at 4294967295")?)))?;
            }
            ("backspace", ..) => {
                self.edit(gl, replace_last(typed.filter(|&index| index > 9).map(|index| index / 10)))?
            }
            ("space" | ",", ..) | ("enter", _, Some(_)) => self.is_typing = false,
            ("r", ..) => self.edit(gl, |sheet| sheet.entries.push(Entry::Restart))?,
            ("delete", ..) => {
                self.pages[self.open].print();
                self.edit(gl, |sheet| sheet.entries.clear())?;
            }
            ("o", ..) => self.edit(gl, |sheet| drop(step.cycle(&mut sheet.primitive)))?,
            ("i", ..) => {
                let retype = |steps| {
                    move |sheet: &mut Sheet| {
                        (0..steps)
                            .for_each(|_| drop(step.cycle(sheet.index_type.get_or_insert(IndexType::U16))))
                    }
                };
                self.edit(gl, retype(1)).or_else(|_| self.edit(gl, retype(2)))?;
            }
            ("tab", ..) => {
                let next = (self.open + if step == Step::Forward { 1 } else { self.pages.len() - 1 })
                    % self.pages.len();
                self.show(gl, next, self.pages[next].sheet.clone())?;
            }
            _ => return Ok(false),
        }
        self.is_typing |= key.parse::<u32>().is_ok() || key == "Backspace" && typed > Some(9);
        Ok(true)
    }

    fn edit(&mut self, gl: &Context, change: impl FnOnce(&mut Sheet)) -> Result<()> {
        let mut sheet = self.pages[self.open].sheet.clone();
        change(&mut sheet);
        if sheet.entries.len() > MOST_INDICES {
            return Err(format!("that is past the limit of {MOST_INDICES} indices").into());
        }
        self.show(gl, self.open, sheet)
    }

    /// A sheet that cannot be drawn leaves the last one as it is.
    fn show(&mut self, gl: &Context, page: usize, sheet: Sheet) -> Result<()> {
        (self.uploaded, self.notes) = (Uploaded::new(gl, &sheet)?, Notes::of(&sheet));
        (self.open, self.pages[page].sheet, self.is_typing) = (page, sheet, false);
        Ok(())
    }

    fn follow_file(&mut self, gl: &Context) {
        let Some((file, page)) = self.file.as_mut().map(|(file, page)| (file, *page)) else { return };
        if !file.has_changed() {
            return;
        }
        let read = read_indices(&file.path).and_then(|entries| {
            if self.pages[page].sheet.entries != self.pages[page].saved.entries {
                self.pages[page].print();
            }
            self.show(gl, page, Sheet { entries: entries.clone(), ..self.pages[page].sheet.clone() })?;
            self.pages[page].saved.entries = entries;
            Ok(())
        });
        self.notes.file_error = read.err().map(|error| error.to_string()).inspect(|error| app::note(error));
    }

    fn drag(&mut self, point: usize, pixel: Vec2) -> Result<()> {
        let sheet = &mut self.pages[self.open].sheet;
        if let Some(position) = self.seen.dragged_to(&sheet.points, point, pixel) {
            sheet.points.0[point] = position;
            self.uploaded.vbo.update(point, &sheet.points.0[point..=point])?;
            self.notes = Notes::of(sheet).after_moving(sheet, point as u32);
        }
        Ok(())
    }
}

//! The window in which indices are typed, points clicked and vertices dragged.

mod answers_file;
mod notes;
mod page;
mod pointing;
mod reloading;
mod typing;

use std::rc::Rc;

use clap::ValueEnum;
use indexed_gl::app::{self, Camera, Example, Frame, Input, Pose, Result, Setup, Step, Tick};
use indexed_gl::for_playground::{Canvas, Entries, MeshNotes, Notes, Tool, print, printable};
use indexed_gl::gl::{Context, Cull, IndexType};
use indexed_gl::glam::{Mat4, Vec2};

use crate::exercises::tasks::Task;
use crate::options::Options;
use crate::picture::framing::Framing;
use crate::picture::stage::{self, MeshProgram};
use crate::picture::uploaded::Uploaded;
use crate::saved_line;
use crate::sheet::Sheet;
use crate::source::index_text::{Entry, MOST_INDICES};
use crate::watched_file::WatchedFile;
use answers_file::AnswersFile;
use notes::EditorNotes;
use page::Page;
use pointing::Seen;
use typing::Caret;

const KEYS: &[(&str, &str)] = &[
    ("0-9", "type an index"),
    ("Space ,", "end the index"),
    ("click a point", "add the point's index"),
    ("Backspace", "remove one index"),
    ("Tab", "go to the next task"),
    ("A", "show the task's answer"),
    ("R", "add a restart index"),
    ("Left Right", "move the text cursor"),
    ("Delete", "remove the next index"),
    ("W", "wipe all the indices"),
    ("U", "undo the last change"),
    ("drag a point", "move the point"),
    ("drag", "turn the mesh"),
    ("click", "select a triangle or an index"),
];

pub struct Editor {
    /// The user's own, if there is one, and then the tasks.
    pages: Vec<Page>,
    /// The number of the page that is shown.
    open: usize,
    /// The file of `--indices-file`, and the number of the page that it fills.
    file: Option<WatchedFile>,
    file_page: usize,
    options: Options,
    answers: AnswersFile,
    /// Whether the user has changed anything in the window, and whether anything has changed since the last frame.
    has_typed: bool,
    has_work_changed: bool,
    caret: Caret,
    /// The point that the mouse button went down on.
    pressed: Option<usize>,
    is_dragging: bool,
    uploaded: Uploaded,
    mesh_notes: Rc<MeshNotes>,
    notes: EditorNotes,
    framing: Framing,
    stage: MeshProgram,
    seen: Seen,
}

impl Example for Editor {
    type Options = Options;
    const SETUP: Setup = Setup::new(
        "playground",
        "Write your own indices or open your own program, and have them checked",
        stage::WINDOW,
    )
    .interactive(KEYS);

    fn new(gl: &Context, options: &Options) -> Result<Self> {
        let mut pages: Vec<Page> =
            Task::value_variants().iter().map(|&task| Page::new(Some(task), task.sheet(), false)).collect();
        let mut open = 0;
        for (task, sheet) in saved_line::all_sheets(options)? {
            let is_users = task.is_none_or(|task| task.sheet() != sheet) && !options.show_answer;
            open = pages.iter().position(|page| page.task == task).unwrap_or(0);
            if task.is_some() {
                pages.remove(open);
            }
            pages.insert(open, Page::new(task, sheet, is_users));
        }
        let sheet = &pages[open].sheet;
        let uploaded = Uploaded::new(gl, &sheet.mesh())?;
        let mesh_notes = notes_on_sheet();
        let notes = EditorNotes::of(sheet);
        for (warning, _) in notes.warnings() {
            app::note(warning);
        }
        let caret = Caret::at_end(&sheet.entries);
        let framing = Framing::of(&sheet.points.0);
        Ok(Self {
            pages,
            open,
            file: options.indices_file.as_deref().map(WatchedFile::new),
            file_page: open,
            options: options.clone(),
            answers: AnswersFile::default(),
            has_typed: false,
            has_work_changed: false,
            caret,
            pressed: None,
            is_dragging: false,
            uploaded,
            mesh_notes,
            notes,
            framing,
            stage: MeshProgram::new(gl)?,
            seen: Seen { to_clip: Mat4::IDENTITY, size: Vec2::ONE, unit: 1.0 },
        })
    }

    /// A drag changes a point many times between two frames, so the file is written here.
    fn update(&mut self, _: &Tick, _: &mut Pose) {
        self.keep_work();
    }

    fn draw(&mut self, gl: &Context, frame: &Frame) -> Result<()> {
        self.follow_file(gl);
        self.seen.to_clip = self.framing.whole_scene(frame);
        stage::begin(gl, &self.notes.assessment.diagnosis.mesh, self.framing);
        self.stage.model_view_projection.set(self.seen.to_clip);
        Ok(self.uploaded.mesh.draw(&self.stage.program)?)
    }

    fn input(&mut self, gl: &Context, input: Input) -> Result<bool> {
        let before = (self.open, self.pages[self.open].line());
        let outcome = self.take_input(gl, input);
        self.has_typed |= self.pages[before.0].line() != before.1;
        self.has_work_changed = true;
        outcome
    }

    fn camera(&self) -> Camera {
        stage::CAMERA
    }
}

impl Tool for Editor {
    const NOTES: Notes = Notes::Beside;
    const READS_DRAW_FLAGS: bool = true;

    fn annotate(&mut self, canvas: &mut Canvas) {
        self.seen.size = canvas.size();
        self.seen.unit = canvas.unit();
        let sheet = self.sheet();
        let shows_answer = self.pages[self.open].set_aside.is_some();
        let mut first_lines = vec![(self.caret.line(&sheet.entries), stage::TEXT)];
        first_lines.extend(self.answers.failure.clone().map(|failure| (failure, stage::WRONG)));
        self.notes.draw(canvas, sheet, self.seen.to_clip, first_lines, shows_answer);
    }

    fn take_message(&mut self) -> Option<String> {
        self.answers.news.take()
    }

    fn changed_flags(&self) -> Vec<(&'static str, String)> {
        self.pages[self.open].shown_flags()
    }

    fn mesh_notes(&self) -> Rc<MeshNotes> {
        self.mesh_notes.clone()
    }

    fn more_json(&self) -> Entries {
        self.notes.assessment.outcome(self.sheet()).entries()
    }
}

impl Editor {
    fn take_input(&mut self, gl: &Context, input: Input) -> Result<bool> {
        match (input, self.pressed) {
            (Input::Key(key, step), _) => return self.key(gl, key, step),
            (Input::Press(pixel), _) => {
                self.pressed = self.seen.point_at(&self.sheet().points, pixel);
                self.is_dragging = false;
                return Ok(self.pressed.is_some());
            }
            (Input::Click, Some(point)) => self.insert(gl, Entry::Index(point as u32))?,
            (Input::Drag(pixel), Some(point)) => self.drag(point, pixel)?,
            (Input::Leave, _) => {
                self.keep_work();
                self.lines().iter().for_each(|line| print(printable(line)));
            }
            _ => {}
        }
        Ok(true)
    }

    fn sheet(&self) -> &Sheet {
        &self.pages[self.open].sheet
    }

    /// Returns whether the key is one of the editor's. It changes a copy of the sheet, which is kept
    /// only if it can be drawn.
    fn key(&mut self, gl: &Context, key: &str, step: Step) -> Result<bool> {
        let key = key.to_lowercase();
        if self.move_caret(&key) {
            return Ok(true);
        }
        let mut sheet = self.sheet().clone();
        let mut caret = self.caret;
        match key.as_str() {
            "backspace" => caret.backspace(&mut sheet.entries),
            "r" => caret.insert(&mut sheet.entries, Entry::Restart),
            "delete" => caret.delete(&mut sheet.entries),
            "w" => {
                sheet.entries.clear();
                self.change(gl, self.open, sheet, Caret::at_end(&[]))?;
                self.notes.news = Some("All the indices are wiped. Press U to get them back.".to_owned());
                return Ok(true);
            }
            "u" => {
                self.undo(gl)?;
                return Ok(true);
            }
            "o" => {
                step.cycle(&mut sheet.primitive);
                sheet.is_primitive_chosen = true;
                caret.is_in_number = false;
            }
            "i" => {
                self.cycle_index_type(gl, step)?;
                return Ok(true);
            }
            "c" => {
                step.cycle(sheet.cull.get_or_insert(Cull::None));
            }
            "f" => {
                step.cycle(&mut sheet.front_face);
            }
            "a" => {
                self.toggle_answer(gl)?;
                return Ok(true);
            }
            "tab" => {
                self.turn_page(gl, step)?;
                return Ok(true);
            }
            other => {
                let Ok(digit) = other.parse() else { return Ok(false) };
                caret.type_digit(&mut sheet.entries, digit)?;
            }
        }
        self.change(gl, self.open, sheet, caret)?;
        Ok(true)
    }

    /// As `show`, for a change that can be undone.
    fn change(&mut self, gl: &Context, page: usize, sheet: Sheet, caret: Caret) -> Result<()> {
        let old = &self.pages[page].sheet;
        let is_same = sheet == *old;
        let old_caret = if page == self.open { self.caret } else { Caret::at_end(&old.entries) };
        if is_same {
            return self.show(gl, page, sheet, caret);
        }
        self.pages[page].remember(old_caret);
        self.show(gl, page, sheet, caret).inspect_err(|_| drop(self.pages[page].take_last()))
    }

    fn undo(&mut self, gl: &Context) -> Result<()> {
        if self.pages[self.open].set_aside.is_some() {
            return self.toggle_answer(gl);
        }
        let (sheet, caret) = self.pages[self.open].take_last().ok_or("There is nothing to undo.")?;
        self.show(gl, self.open, sheet, caret)
    }

    /// The user's own indices come back at the second press.
    fn toggle_answer(&mut self, gl: &Context) -> Result<()> {
        let page = &mut self.pages[self.open];
        let (sheet, set_aside) = match page.set_aside.take() {
            Some(own) => (own, None),
            None => (
                page.answer().ok_or("Only a task has an answer. Tab goes to the next task.")?,
                Some(page.sheet.clone()),
            ),
        };
        let caret = Caret::at_end(&sheet.entries);
        self.show(gl, self.open, sheet, caret)?;
        self.pages[self.open].set_aside = set_aside;
        Ok(())
    }

    /// Returns whether the key is one that only moves the caret.
    fn move_caret(&mut self, key: &str) -> bool {
        match key {
            "arrowleft" => self.caret.move_left(),
            "arrowright" => self.caret.move_right(&self.pages[self.open].sheet.entries),
            "space" | "," => self.caret.is_in_number = false,
            // At any other time, Enter plays the indices.
            "enter" if self.caret.is_in_number => self.caret.is_in_number = false,
            _ => return false,
        }
        true
    }

    fn insert(&mut self, gl: &Context, entry: Entry) -> Result<()> {
        let mut sheet = self.sheet().clone();
        let mut caret = self.caret;
        caret.insert(&mut sheet.entries, entry);
        self.change(gl, self.open, sheet, caret)
    }

    /// A type that is too narrow is passed over.
    fn cycle_index_type(&mut self, gl: &Context, step: Step) -> Result<()> {
        let mut sheet = self.sheet().clone();
        let mut caret = self.caret;
        caret.is_in_number = false;
        step.cycle(sheet.index_type.get_or_insert(IndexType::U16));
        if self.change(gl, self.open, sheet.clone(), caret).is_ok() {
            return Ok(());
        }
        step.cycle(sheet.index_type.get_or_insert(IndexType::U16));
        self.change(gl, self.open, sheet, caret)
    }

    fn turn_page(&mut self, gl: &Context, step: Step) -> Result<()> {
        let count = self.pages.len();
        let next = (self.open + if step == Step::Forward { 1 } else { count - 1 }) % count;
        let sheet = self.pages[next].sheet.clone();
        let caret = Caret::at_end(&sheet.entries);
        self.show(gl, next, sheet, caret)
    }

    /// A sheet that cannot be drawn leaves the last one as it is.
    fn show(&mut self, gl: &Context, page: usize, sheet: Sheet, caret: Caret) -> Result<()> {
        if sheet.entries.len() > MOST_INDICES {
            return Err(format!("there would be more indices than the limit of {MOST_INDICES}").into());
        }
        self.uploaded = Uploaded::new(gl, &sheet.mesh())?;
        self.mesh_notes = notes_on_sheet();
        self.notes = EditorNotes::of(&sheet);
        // The view stays as it was made, so that it does not slide while a point is dragged.
        self.framing = Framing::of(&self.pages[page].saved.points.0);
        self.open = page;
        self.pages[page].replace(sheet);
        self.caret = caret;
        Ok(())
    }

    fn drag(&mut self, point: usize, pixel: Vec2) -> Result<()> {
        if !self.is_dragging {
            self.is_dragging = true;
            self.pages[self.open].remember(self.caret);
        }
        let sheet = &mut self.pages[self.open].sheet;
        if let Some(position) = self.seen.dragged_to(&sheet.points, point, pixel) {
            sheet.points.0[point] = position;
            self.uploaded.vbo.update(point, &[position])?;
            self.notes = EditorNotes::after_moving(sheet, point as u32);
        }
        Ok(())
    }

    /// Those of the user's pages, and that of the open one.
    fn lines(&self) -> Vec<String> {
        let pages =
            self.pages.iter().enumerate().filter(|&(number, page)| page.is_users || number == self.open);
        pages.filter_map(|(_, page)| page.line()).collect()
    }

    fn keep_work(&mut self) {
        if self.has_typed && self.has_work_changed {
            self.answers.keep(self.lines().iter().map(|line| format!("{line}\n")).collect());
        }
        self.has_work_changed = false;
    }
}

fn notes_on_sheet() -> Rc<MeshNotes> {
    Rc::new(MeshNotes { is_being_written: true, ..MeshNotes::default() })
}

//! Writing any census: its records are laid out on all threads, and come out in order.

use std::io::Write;
use std::sync::Mutex;
use std::sync::mpsc::sync_channel;
use std::{mem, thread};

use super::Format;
use crate::job::Error;
use crate::text::counted;

/// The text that a thread hands over at a time.
const PAGE_BYTES: usize = 1 << 18;

/// All of a written census but its records.
pub struct Frame {
    pub format: Format,
    /// What the list is, in words that are also safe in a LaTeX comment.
    pub title: String,
    /// What one record is called.
    pub noun: &'static str,
    /// The heads of the columns, escaped for CSV or LaTeX if that is the format.
    pub heads: Vec<String>,
    /// How much text may wait for its turn, over all threads.
    pub waiting_bytes: usize,
}

#[derive(Default)]
struct Page {
    text: Vec<u8>,
    records: usize,
    ends_piece: bool,
}

/// Where the records of one piece go.
pub struct Pages<'a> {
    format: Format,
    page: Page,
    /// Takes a page, and gives a buffer for the next.
    deliver: &'a mut dyn FnMut(Page) -> Result<Vec<u8>, Error>,
}

impl Pages<'_> {
    /// The text to which to append one more record.
    #[inline]
    pub fn record(&mut self) -> Result<&mut Vec<u8>, Error> {
        if self.page.text.len() >= PAGE_BYTES {
            self.turn(false)?;
        }
        self.page.records += 1;
        if self.format.is_array() {
            self.page.text.extend_from_slice(b",\n");
        }
        Ok(&mut self.page.text)
    }

    fn turn(&mut self, ends_piece: bool) -> Result<(), Error> {
        self.page.text = (self.deliver)(Page { ends_piece, ..mem::take(&mut self.page) })?;
        self.page.text.clear();
        Ok(())
    }
}

/// Adds the records of the piece with this number.
type LayOut<'a> = &'a (dyn Fn(usize, &mut Pages) -> Result<(), Error> + Sync);

/// Takes a page in its turn, and gives its buffer back.
type Print<'a> = &'a mut dyn FnMut(Page) -> Result<Vec<u8>, Error>;

impl Frame {
    /// Writes the whole census, which has so many pieces. Returns the number of records.
    pub fn write(
        &self,
        pieces: usize,
        out: &mut dyn Write,
        lay_out: LayOut,
    ) -> Result<usize, Error> {
        out.write_all(self.opening().as_bytes())?;
        let mut records = 0;
        self.write_records(pieces, &mut records, out, lay_out)?;
        out.write_all(self.closing(records).as_bytes())?;
        Ok(records)
    }

    /// Writes further records after the opening, and counts them on in `records`.
    pub fn write_records(
        &self,
        pieces: usize,
        records: &mut usize,
        out: &mut dyn Write,
        lay_out: LayOut,
    ) -> Result<(), Error> {
        let mut print = |page: Page| {
            // The first record of an array has no comma before it.
            let start = usize::from(self.format.is_array() && *records == 0 && page.records > 0);
            *records += page.records;
            out.write_all(&page.text[start..])?;
            Ok(page.text)
        };
        match rayon::current_num_threads().min(pieces) {
            0 | 1 => self.lay_out_each(&mut (0..pieces), lay_out, &mut print),
            threads => self.lay_out_on_threads(threads, pieces, lay_out, &mut print),
        }
    }

    fn lay_out_each(
        &self,
        pieces: &mut dyn Iterator<Item = usize>,
        lay_out: LayOut,
        deliver: Print,
    ) -> Result<(), Error> {
        let mut pages = Pages { format: self.format, page: Page::default(), deliver };
        for piece in pieces {
            lay_out(piece, &mut pages)?;
            pages.turn(true)?;
        }
        Ok(())
    }

    /// The threads take the pieces in turn. They wait on full queues, so they are not rayon's.
    fn lay_out_on_threads(
        &self,
        threads: usize,
        pieces: usize,
        lay_out: LayOut,
        print: Print,
    ) -> Result<(), Error> {
        let spare = Mutex::new(Vec::new());
        let spare = || spare.lock().expect("nothing panics under this lock");
        thread::scope(|scope| {
            let mut queues = Vec::new();
            for first in 0..threads {
                let (sender, queue) = sync_channel(self.waiting_bytes / PAGE_BYTES / threads + 1);
                let work = move || {
                    let mut deliver = |page| {
                        // The queue closes only once the writer has an error of its own.
                        sender.send(Ok(page)).map_err(|_| Error::Cancelled)?;
                        Ok(spare().pop().unwrap_or_default())
                    };
                    let mut share = (first..pieces).step_by(threads);
                    if let Err(error) = self.lay_out_each(&mut share, lay_out, &mut deliver) {
                        let _ = sender.send(Err(error));
                    }
                };
                let started = thread::Builder::new().spawn_scoped(scope, work);
                started.map_err(|cause| Error::Limit(format!("cannot start a thread: {cause}")))?;
                queues.push(queue);
            }
            let mut piece = 0;
            while piece < pieces {
                let page = queues[piece % threads].recv().expect("no search panics")?;
                piece += usize::from(page.ends_piece);
                let buffer = print(page)?;
                spare().push(buffer);
            }
            Ok(())
        })
    }

    pub fn opening(&self) -> String {
        let Self { title, heads, .. } = self;
        match self.format {
            Format::Text => format!("# {title}\n"),
            Format::Csv => heads.join(",") + "\n",
            Format::Json | Format::JsonQuoted => "[".into(),
            Format::Jsonl | Format::JsonlQuoted => String::new(),
            Format::Latex => {
                let (columns, heads) = ("c".repeat(heads.len()), heads.join(" & "));
                format!(
                    "% {title}\n\\begin{{tabular}}{{{columns}}}\n\\hline\n{heads} \\\\\n\\hline\n"
                )
            }
        }
    }

    pub fn closing(&self, records: usize) -> String {
        match self.format {
            Format::Text => format!("# {}\n", counted(records, self.noun)),
            Format::Csv | Format::Jsonl | Format::JsonlQuoted => String::new(),
            Format::Json | Format::JsonQuoted => if records == 0 { "]\n" } else { "\n]\n" }.into(),
            Format::Latex => "\\hline\n\\end{tabular}\n".into(),
        }
    }
}

//! The lines of a file, one after another: titles, perhaps a header, and then rows.

use rustc_hash::FxHashSet;

use super::header::Header;
use super::line::Line;
use super::name::{Name, Role};
use super::number::words;
use super::{Found, Result, Sink, excerpt, unheaded};

/// How many lines above the first row are tried as its header. Each try splits that row again.
const HEADER_REACH: usize = 32;

#[derive(Default)]
pub struct Table<'a> {
    /// What `--column` asks for, unless that is the only column there is.
    pub column: Option<&'a str>,
    /// The file is known to hold a list, if only an empty one.
    pub has_begun: bool,
    /// These come again when files are joined.
    titles: FxHashSet<String>,
    header: Option<Header>,
}

impl Table<'_> {
    /// Reads the next lines. Returns false if it has to see more of them first.
    pub fn take(&mut self, mut lines: &[Line], is_last: bool, sink: Sink) -> Result<bool> {
        if !self.has_begun {
            let Some(length) = self.read_top(lines, is_last)? else {
                // This is how `enumerate` ends an empty list in text.
                let last = lines.iter().rfind(|line| !line.is_blank());
                self.has_begun = is_last && last.is_some_and(|line| line.text == "# 0 sets");
                return Ok(false);
            };
            let top = lines.split_off(..length).expect("the top is among them");
            self.has_begun = true;
            if self.header.is_none() {
                self.note_doubts(top, lines, sink)?;
            }
        }
        lines.iter().try_for_each(|line| self.read(line, sink)).map(|()| true)
    }

    /// Finds the titles and the header in the first lines of a file, which are all its lines if it
    /// `is_whole`. Returns how many lines they take, unless there is no table, or none yet.
    fn read_top(&mut self, lines: &[Line], is_whole: bool) -> Result<Option<usize>> {
        let (mut above, mut first, mut counting) = (Vec::new(), None, None);
        for (at, line) in lines.iter().enumerate().filter(|(_, line)| !line.is_blank()) {
            if line.item.is_some() {
                return Ok(Some(at));
            }
            line.refuse_printout()?;
            if !line.is_comment && line.is_data() {
                let is_named = self.column == Some("0") && line.text == "0";
                if counting.is_some() || !(is_named || line.counts_columns(lines.get(at + 1))) {
                    first = Some(at);
                    break;
                }
                counting = Some(at);
            }
            above.push(at);
        }
        if !is_whole && first.is_some_and(|at| at + 1 == lines.len()) {
            return Ok(None);
        }
        let last_title = above.iter().rfind(|&&at| !lines[at].is_comment).copied();
        let Some(row) = first.or(last_title.filter(|_| is_whole)) else { return Ok(None) };

        // The last familiar header wins, or else the first that fits.
        let near = above[above.len().saturating_sub(HEADER_REACH)..].iter();
        let headers = near
            .filter_map(|&at| Some((at + 1, Header::over(&lines[at], &lines[row], self.column)?)));
        let headers = headers.filter(|(end, header)| header.is_familiar || *end <= row);
        let (end, header) = headers.reduce(|a, b| if b.1.is_familiar { b } else { a }).unzip();
        // Whatever follows the header is a row, even with no number in it.
        let unheaded = counting.map(|at| at + usize::from(lines[at].text == "0"));
        let length = end.or(unheaded).or(first).unwrap_or(lines.len());
        above.retain(|&at| at < length);

        // The header of a single column is read as a title.
        let lone = above.last().filter(|_| header.is_none()).map_or("", |&at| lines[at].text);
        let is_requested = Name::new(lone).matches(self.column);
        let has_header = header.is_some() || is_requested || Name::new(lone).role == Role::Charges;
        if first.or(counting).is_none() && !has_header {
            return Err(lines[row].fault("is not a set of charges, and the file has none"));
        }
        self.titles = above.iter().map(|&at| lines[at].text.to_owned()).collect();
        (self.header, self.column) = (header, self.column.filter(|_| !is_requested));
        Ok(Some(length))
    }

    /// Notes what may have been meant otherwise at the top of a file that has no header.
    fn note_doubts(&self, top: &[Line], rows: &[Line], sink: Sink) -> Result<()> {
        top.iter().filter(|line| line.is_comment).try_for_each(|it| self.pass_over(it, sink))?;
        if let [Line { text: "0" | "\"0\"", number, .. }, _, ..] = rows
            && self.column.is_none()
            && top.iter().all(|line| line.is_comment || line.is_blank())
        {
            let note = "`0` is read as a zero charge; if it is the header that pandas writes over \
                        a Series, say so with --column 0";
            sink(Found::Note(*number, note.into()))?;
        }
        Ok(())
    }

    fn read(&mut self, line: &Line, sink: Sink) -> Result<()> {
        if line.is_comment {
            return self.pass_over(line, sink);
        }
        if line.is_blank() || self.titles.contains(line.text) {
            return sink(Found::Gap);
        }
        line.refuse_printout()?;
        let Some(header) = self.header.as_mut().filter(|_| line.item.is_none()) else {
            return unheaded::read(line, self.column, sink);
        };
        let outcome = header.read(line, self.column, sink);
        // Joined tables for different n have different headers.
        if outcome.is_err()
            && !line.is_data()
            && let Some(next) = Header::over(line, line, self.column)
            && next.names.iter().filter(|name| name.role != Role::Unknown).count() > 1
        {
            *header = next;
            return Ok(());
        }
        outcome
    }

    /// A row whose name starts with `#` looks like a comment, and must not vanish without a word.
    fn pass_over(&self, comment: &Line, sink: Sink) -> Result<()> {
        let header = self.header.as_ref();
        let is_numbered = matches!(comment.text.as_bytes(), [b'#', b'0'..=b'9', ..]);
        if is_numbered && header.is_some_and(|it| it.names[0].role != Role::Charges) {
            return Err(comment.fault("may be a row or a comment; quote the name, or write `# `"));
        }
        let row = comment.uncommented();
        let is_like_row = match header {
            Some(header) => header.has_the_shape_of(&row),
            None if words(row.text).count() <= 2 || !row.is_data() => false,
            None => unheaded::read(&row, self.column, &mut |_| Ok(())).is_ok(),
        };
        if !is_like_row || self.titles.contains(comment.text) && header.is_some() {
            return Ok(());
        }
        let fix = "if it is a row, put its name in quotes";
        let note = format!("`{}` is passed over as a comment; {fix}", excerpt(comment.text));
        sink(Found::Note(comment.number, note))
    }
}

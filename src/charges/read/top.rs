//! What stands above the first row: titles, and perhaps a header.

use rustc_hash::FxHashSet;

use super::Result;
use super::header::Header;
use super::line::Line;
use super::name::{Name, Role};

/// How many lines above the first row are tried as its header. Each try splits that row again.
const HEADER_REACH: usize = 32;

#[derive(Default)]
pub struct Top {
    /// The number of lines down to the header, or else to the first row.
    pub length: usize,
    /// These come again when files are joined.
    pub titles: FxHashSet<String>,
    pub header: Option<Header>,
    /// `--column` names the only column there is.
    pub is_requested: bool,
}

impl Top {
    /// Looks at the first lines of a file, which are all its lines if it `is_whole`. Returns
    /// `None` if there is no table in them, or none yet.
    pub fn of(lines: &[Line], is_whole: bool, column: Option<&str>) -> Result<Option<Self>> {
        let (mut above, mut first, mut counting) = (Vec::new(), None, None);
        for (at, line) in lines.iter().enumerate().filter(|(_, line)| !line.is_blank()) {
            if line.item.is_some() {
                return Ok(Some(Self { length: at, ..Self::default() }));
            }
            line.refuse_printout()?;
            if !line.is_comment && line.is_data() {
                let is_named = column == Some("0") && line.text == "0";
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
        let headers =
            near.filter_map(|&at| Some((at + 1, Header::over(&lines[at], &lines[row], column)?)));
        let headers = headers.filter(|(end, header)| header.is_familiar || *end <= row);
        let (end, header) = headers.reduce(|a, b| if b.1.is_familiar { b } else { a }).unzip();
        // Whatever follows the header is a row, even with no number in it.
        let unheaded = counting.map(|at| at + usize::from(lines[at].text == "0"));
        let length = end.or(unheaded).or(first).unwrap_or(lines.len());
        above.retain(|&at| at < length);

        // The header of a single column is read as a title.
        let lone = above.last().filter(|_| header.is_none()).map_or("", |&at| lines[at].text);
        let is_requested = Name::new(lone).matches(column);
        let has_header = header.is_some() || is_requested || Name::new(lone).role == Role::Charges;
        if first.or(counting).is_none() && !has_header {
            return Err(lines[row].fault("is not a set of charges, and the file has none"));
        }
        let titles = above.iter().map(|&at| lines[at].text.to_owned()).collect();
        Ok(Some(Self { length, titles, header, is_requested }))
    }
}

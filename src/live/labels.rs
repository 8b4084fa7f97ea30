//! The files with a user's labels and stop words, which the user may edit, and that with the labelled topics' links.

use std::fs;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::graph::Graph;
use crate::input;
use crate::results::Labeller;
use crate::results::topics::{Anchor, Renaming, TopicTree};
use crate::search::State;
use crate::store::dir::{LABELLED_LINKS, LABELS, STOP_WORDS};
use crate::store::{Result, Run, RunDir, StoreError, disk};

/// A file that is missing counts as empty.
fn bytes_of(path: &Path) -> Result<Vec<u8>> {
    match fs::read(path) {
        Err(cause) if cause.kind() == ErrorKind::NotFound => Ok(Vec::new()),
        read => read.map_err(StoreError::io("read", path)),
    }
}

/// Of a file that the user writes.
fn text_of(path: &Path) -> Result<String> {
    let bytes = bytes_of(path)?;
    if bytes.is_empty() {
        return Ok(String::new());
    }
    // A few words are too few to guess a code page from.
    if let (Err(fault), None) = (str::from_utf8(&bytes), encoding_rs::Encoding::for_bom(&bytes)) {
        let line = bytes[..fault.valid_up_to()].split(|&byte| byte == b'\n').count();
        return Err(StoreError::BadLabels(format!("{}, line {line}: save this file as UTF-8", path.display())));
    }
    input::read_text(path).map_err(|cause| StoreError::BadLabels(cause.to_string()))
}

impl RunDir {
    pub fn labels_file(&self) -> PathBuf {
        self.file(LABELS)
    }

    /// The labels that the user has given to the topics of this run's graph.
    pub fn renaming(&self, graph: &Graph) -> Result<Renaming> {
        let fault = |cause| StoreError::BadLabels(format!("{}, {cause}", self.labels_file().display()));
        let mut renaming = Renaming::parse(&text_of(&self.labels_file())?).map_err(fault)?;
        renaming.stop_words = self.stop_words()?;
        Ok(if renaming.is_empty() { renaming } else { renaming.anchored(self.anchors(graph)?) })
    }

    pub fn has_labels(&self) -> bool {
        [LABELS, STOP_WORDS].iter().any(|name| self.file(name).exists())
    }

    /// One word or phrase a line, or several with commas or semicolons between them.
    pub fn stop_words(&self) -> Result<Vec<String>> {
        let text = text_of(&self.file(STOP_WORDS))?;
        let lines = text.lines().filter(|line| !line.trim_start().starts_with('#'));
        let words = lines.flat_map(|line| line.split([',', ';', '\t', '，', '；', '、'])).map(str::trim);
        Ok(words.filter(|word| !word.is_empty()).map(Into::into).collect())
    }

    pub fn add_stop_words(&self, words: &[String]) -> Result<()> {
        let known = self.stop_words()?;
        let new: String = words.iter().filter(|word| !known.contains(word)).flat_map(|word| [word, "\n"]).collect();
        let added = |text: String| text.lines().flat_map(|line| [line, "\n"]).collect::<String>() + &new;
        if new.is_empty() { Ok(()) } else { self.edit(STOP_WORDS, added) }
    }

    pub(super) fn edit(&self, name: &str, edit: impl FnOnce(String) -> String) -> Result<()> {
        // Else one of two calls at once undoes the other. Where a directory cannot be locked, that is risked.
        let _turn = fs::File::open(self.path()).and_then(|directory| directory.lock().map(|()| directory));
        let text = edit(text_of(&self.file(name))?);
        disk::replace_with(&self.file(name), |output| output.append(text.as_bytes()).and_then(|()| output.sync()))?;
        disk::sync_directory(self.path())
    }

    /// A line that a crash has cut short is passed over. Its topic had not changed by then, and is anchored again.
    fn anchors(&self, graph: &Graph) -> Result<Vec<Anchor>> {
        let (bytes, checksum) = (bytes_of(&self.file(LABELLED_LINKS))?, graph.checksum());
        let anchor = |line| Anchor::from_line(line, checksum, graph.link_count());
        Ok(String::from_utf8_lossy(&bytes).lines().filter_map(anchor).collect())
    }

    /// The file only grows, so that an engine and a client can both add to it.
    pub(super) fn add_anchors(&self, graph: &Graph, anchors: Vec<Anchor>) -> Result<()> {
        let known = self.anchors(graph)?;
        let new = anchors.iter().filter(|anchor| !known.contains(anchor));
        let lines: String = new.map(|anchor| anchor.to_line() + "\n").collect();
        if lines.is_empty() {
            return Ok(());
        }
        let path = self.file(LABELLED_LINKS);
        let gap = if bytes_of(&path)?.last().is_some_and(|&last| last != b'\n') { "\n" } else { "" };
        let output = disk::Output::append_to(path)?;
        output.append([gap, &lines].concat().as_bytes())?;
        output.sync()?;
        disk::sync_directory(self.path())
    }

    /// Says so if some labels have no topic, and how to see them.
    pub fn unplaced_labels(&self, tree: &TopicTree) -> Option<String> {
        let (file, words) = (self.labels_file(), tree.unplaced_in_words()?);
        Some(format!("{}: {words}; `nodecut rename --list` tells more", file.display()))
    }
}

impl Run {
    pub fn labeller(&self) -> Result<Labeller> {
        Ok(Labeller::new(&self.graph, &self.dir.stop_words()?))
    }

    /// The run's topics, with the labels that its user has given them.
    pub fn topic_tree(&self) -> Result<TopicTree> {
        Ok(TopicTree::new(&self.graph, &self.state).renamed(self.dir.renaming(&self.graph)?))
    }
}

/// Anchors the labels that were written into the file by hand, before a search changes their topics.
pub struct LabelKeeper {
    dir: RunDir,
    graph: Arc<Graph>,
    /// The file's content when it was last dealt with.
    seen: Vec<u8>,
    has_failed: bool,
}

impl LabelKeeper {
    pub fn new(dir: RunDir, graph: Arc<Graph>) -> Self {
        Self { dir, graph, seen: Vec::new(), has_failed: false }
    }

    /// A failure is told once, and tried again at the next call.
    pub fn keep(&mut self, state: &State) -> Option<String> {
        let failure = self.try_to_keep(state).err();
        let is_news = !std::mem::replace(&mut self.has_failed, failure.is_some());
        failure.filter(|_| is_news).map(|cause| format!("your labels may not follow their topics: {cause}"))
    }

    fn try_to_keep(&mut self, state: &State) -> Result<()> {
        let (dir, graph) = (&self.dir, &self.graph);
        let bytes = bytes_of(&dir.labels_file())?;
        if bytes != self.seen {
            // One faulty line must not cost the others their topics.
            let text = text_of(&dir.labels_file()).unwrap_or_else(|_| String::from_utf8_lossy(&bytes).into());
            let ids = Renaming::ids_in(&text);
            dir.add_anchors(graph, Anchor::of_topics(graph, state, |id| ids.digits_of(id).next().is_some()))?;
            self.seen = bytes;
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn edits_at_the_same_time_are_all_kept() {
        let folder = tempfile::tempdir().unwrap();
        let dir = &RunDir(folder.path().into());
        std::thread::scope(|scope| {
            for number in 0..12 {
                scope.spawn(move || dir.add_stop_words(&[format!("word{number}")]).unwrap());
            }
        });
        assert_eq!(dir.stop_words().unwrap().len(), 12);
    }
}

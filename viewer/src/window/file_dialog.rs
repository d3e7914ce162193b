//! The system's file dialog, without holding up the window.

use std::{path::PathBuf, pin::Pin, thread};

use rfd::{AsyncFileDialog, FileHandle};
use treelapse_panels::Browse;

/// `answer` gets no paths if the user cancels, and also where the system has no such dialog.
pub(super) fn ask(browse: Browse, answer: impl FnOnce(Vec<PathBuf>) + Send + 'static) {
    // macOS wants the dialog started on the main thread; only the waiting is done elsewhere.
    let dialog = AsyncFileDialog::new();
    let one = |choice: Pin<Box<dyn Future<Output = Option<FileHandle>> + Send>>| {
        Box::pin(async { choice.await.map(|file| vec![file]) })
    };
    let choice: Pin<Box<dyn Future<Output = Option<Vec<FileHandle>>> + Send>> = match browse {
        Browse::Folder => one(Box::pin(dialog.pick_folder())),
        Browse::Target => one(Box::pin(dialog.save_file())),
        _ => Box::pin(dialog.pick_files()),
    };
    thread::spawn(move || {
        answer(pollster::block_on(choice).into_iter().flatten().map(PathBuf::from).collect())
    });
}

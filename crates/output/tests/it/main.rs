//! The writer and its check, on real files.
#![cfg(unix)]

use std::{
    fs, io,
    os::unix::fs::{FileTypeExt as _, PermissionsExt as _, symlink},
    path::{Path, PathBuf},
    process::Command,
    thread,
};

use tempfile::TempDir;
use treelapse_output::{Clash, check, write};

fn folder_with_data() -> io::Result<(TempDir, PathBuf)> {
    let folder = tempfile::tempdir()?;
    let data = folder.path().join("data");
    fs::write(&data, "old")?;
    Ok((folder, data))
}

fn write_new(path: &Path) -> io::Result<()> {
    write(path, |file| file.write_all(b"new"))
}

#[test]
fn a_replaced_file_keeps_its_mode() -> io::Result<()> {
    let (_folder, data) = folder_with_data()?;
    fs::set_permissions(&data, fs::Permissions::from_mode(0o640))?;
    write_new(&data)?;
    assert_eq!(fs::read_to_string(&data)?, "new");
    assert_eq!(fs::metadata(&data)?.permissions().mode() & 0o777, 0o640);
    Ok(())
}

#[test]
fn a_link_stays_and_its_file_is_written_even_if_it_was_not_there() -> io::Result<()> {
    let (folder, _) = folder_with_data()?;
    for name in ["data", "missing"] {
        let link = folder.path().join(format!("to-{name}"));
        symlink(name, &link)?;
        write_new(&link)?;
        assert!(link.is_symlink());
        assert_eq!(fs::read_to_string(folder.path().join(name))?, "new");
    }
    Ok(())
}

#[test]
fn a_link_to_itself_is_an_error_and_stays() -> io::Result<()> {
    let (folder, _) = folder_with_data()?;
    let link = folder.path().join("loop");
    symlink("loop", &link)?;
    assert!(write_new(&link).is_err());
    assert!(link.is_symlink());
    Ok(())
}

#[test]
fn a_fifo_is_written_into() -> io::Result<()> {
    let (folder, _) = folder_with_data()?;
    let fifo = folder.path().join("fifo");
    assert!(Command::new("mkfifo").arg(&fifo).status()?.success());
    let read = thread::scope(|scope| {
        let reader = scope.spawn(|| fs::read_to_string(&fifo));
        write_new(&fifo)?;
        reader.join().expect("reading does not panic")
    })?;
    assert_eq!(read, "new");
    assert!(fs::metadata(&fifo)?.file_type().is_fifo());
    assert_eq!(check(&[&fifo, &fifo], &[&fifo]), Ok(()));
    Ok(())
}

#[test]
fn a_failure_leaves_the_old_file_and_no_draft() -> io::Result<()> {
    let (folder, data) = folder_with_data()?;
    let failed = write(&data, |file| file.write_all(b"ne").and(Err(io::Error::other("full"))));
    assert!(failed.is_err());
    assert!(write_new(folder.path()).is_err());
    assert_eq!(fs::read_to_string(&data)?, "old");
    assert_eq!(fs::read_dir(folder.path())?.count(), 1);
    Ok(())
}

#[test]
fn an_input_is_known_by_any_name() -> io::Result<()> {
    let (folder, data) = folder_with_data()?;
    let inside = |name| folder.path().join(name);
    symlink("data", inside("soft"))?;
    symlink(".", inside("here"))?;
    fs::hard_link(&data, inside("hard"))?;
    for name in ["data", "./data", "soft", "hard", "here/data", "not-yet/../data"] {
        let clash = Clash::Input { output: inside(name), input: data.clone() };
        assert_eq!(check(&[inside(name)], &[&data]), Err(clash));
    }
    assert_eq!(check(&[inside("other")], &[&data]), Ok(()));
    Ok(())
}

#[test]
fn two_outputs_cannot_be_one_file_that_is_yet_to_be_made() -> io::Result<()> {
    let (folder, data) = folder_with_data()?;
    let inside = |name| folder.path().join(name);
    symlink("new", inside("soft"))?;
    symlink(".", inside("here"))?;
    for name in ["new", "soft", "here/new"] {
        let clash = Clash::Twice { first: inside("new"), second: inside(name) };
        assert_eq!(check(&[inside("new"), inside(name)], &[&data]), Err(clash));
    }
    Ok(())
}

#[test]
fn a_directory_stands_for_the_files_that_are_below_it() -> io::Result<()> {
    let ((folder, data), elsewhere) = (folder_with_data()?, tempfile::tempdir()?);
    let link = elsewhere.path().join("link");
    symlink(&data, &link)?;
    for output in [data, link] {
        assert!(matches!(check(&[output], &[folder.path()]), Err(Clash::Input { .. })));
    }
    assert_eq!(check(&[folder.path().join("new")], &[folder.path()]), Ok(()));
    Ok(())
}

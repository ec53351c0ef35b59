//! Files are written whole or not at all.

use semistrong_formats::AtomicFile;
use std::fs;
use std::io::Write;
use std::path::Path;

fn started(path: &Path) -> AtomicFile {
    let mut file = AtomicFile::create(path).unwrap();
    file.write_all(b"new").and_then(|()| file.flush()).unwrap();
    file
}

#[test]
fn only_a_commit_replaces_the_earlier_file() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("out");
    fs::write(&path, "old").unwrap();
    drop(started(&path));
    let file = started(&path);
    assert_eq!(fs::read(&path).unwrap(), b"old");
    file.commit().unwrap();
    assert_eq!(fs::read(&path).unwrap(), b"new");
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    let error = AtomicFile::create(folder.path().join("no/out")).unwrap_err();
    assert!(error.to_string().contains("no/out"));
}

#[cfg(unix)]
#[test]
fn links_and_permissions_are_kept() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let folder = tempfile::tempdir().unwrap();
    let [target, link, plain] = ["target", "link", "plain"].map(|name| folder.path().join(name));
    let mode = |path: &Path| fs::metadata(path).unwrap().permissions().mode() & 0o777;
    symlink("target", &link).unwrap();
    fs::write(&plain, "").unwrap();
    started(&link).commit().unwrap();
    assert_eq!(mode(&target), mode(&plain));
    fs::set_permissions(&target, fs::Permissions::from_mode(0o640)).unwrap();
    started(&link).commit().unwrap();
    assert!(link.is_symlink());
    assert_eq!((fs::read(&target).unwrap(), mode(&target)), (b"new".to_vec(), 0o640));
}

#[cfg(target_os = "linux")]
#[test]
fn an_open_descriptor_is_written_in_place() {
    use std::os::fd::AsRawFd;
    let mut log = tempfile::NamedTempFile::new().unwrap();
    log.write_all(b"old ").unwrap();
    started(Path::new(&format!("/dev/fd/{}", log.as_raw_fd()))).commit().unwrap();
    assert_eq!(fs::read(log.path()).unwrap(), b"old new");
}

#[test]
#[cfg(unix)]
fn a_file_that_cannot_be_synced_is_no_failure() {
    let (_reader, writer) = std::io::pipe().unwrap();
    let file = fs::File::from(std::os::fd::OwnedFd::from(writer));
    assert!(file.sync_all().is_err() && semistrong_formats::sync_to_disk(&file).is_ok());
}

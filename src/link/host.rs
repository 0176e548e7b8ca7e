//! What the operating system can tell about a device. Only Linux is asked.

use std::fs;
use std::path::{Path, PathBuf};
use std::time::UNIX_EPOCH;

/// The paths in a folder, in order. One that cannot be read is taken to be empty.
pub fn entries(folder: impl AsRef<Path>) -> Vec<PathBuf> {
    let Ok(entries) = fs::read_dir(folder) else {
        return Vec::new();
    };
    let mut paths: Vec<PathBuf> = entries.flatten().map(|entry| entry.path()).collect();
    paths.sort();
    paths
}

/// The last part of a path, or nothing if that is not text.
pub fn file_name(path: &Path) -> &str {
    let name = path.file_name().unwrap_or_default();
    name.to_str().unwrap_or_default()
}

/// Another process that has `node` open, as `name (pid N)`. Other users' are visible only to root.
pub fn holder(node: &Path) -> Option<String> {
    if !cfg!(target_os = "linux") {
        return None;
    }
    let node = fs::canonicalize(node).ok()?;
    for process in entries("/proc") {
        let Ok(pid) = file_name(&process).parse::<u32>() else {
            continue;
        };
        if pid != std::process::id() && has_open(&process, &node) {
            let name = fs::read_to_string(process.join("comm")).unwrap_or_default();
            return Some(format!("{} (pid {pid})", name.trim()));
        }
    }
    None
}

/// `process` is a folder under /proc.
fn has_open(process: &Path, node: &Path) -> bool {
    entries(process.join("fd"))
        .iter()
        .any(|descriptor| fs::read_link(descriptor).is_ok_and(|target| target == node))
}

/// A value that stays the same for as long as the device at `node` stays plugged in and the
/// computer stays up, and so for as long as a panel that it feeds has kept its supply.
pub fn plug_token(node: &Path) -> Option<String> {
    let boot = fs::read_to_string("/proc/sys/kernel/random/boot_id").ok()?;
    // A port may lose its power during a suspend, and the kernel then keeps the device's node.
    let suspends = fs::read_to_string("/sys/power/suspend_stats/success").unwrap_or_default();
    let metadata = fs::metadata(node).ok()?;
    #[cfg(unix)]
    let inode = std::os::unix::fs::MetadataExt::ino(&metadata);
    #[cfg(not(unix))]
    let inode = 0;
    let created = metadata.created().unwrap_or(UNIX_EPOCH);
    let created = created.duration_since(UNIX_EPOCH).unwrap_or_default();
    Some(format!(
        "{} {} {} {inode} {}",
        boot.trim(),
        suspends.trim(),
        node.display(),
        created.as_nanos()
    ))
}
